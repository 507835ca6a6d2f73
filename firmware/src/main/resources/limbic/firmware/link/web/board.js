// The page's requests. Each ends with the answer's content, or with why there is none, in a householder's words.
const board = (() => {
  "use strict";

  const PATIENCE_MILLIS = 8000;

  async function request(path, read, options = {}) {
    const aborter = new AbortController();
    const timer = setTimeout(() => aborter.abort(), options.method ? 2 * PATIENCE_MILLIS : PATIENCE_MILLIS);
    try {
      // The address may hold a user and a password, which fetch refuses.
      const url = new URL(path, location.origin + location.pathname);
      const headers = { ...options.headers, "X-Requested-With": "Limbic" };
      const answer = await fetch(url, { ...options, headers, signal: aborter.signal });
      if (answer.ok) {
        return { content: await read(answer) };
      }
      if (answer.status === 401) {
        return { trouble: "The password was refused. Load the page again to give it anew.", refused: true };
      }
      // Any other kind of answer is a proxy's.
      if (answer.headers.get("Content-Type")?.startsWith("text/plain") && answer.status !== 502) {
        return { trouble: (await answer.text()).trim() };
      }
    } catch {
      // It is said below.
    } finally {
      clearTimeout(timer);
    }
    return { trouble: "The board does not answer." };
  }

  /** Another site could put its own picture over this one's buttons. */
  function isFramedByAStranger() {
    try {
      return top.location.origin !== location.origin;
    } catch {
      return true;
    }
  }

  return {
    ask: path => request(path, answer => answer.json()),
    tell: command => request("command", answer => answer.text(),
      { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(command) }),
    takesCommands: !isFramedByAStranger(),
  };
})();
