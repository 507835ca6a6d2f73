// Draws the JSON that Plot.java writes. Text is only ever set as textContent.
const plots = (() => {
  "use strict";

  const colour = name => () => getComputedStyle(document.body).getPropertyValue(name);
  const BAND = colour("--band");
  const LOOKS = {
    actual: { stroke: colour("--ink"), width: 1 },
    model: { stroke: colour("--accent"), width: 1.5 },
    persistence: { stroke: "#d55e00", width: 1.5, dash: [6, 3] },
    seasonal: { stroke: "#009e73", width: 1.5, dash: [2, 3] },
    profile: { stroke: "#cc79a7", width: 1.5, dash: [8, 3, 2, 3] },
    low: { stroke: BAND, width: 1 },
    high: { stroke: BAND, width: 1 },
    bars: { stroke: "#0072b2", fill: "#56a5d3", width: 1, paths: uPlot.paths.bars({ size: [0.6, 60] }) },
  };
  const OTHERS = ["#0072b2", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#882255", "#999933", "#1f2933", "#44aa99",
    "#888888"];
  const MARKS = ["rgba(215, 25, 28, 0.4)", "rgba(240, 170, 0, 0.35)"];
  const shadeOf = (mark, index) => mark.calm ? "rgba(86, 165, 211, 0.35)" : MARKS[index % MARKS.length];
  // For each least tick spacing in seconds: the label, then what a new year, month, day, hour or minute adds.
  const DAY = "\n{D} {MMM}";
  const DATE = "\n{D} {MMM} {YYYY}";
  const TICKS = [
    [365 * 86400, "{YYYY}", null, null, null, null, null, null, 1],
    [28 * 86400, "{MMM}", "\n{YYYY}", null, null, null, null, null, 1],
    [86400, "{D} {MMM}", "\n{YYYY}", null, null, null, null, null, 1],
    [60, "{HH}:{mm}", DATE, null, DAY, null, null, null, 1],
    [1, "{HH}:{mm}:{ss}", DATE, null, DAY, null, null, null, 1],
    [0.001, ":{ss}.{fff}", DATE + " {HH}:{mm}", null, DAY + " {HH}:{mm}", null, "\n{HH}:{mm}", null, 1],
  ];
  const WHOLE = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7].flatMap(power => [power, 2 * power, 5 * power]);
  const linked = [];

  const number = value => value == null ? "–" : String(Number(value.toPrecision(6)));
  const plain = value => String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
  const reading = (plot, value) => value == null || plot.unit == null ? number(value) : `${plain(value)} ${plot.unit}`;
  const columns = plot => [plot.x, ...plot.series.map(series => series.y)];
  const shorten = name => name.length > 30 ? name.slice(0, 14) + "…" + name.slice(-15) : name;

  function append(parent, tag, text) {
    const child = parent.appendChild(document.createElement(tag));
    child.textContent = text;
    return child;
  }

  function extent(plot) {
    const [first, last] = [plot.x[0], plot.x[plot.x.length - 1]];
    const margin = plot.names || first === last ? 0.6 : 0;
    return [first - margin, last + margin];
  }

  /** The points that have no neighbour, and so no line. */
  function lonePoints(chart, index, all) {
    const y = chart.data[index];
    const lone = y.flatMap((value, i) => value != null && y[i - 1] == null && y[i + 1] == null ? [i] : []);
    return all || lone.length === 0 ? null : lone;
  }

  function seriesOf(plot) {
    let others = 0;
    return plot.series.map(({ label, role }, index) => {
      const look = LOOKS[role] ?? { stroke: OTHERS[others++ % OTHERS.length], width: 1.5 };
      const series = { label, value: (chart, value) => reading(plot, value), ...look };
      if (role === "bars" || role === "low" || role === "high") {
        return { ...series, points: { show: false } };
      }
      if (plot.names) {
        // Rings of falling size, so that equal figures all show.
        const points = { show: true, size: 15 - 4 * index, width: 2, fill: index ? look.stroke : "#fff" };
        return { ...series, paths: () => null, points };
      }
      return { ...series, points: { space: 24, size: 5, fill: look.stroke, filter: lonePoints } };
    });
  }

  function xAxis(plot) {
    if (plot.clock) {
      // Up to three days keep their hours, also on a phone.
      const space = (chart, axis, min, max) => max - min > 600 && max - min <= 3 * 86400 ? 40 : 70;
      return { values: TICKS, space: plot.unit == null ? 70 : space };
    }
    if (plot.names) {
      const names = plot.names.map(shorten);
      const size = 30 + 6.5 * Math.max(...names.map(name => name.length));
      const values = (chart, ticks) => ticks.map(tick => names[tick] ?? "");
      return { incrs: WHOLE, space: 13, rotate: -90, size, values };
    }
    const axis = { label: plot.axis, labelFont: "12px system-ui, sans-serif", labelSize: 16, size: 30 };
    return plot.whole || plot.axis === "row" ? { ...axis, incrs: WHOLE } : axis;
  }

  function xSeries(plot) {
    if (plot.clock) {
      return { label: plot.axis, value: "{YYYY}-{MM}-{DD} {HH}:{mm}:{ss}" };
    }
    return { label: plot.axis, value: (chart, x) => plot.names?.[x] ?? number(x) };
  }

  function yScale(plot) {
    if (plot.log) {
      return { distr: 3 };
    }
    return plot.zero ? { range: (chart, least, most) => [0, most > 0 ? 1.08 * most : 1] } : {};
  }

  function shade(chart, marks) {
    const { left, top, width, height } = chart.bbox;
    const context = chart.ctx;
    context.save();
    context.beginPath();
    context.rect(left, top, width, height);
    context.clip();
    for (let index = marks.length - 1; index >= 0; index--) {
      context.fillStyle = shadeOf(marks[index], index);
      for (const span of marks[index].spans) {
        const [from, to] = span.map(x => chart.valToPos(x, "x", true));
        context.fillRect(from, top, Math.max(to - from, 2 * devicePixelRatio), height);
      }
    }
    context.restore();
  }

  function pointOut(chart, { word, x }) {
    const { left, top, width, height } = chart.bbox;
    const at = Math.min(Math.max(chart.valToPos(x, "x", true), left), left + width);
    const context = chart.ctx;
    context.save();
    context.fillStyle = "#d55e00";
    context.fillRect(at, top, devicePixelRatio, height);
    context.font = `${12 * devicePixelRatio}px system-ui, sans-serif`;
    Object.assign(context, { textAlign: "center", textBaseline: "bottom" });
    context.fillText(word, at, top);
    context.restore();
  }

  /** The arrow keys move the cursor, and the legend is then read out. */
  function takeKeys(chart, title) {
    Object.assign(chart.root, { tabIndex: 0, role: "group", ariaLabel: `${title}: the arrow keys read its values` });
    chart.root.addEventListener("keydown", event => {
      const x = chart.data[0];
      const at = chart.cursor.idx ?? Math.round(chart.valToIdx((chart.scales.x.min + chart.scales.x.max) / 2));
      const moves = { ArrowLeft: at - 1, ArrowRight: at + 1, PageUp: at - 10, PageDown: at + 10, Home: 0, End: x.length };
      if (event.key in moves) {
        event.preventDefault();
        chart.root.querySelector(".u-legend").ariaLive = "polite";
        const left = chart.valToPos(x[Math.min(Math.max(moves[event.key], 0), x.length - 1)], "x");
        chart.setCursor({ left: Math.min(Math.max(left, 0), chart.over.clientWidth), top: 0 });
      }
    });
  }

  function follow(leader, key) {
    const { min, max } = leader.scales.x;
    if (key === "x" && linked.includes(leader)) {
      linked.filter(chart => chart.scales.x.min !== min || chart.scales.x.max !== max)
        .forEach(chart => chart.setScale("x", { min, max }));
    }
  }

  function options(plot, width) {
    const low = plot.series.findIndex(series => series.role === "low") + 1;
    const axis = xAxis(plot);
    const grid = { stroke: colour("--grid"), width: 1 };
    const values = (chart, ticks) => ticks.map(tick => tick == null ? "" : number(tick));
    const size = (chart, labels) => 22 + 7.5 * Math.max(3, ...(labels ?? []).map(label => label.length));
    const unit = plot.unit ? { label: plot.unit, labelFont: "12px system-ui, sans-serif", labelSize: 14 } : {};
    return {
      width,
      height: 200 + (plot.names ? axis.size : 50),
      tzDate: plot.clock && (seconds => uPlot.tzDate(new Date(1000 * (seconds + plot.clock.shift)), plot.clock.zone)),
      scales: { x: { time: Boolean(plot.clock), range: (chart, min, max) => [min, max] }, y: yScale(plot) },
      series: [xSeries(plot), ...seriesOf(plot)],
      bands: low ? [{ series: [low + 1, low], fill: BAND }] : [],
      axes: [axis, { values, size, ...unit }].map(own => ({ ...own, grid, stroke: colour("--ink") })),
      cursor: { bind: { dblclick: () => null } },
      hooks: {
        drawAxes: [chart => shade(chart, plot.marks)],
        draw: [chart => plot.pointer && pointOut(chart, plot.pointer)],
        setScale: [follow],
      },
    };
  }

  /** Opens on the plot's last points, if it says how many, and follows the figure's width. */
  function draw(figure, plot, extra = {}) {
    const [first, last] = extent(plot);
    const settings = { ...options(plot, figure.clientWidth), ...extra };
    const opening = plot.x.length > plot.opening ? plot.x[plot.x.length - plot.opening] : first;
    Object.assign(settings.scales.x, { min: opening, max: last });
    const chart = new uPlot(settings, columns(plot), figure);
    takeKeys(chart, figure.querySelector("figcaption")?.textContent ?? "Plot");
    if (plot.opening) {
      linked.push(chart);
    }
    if (plot.marks.length > 0) {
      const key = Object.assign(append(figure, "div", ""), { className: "key" });
      plot.marks.forEach((mark, index) => {
        append(key, "i", "").style.background = shadeOf(mark, index);
        append(key, "span", mark.label);
      });
    }
    const resizing = new ResizeObserver(() => requestAnimationFrame(() => {
      if (figure.isConnected && chart.width !== figure.clientWidth) {
        chart.setSize({ width: figure.clientWidth, height: chart.height });
      }
    }));
    resizing.observe(figure);
    chart.hooks.destroy = [() => resizing.disconnect()];
    return chart;
  }

  return { append, columns, draw, extent };
})();
