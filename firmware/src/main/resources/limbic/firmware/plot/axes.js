// Ticks and their labels. Times never pass through the reader's own zone, whose clock changes on other days.
const axes = (() => {
  "use strict";

  const [HOUR, DAY] = [3600, 86400];
  const [MONTH, YEAR] = [30 * DAY, 360 * DAY];
  const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
  const WEEKDAYS = "Mon Tue Wed Thu Fri Sat Sun".split(" ");
  const times = (unit, counts) => counts.map(count => unit * count);
  const WHOLE = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7].flatMap(power => times(power, [1, 2, 5]));
  const TIME_STEPS = [
    0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30, ...times(60, [1, 2, 5, 15, 30]),
    ...times(HOUR, [1, 2, 3, 6, 12]), ...times(DAY, [1, 2, 4, 7, 14]), ...times(MONTH, [1, 2, 3, 6]), ...times(YEAR, WHOLE),
  ];
  const formats = new Map();

  /** What the plot's clock shows at an instant, as seconds since 1970. */
  function wall({ zone, shift }, seconds) {
    if (!formats.has(zone)) {
      const fields = ["year", "month", "day", "hour", "minute", "second"].map(field => [field, "numeric"]);
      formats.set(zone, new Intl.DateTimeFormat("en-US", { timeZone: zone, hourCycle: "h23", ...Object.fromEntries(fields) }));
    }
    const whole = Math.floor(seconds);
    const [month, day, year, ...time] = formats.get(zone).format(1000 * whole).match(/\d+/g).map(Number);
    return Date.UTC(year, month - 1, day, ...time) / 1000 + shift + (seconds - whole);
  }

  /** None in the hour that is skipped, and two in the one that repeats. */
  function instants(clock, shown) {
    const guesses = [-DAY, DAY].map(away => shown - Math.round(wall(clock, shown + away) - shown - away));
    return [...new Set(guesses)].filter(guess => Math.abs(wall(clock, guess) - shown) < 1e-4);
  }

  function timeTicks(clock, min, max, step) {
    const months = step >= MONTH ? step / MONTH : 0;
    // Weeks begin on Mondays, and 1970 on a Thursday.
    const nth = n => months ? Date.UTC(1970, n * months) / 1000 : n * step + (step >= 7 * DAY ? 4 * DAY : 0);
    const length = months ? months * 30.436875 * DAY : step;
    const ticks = new Set();
    for (const offset of [min, max].map(end => wall(clock, end) - end)) {
      for (let n = Math.floor((min + offset) / length) - 1; n <= (max + offset) / length + 1; n++) {
        instants(clock, nth(n)).slice(0, step > HOUR ? 1 : 2).forEach(tick => ticks.add(tick));
      }
    }
    return [...ticks].filter(tick => tick >= min && tick <= max).sort((a, b) => a - b);
  }

  const iso = (clock, seconds) => new Date(Math.round(1000 * wall(clock, seconds))).toISOString();

  /** The second line gives what is larger than the step, whenever that changes. */
  function timeLabels(clock, ticks, step) {
    let before = "";
    return ticks.map((tick, index) => {
      const text = iso(clock, tick);
      const [year, month] = [text.slice(0, 4), MONTHS[text.slice(5, 7) - 1]];
      const day = `${Number(text.slice(8, 10))} ${month}`;
      const [own, larger] = step >= YEAR ? [year, ""] : step >= DAY ? [step >= MONTH ? month : day, year]
        : [text.slice(11, step >= 60 ? 16 : step >= 1 ? 19 : 23), day];
      const label = larger === before ? own : `${own}\n${larger}${index === 0 && step < DAY ? " " + year : ""}`;
      before = larger;
      return label;
    });
  }

  /** With as many digits as tell the ticks apart. */
  function numbers(chart, ticks, axis, space, step) {
    const digits = tick => Math.min(16, Math.max(3, Math.ceil(Math.log10(Math.abs(tick) / step)) + 3) || 3);
    return ticks.map(tick => tick == null ? "" : String(Number(tick.toPrecision(digits(tick)))));
  }

  const shorten = name => name.length > 30 ? name.slice(0, 14) + "…" + name.slice(-15) : name;
  const titled = text => text ? { label: shorten(text), labelFont: "12px system-ui, sans-serif", labelSize: 16 } : {};

  function x(plot) {
    if (plot.clock) {
      return {
        incrs: TIME_STEPS,
        // Up to three days keep their hours, also on a phone.
        space: (chart, axis, min, max) => max - min < 10 ? 95 : plot.unit && max - min > 600 && max - min <= 3 * DAY ? 40 : 70,
        splits: (chart, axis, min, max, step) => timeTicks(plot.clock, min, max, step),
        values: (chart, ticks, axis, space, step) => timeLabels(plot.clock, ticks, step),
      };
    }
    if (plot.names) {
      const names = plot.names.map(shorten);
      const size = 30 + 6.5 * Math.max(...names.map(name => name.length));
      return { incrs: WHOLE, space: 13, rotate: -90, size, values: (chart, ticks) => ticks.map(tick => names[tick] ?? "") };
    }
    const counted = (incrs, label) => ({ incrs, size: 30, values: (chart, ticks) => ticks.map(label) });
    if (plot.axis === "hour") {
      return counted([1, 2, 3, 6, 12], hour => `${hour}:00`.padStart(5, "0"));
    }
    if (plot.axis === "days from Monday") {
      return { ...counted([1, 2], day => WEEKDAYS[day] ?? ""), space: 30 };
    }
    const axis = { ...titled(plot.axis), size: 30, space: 70, values: numbers };
    return plot.whole || plot.axis === "row" ? { ...axis, incrs: WHOLE } : axis;
  }

  function y(plot) {
    const size = (chart, labels) => 22 + 7.5 * Math.max(3, ...(labels ?? []).map(label => label.length));
    return { values: numbers, size, ...titled(plot.unit || plot.quantity) };
  }

  const moment = (clock, seconds) => iso(clock, seconds).slice(0, 19).replace("T", " ");

  return { moment, x, y };
})();
