// Draws each figure from the JSON inside it, with buttons that move and zoom.
document.querySelectorAll("figure").forEach(figure => {
  "use strict";

  const plot = JSON.parse(figure.querySelector("script").textContent);
  const [first, last] = plots.extent(plot);
  const buttons = plots.append(figure, "div", "");
  const chart = plots.draw(figure, plot);
  const move = (factor, shift) => () => {
    const { min, max } = chart.scales.x;
    const least = (last - first) / plot.x.length;
    const span = Math.min(last - first, Math.max(least, (max - min) * factor));
    const from = Math.max(first, Math.min(last - span, (min + max - span) / 2 + shift * span));
    chart.setScale("x", { min: from, max: from + span });
  };
  const all = () => chart.setScale("x", { min: first, max: last });
  chart.over.addEventListener("dblclick", all);
  for (const [sign, name, action] of [
    ["‹", "Move left", move(1, -0.5)], ["›", "Move right", move(1, 0.5)],
    ["+", "Zoom in", move(0.5, 0)], ["−", "Zoom out", move(2, 0)], ["All", "Show all", all],
  ]) {
    Object.assign(plots.append(buttons, "button", sign), { title: name, ariaLabel: name, onclick: action });
  }
});
