// Lists that are brought up to date in place, so that focus, selection and open plots stay. Text is only ever set as
// textContent.
const rows = (() => {
  "use strict";

  const REST_MILLIS = 1200;
  const FINGER_PIXELS = 22;
  const append = (parent, tag, className, text = "") => Object.assign(plots.append(parent, tag, text), { className });
  const resting = new WeakMap();

  /** One that is out of use keeps the focus, which a disabled one would drop. */
  function button(parent, label, act) {
    const element = append(parent, "button", "", label);
    element.onclick = () => element.ariaDisabled === "true" || act();
    return element;
  }

  /** A tap that was meant for whatever was there before must give no command. */
  function rest(element) {
    element.ariaDisabled = "true";
    clearTimeout(resting.get(element));
    resting.set(element, setTimeout(() => element.ariaDisabled = "false", REST_MILLIS));
  }

  function setText(element, text) {
    if (element.textContent !== text) {
      element.textContent = text;
    }
  }

  /** Returns what shows some items in the parent. `make` gives the element of a new key, and how to update it. */
  function list(parent, keyOf, make) {
    let shown = new Map();
    return items => {
      const next = new Map(items.map(item => [keyOf(item), shown.get(keyOf(item)) ?? make(parent, item)]));
      shown.forEach((part, key) => {
        if (!next.has(key)) {
          part.destroy?.();
          part.element.remove();
        }
      });
      [...next.values()].forEach((part, place) => {
        if (parent.children[place] !== part.element) {
          parent.insertBefore(part.element, parent.children[place] ?? null);
        }
      });
      items.forEach(item => next.get(keyOf(item)).update(item));
      shown = next;
    };
  }

  function makePlot(parent, plot) {
    const element = append(parent, "figure", "");
    append(element, "figcaption", "", plot.title);
    const chart = plots.draw(element, plot, { cursor: { drag: { x: false } } });
    const update = fresh => chart.setData(plots.columns(Object.assign(plot, fresh)));
    return { element, update, destroy: () => chart.destroy() };
  }

  const plotList = parent => list(append(parent, "div", "plots"), plot => plot.title + plot.series.length, makePlot);

  /** Returns what shows the text and the plots at a path, or nothing without one. Only the last call counts. */
  function look(parent) {
    const words = append(parent, "p", "detail");
    const show = plotList(parent);
    let calls = 0;
    return async path => {
      const call = ++calls;
      const { content, trouble } = path ? await board.ask(path) : {};
      if (call === calls) {
        const change = () => {
          setText(words, trouble ?? content?.text ?? "");
          show(content?.plots ?? []);
        };
        // Without a path it is part of another change.
        path ? keepingPlace(change) : change();
      }
    };
  }

  function makeAction(parent, action, outcome) {
    const element = button(parent, action.label, async () => {
      if (!action.question || confirm(action.question)) {
        document.querySelectorAll(".action").forEach(rest);
        const { content, trouble } = await board.tell(action.request);
        const words = trouble ? `That may not have been done. ${trouble}` : content.trim();
        keepingPlace(() => setText(outcome, words));
        outcome.className = trouble ? "outcome bad" : "outcome";
        setTimeout(() => outcome.textContent === words && keepingPlace(() => setText(outcome, "")), 15000);
        document.dispatchEvent(new Event("commanded"));
      }
    });
    element.className = "action";
    rest(element);
    const destroy = () => element === document.activeElement && element.closest(".row").focus({ preventScroll: true });
    return { element, update() {}, destroy };
  }

  function makeRow(parent) {
    const element = Object.assign(append(parent, "div", "row"), { tabIndex: -1 });
    const [name, value] = ["name", "value"].map(part => append(element, "span", part));
    const bar = append(element, "progress", "");
    const detail = append(element, "span", "detail");
    const buttons = append(element, "div", "buttons");
    const outcome = Object.assign(append(element, "span", "outcome"), { role: "status" });
    const actions = list(append(buttons, "span", ""), action => action.label, (to, one) => makeAction(to, one, outcome));
    const showMoment = look(append(element, "div", "moment"));
    let [moment, shown] = [undefined, 0];
    const setOpen = open => {
      opener.ariaExpanded = String(open);
      setText(opener, open ? "Hide what happened" : "Show what happened");
      shown = Date.now();
      showMoment(open && `moment.json?record=${moment}`);
    };
    const opener = button(buttons, "", () => setOpen(opener.ariaExpanded !== "true"));
    name.onclick = value.onclick = detail.onclick = () => moment && opener.click();
    setOpen(false);
    const update = row => {
      element.className = `row ${row.tone}`;
      setText(name, row.name);
      setText(value, row.value);
      setText(detail, row.detail);
      Object.assign(bar, { hidden: row.bar == null, value: row.bar ?? 0, ariaLabel: row.name });
      actions(board.takesCommands ? row.actions ?? [] : []);
      opener.hidden = !row.moment;
      if (moment !== row.moment) {
        moment = row.moment;
        setOpen(Boolean(moment) && opener.ariaExpanded === "true");
      } else if (opener.ariaExpanded === "true" && Date.now() - shown > 10000) {
        setOpen(true);
      }
    };
    return { element, update, destroy: () => showMoment(null) };
  }

  /** Whatever the change adds or takes away above it, the first thing in sight stays where it is. */
  function keepingPlace(change) {
    const inSight = scrollY > 0 ? [...document.querySelectorAll(".row, figure")]
      .map(element => [element, element.getBoundingClientRect().top])
      .filter(([, top]) => top >= 0 && top < innerHeight) : [];
    const actions = [...document.querySelectorAll(".action")].map(action => [action, action.getBoundingClientRect()]);
    const focused = document.activeElement;
    change();
    // An element that changes places loses it.
    if (focused.isConnected && document.activeElement === document.body) {
      focused.focus({ preventScroll: true });
    }
    // One that has changed places is outvoted by the others.
    const moves = inSight.filter(([element]) => element.isConnected)
      .map(([element, top]) => element.getBoundingClientRect().top - top)
      .sort((one, other) => one - other);
    if (moves.length > 0) {
      scrollBy(0, moves[moves.length >> 1]);
    }
    actions.forEach(([action, { x, y }]) => {
      const now = action.getBoundingClientRect();
      if (Math.hypot(now.x - x, now.y - y) > FINGER_PIXELS) {
        rest(action);
      }
    });
  }

  return { append, button, keepingPlace, list, look, makeRow, plotList, setText };
})();
