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
  const OTHERS = ["#0072b2", "#cc79a7", "#e69f00", "#56b4e9", "#7f6fd0", "#b8446c", "#999933", "#a0703c", "#44aa99",
    "#888888"];
  const MARKS = ["rgba(215, 25, 28, 0.4)", "rgba(240, 170, 0, 0.35)"];
  const shadeOf = (mark, index) => mark.calm ? "rgba(86, 165, 211, 0.35)" : MARKS[index % MARKS.length];
  const linked = [];

  const number = value => value == null ? "–" : String(Number(value.toPrecision(Math.abs(value) < 1e5 ? 6 : 12)));
  const plain = value => String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
  const reading = (plot, value) => value == null || plot.unit == null ? number(value) : `${plain(value)} ${plot.unit}`;
  const columns = plot => [plot.x, ...plot.series.map(series => series.y)];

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
        const points = { show: true, size: 15 - 4 * index, width: 2, fill: index ? look.stroke : colour("--tint") };
        return { ...series, paths: () => null, points };
      }
      return { ...series, points: { space: 24, size: 5, fill: look.stroke, filter: lonePoints } };
    });
  }

  function xSeries(plot) {
    if (plot.clock) {
      return { label: plot.axis, value: (chart, x) => x == null ? "–" : axes.moment(plot.clock, x) };
    }
    return { label: plot.axis, value: (chart, x) => plot.names?.[x] ?? number(x) };
  }

  function yScale(plot) {
    if (plot.log) {
      return { distr: 3 };
    }
    return plot.zero ? { range: (chart, least, most) => [Math.min(0, 1.08 * least), most > 0 ? 1.08 * most : 1] } : {};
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
    const axis = axes.x(plot);
    const grid = { stroke: colour("--grid"), width: 1 };
    return {
      width,
      height: 200 + (plot.names ? axis.size : 50),
      scales: { x: { time: false, range: (chart, min, max) => [min, max] }, y: yScale(plot) },
      series: [xSeries(plot), ...seriesOf(plot)],
      bands: low ? [{ series: [low + 1, low], fill: BAND }] : [],
      axes: [axis, axes.y(plot)].map(own => ({ ...own, grid, stroke: colour("--ink") })),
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
