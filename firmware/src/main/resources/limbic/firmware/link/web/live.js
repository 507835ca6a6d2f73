// Shows what LiveView.java writes, and asks for it again and again. Text is only ever set as textContent.
(() => {
  "use strict";

  const PERIOD_MILLIS = 1000;
  const PATIENCE_MILLIS = 8000;
  const [verdict, note, sections] = ["verdict", "note", "sections"].map(id => document.getElementById(id));
  const append = (parent, tag, className, text = "") => Object.assign(plots.append(parent, tag, text), { className });
  let shown = { outline: "", parts: [] };
  let heard;

  /** Text that stays the same is left alone, so that it can be selected. */
  function setText(element, text) {
    if (element.textContent !== text) {
      element.textContent = text;
    }
  }

  function addRow(parent) {
    const element = append(parent, "div", "row");
    const [name, value] = ["name", "value"].map(part => append(element, "span", part));
    const bar = append(element, "progress", "");
    const detail = append(element, "span", "detail");
    return row => {
      element.className = `row ${row.tone}`;
      setText(name, row.name);
      setText(value, row.value);
      setText(detail, row.detail);
      Object.assign(bar, { hidden: row.bar == null, value: row.bar ?? 0, ariaLabel: row.name });
    };
  }

  function addPlot(parent, plot) {
    const figure = append(parent, "figure", "");
    append(figure, "figcaption", "", plot.title);
    return plots.draw(figure, plot, { cursor: { drag: { x: false } } });
  }

  function addSections(view) {
    shown.parts.forEach(part => part.charts.forEach(chart => chart.destroy()));
    sections.replaceChildren();
    return view.sections.map(section => {
      const element = append(sections, "section", "");
      append(element, "h2", "", section.heading);
      const rows = section.rows.map(() => addRow(element));
      const figures = append(element, "div", "plots");
      return { rows, charts: section.plots.map(plot => addPlot(figures, plot)) };
    });
  }

  function say(text, tone) {
    setText(verdict, text);
    verdict.className = `verdict ${tone}`;
    document.title = (tone === "bad" ? "(!) " : "") + `Limbic at ${location.hostname}`;
  }

  function show(view) {
    const outline = JSON.stringify(view.sections.map(section =>
      [section.heading, section.rows.length, section.plots.map(plot => [plot.title, plot.series.length])]));
    if (outline !== shown.outline) {
      shown = { outline, parts: addSections(view) };
    }
    view.sections.forEach((section, place) => {
      section.rows.forEach((row, index) => shown.parts[place].rows[index](row));
      section.plots.forEach((plot, index) => shown.parts[place].charts[index].setData(plots.columns(plot)));
    });
    say(view.verdict, view.tone);
    setText(note, view.note);
  }

  async function ask() {
    const request = new AbortController();
    const timer = setTimeout(() => request.abort(), PATIENCE_MILLIS);
    try {
      // The address may hold a user and a password, which fetch refuses.
      const answer = await fetch(new URL("live.json", location.origin + location.pathname), { signal: request.signal });
      return answer.ok ? await answer.json() : null;
    } catch {
      return null;
    } finally {
      clearTimeout(timer);
    }
  }

  async function follow() {
    setTimeout(follow, await step() ? PERIOD_MILLIS : 3 * PERIOD_MILLIS);
  }

  async function step() {
    if (document.hidden) {
      // What it shows grows old meanwhile.
      document.body.classList.add("lost");
      return true;
    }
    const view = await ask();
    document.body.classList.toggle("lost", !view);
    if (view) {
      heard = Date.now();
      show(view);
    } else {
      const seconds = Math.round((Date.now() - heard) / 1000);
      const age = seconds < 120 ? `${seconds} seconds` : `${Math.round(seconds / 60)} minutes`;
      say("The board does not answer." + (heard ? ` What follows is from ${age} ago.` : ""), "bad");
    }
    return Boolean(view);
  }

  follow();
})();
