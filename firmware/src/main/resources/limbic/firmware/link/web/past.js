// The history of one sensor, and the journal, each with a way further back.
const past = (() => {
  "use strict";

  const HOUR = 3600000;
  const SPANS = { "6 hours": 6 * HOUR, "A day": 24 * HOUR, "A week": 168 * HOUR, "A month": 744 * HOUR };
  const MOST_UNASKED_EVENTS = 500;

  function addHistory(parent) {
    rows.append(parent, "h2", "", "History");
    const controls = rows.append(parent, "div", "buttons");
    const [sensor, span] = ["Sensor", "Time shown"].map(ariaLabel =>
      Object.assign(rows.append(controls, "select", ""), { ariaLabel, onchange: () => load() }));
    Object.entries(SPANS).forEach(([label, millis]) => span.add(new Option(label, millis, false, label === "A day")));
    const move = spans => () => {
      const moved = (until ?? now) + spans * span.value;
      until = moved < now - HOUR ? Math.max(0, moved) : null;
      load();
    };
    rows.button(controls, "Earlier", move(-1));
    const later = rows.button(controls, "Later", move(1));
    const show = rows.look(parent);
    let [now, until, loaded, names] = [0, null, 0, ""];

    function load() {
      loaded = now;
      later.ariaDisabled = String(until === null);
      show(`history.json?sensor=${sensor.value}&until=${until ?? now}&span=${span.value}`);
    }

    return view => {
      now = view.now;
      if (names !== JSON.stringify(view.sensors)) {
        names = JSON.stringify(view.sensors);
        sensor.replaceChildren(...view.sensors.map((name, place) => new Option(name, place)));
        load();
      } else if (until === null && Math.abs(now - loaded) > Math.max(60000, span.value / 1440)) {
        load();
      }
    };
  }

  function addEvents(parent) {
    rows.append(parent, "h2", "", "What has happened");
    const show = rows.list(rows.append(parent, "div", ""), event => event.record, rows.makeRow);
    const controls = rows.append(parent, "div", "buttons");
    const outcome = rows.append(parent, "p", "detail");
    let [events, most] = [[], MOST_UNASKED_EVENTS];
    const earlier = rows.button(controls, "Earlier events", async () => {
      const before = events.at(-1).record;
      const { content, trouble } = await board.ask(`events.json?before=${before}`);
      rows.setText(outcome, trouble ?? (content.length > 0 ? "" : "Nothing earlier is on record."));
      if (content && before === events.at(-1).record) {
        most += content.length;
        put([...events, ...content]);
      }
    });

    function put(all) {
      events = all.slice(0, most);
      earlier.hidden = !(events.at(-1)?.record > 1);
      show(events);
    }

    return ({ events: newest }) => {
      // Those that are shown are kept only if they follow on from the newest.
      const older = events.filter(event => event.record < newest.at(-1)?.record);
      put(older[0]?.record === newest.at(-1)?.record - 1 ? [...newest, ...older] : newest);
    };
  }

  const element = document.getElementById("past");
  const parts = [addHistory, addEvents].map(add => add(rows.append(element, "section", "")));
  element.hidden = true;
  return view => {
    element.hidden = !view;
    parts.forEach(part => view && part(view));
  };
})();
