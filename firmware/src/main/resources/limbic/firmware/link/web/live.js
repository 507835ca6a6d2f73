// Shows what LiveView.java writes, and asks for it again and again.
(() => {
  "use strict";

  const PERIOD_MILLIS = 1000;
  const STALE_MILLIS = 3000;
  const [verdict, note] = ["verdict", "note"].map(id => document.getElementById(id));
  const showSections = rows.list(document.getElementById("sections"), section => section.heading, makeSection);
  let heard;
  let turn = 0;
  let timer;

  function makeSection(parent, { heading }) {
    const element = rows.append(parent, "section", "");
    rows.append(element, "h2", "", heading);
    const showRows = rows.list(rows.append(element, "div", ""), row => row.name, rows.makeRow);
    const showPlots = rows.plotList(element);
    const update = section => {
      showRows(section.rows);
      showPlots(section.plots);
    };
    return { element, update, destroy: () => update({ rows: [], plots: [] }) };
  }

  function say(text, tone, lost) {
    rows.setText(verdict, text);
    verdict.className = `verdict ${tone}`;
    document.body.classList.toggle("lost", lost);
    document.title = (tone === "bad" ? "(!) " : "") + `Limbic at ${location.hostname}`;
  }

  function sayLost(text, tone) {
    const seconds = Math.max(2, Math.round((Date.now() - heard) / 1000));
    const age = seconds < 120 ? `${seconds} seconds` : `${Math.round(seconds / 60)} minutes`;
    rows.keepingPlace(() => say(text + (heard ? ` What follows is from ${age} ago.` : ""), tone, true));
  }

  /** Good news must not outlast what it rests on. */
  function doubt() {
    if (!document.body.classList.contains("lost") && Date.now() - heard >= STALE_MILLIS) {
      sayLost("Asking the board…", "busy");
    }
  }

  /** It takes the place of any turn that is under way. A hidden page asks nothing. */
  async function follow() {
    const own = ++turn;
    clearTimeout(timer);
    doubt();
    if (document.hidden) {
      return;
    }
    const { content: view, trouble, refused } = await board.ask("live.json");
    if (own !== turn) {
      return;
    }
    // Each further try would ask for the password again.
    timer = refused ? null : setTimeout(follow, view ? PERIOD_MILLIS : 3 * PERIOD_MILLIS);
    if (!view) {
      sayLost(trouble, "bad");
      return;
    }
    heard = Date.now();
    rows.keepingPlace(() => {
      say(view.verdict, view.tone, false);
      rows.setText(note, view.note);
      showSections(view.sections);
      past(view.past);
    });
  }

  ["visibilitychange", "commanded"].forEach(event => document.addEventListener(event, follow));
  setInterval(doubt, PERIOD_MILLIS / 2);
  follow();
})();
