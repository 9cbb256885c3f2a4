"use strict";
// Helpers for both pages. Names from the data only ever become text nodes.
const data = JSON.parse(document.getElementById("data").textContent);
const COLOURS = ["#0b72d9", "#d9730b", "#12914f", "#c2379b", "#7a5bd6", "#0a9aa6", "#b3342c", "#8a8a1c", "#777f8a"];
const byId = (id) => document.getElementById(id);

function element(tag, children, className) {
  const node = document.createElement(tag);
  node.append(...children);
  if (className) node.className = className;
  return node;
}

/** Groups the digits of a number that may be too long for a double. */
function grouped(amount) {
  return String(amount).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** Columns whose header starts with # are numbers. */
function table(headers, rows) {
  const row = (tag, cells) =>
    element("tr", cells.map((cell, i) => Object.assign(element(tag, [cell], headers[i].startsWith("#") ? "number" : ""), { title: headers[i].replace(/^#/, "") })));
  const node = element("table", [row("th", headers.map((h) => h.replace(/^#/, "")))]);
  for (const cells of rows) node.append(row("td", cells));
  return node;
}

/** Shows a few of many items at a time, until the reader asks for all. */
function paged(host, headers, items, toRow, page = 0, size = 10) {
  const end = Math.min(items.length, (page + 1) * size);
  const button = (label, disabled, ...view) =>
    Object.assign(element("button", [label]), { disabled, onclick: () => paged(host, headers, items, toRow, ...view) });
  const count = `${grouped(page * size + 1)} to ${grouped(end)} of ${grouped(items.length)}`;
  const buttons = [button("Previous", page === 0, page - 1), button("Next", end === items.length, page + 1), button("Show all", false, 0, items.length)];
  const below = !items.length ? ["Nothing found"] : items.length > size ? [...buttons, count] : [];
  host.replaceChildren(table(headers, items.slice(page * size, end).map(toRow)), element("div", below, "pages"));
}

function ticks(low, high) {
  const rough = (high - low) / 6;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.min(8, Math.floor(high / step) - first + 1) }, (_, i) => (first + i) * step);
}

/** Step curves. Each series is {name, points}; values outside the ranges are drawn at the edge. */
function chart(host, series, { x, y, xLabel, xText = (v) => +v.toPrecision(6), yText = (v) => grouped(+v.toPrecision(12)) }) {
  const [width, height, left, bottom] = [540, 250, 84, 40];
  const scale = ([low, high], from, to) => (v) => from + (to - from) * Math.min(1, Math.max(0, (v - low) / (high - low)));
  const [toX, toY] = [scale(x, left, width - 20), scale(y, height - bottom, 10)];
  const shape = (tag, attributes, text = "") => {
    const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
    Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
    node.textContent = text;
    return node;
  };
  const svg = shape("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": series.map((s) => s.name).join(", ") });
  for (const v of ticks(...y)) {
    svg.append(shape("line", { x1: left, x2: width - 20, y1: toY(v), y2: toY(v) }));
    svg.append(shape("text", { x: left - 6, y: toY(v) + 4, "text-anchor": "end" }, yText(v)));
  }
  for (const v of ticks(...x)) svg.append(shape("text", { x: toX(v), y: height - 23, "text-anchor": "middle" }, xText(v)));
  svg.append(shape("text", { x: (left + width) / 2, y: height - 4, "text-anchor": "middle" }, xLabel));
  const legend = element("div", [], "legend");
  series.forEach(({ name, points }, i) => {
    const [colour, dashed] = [COLOURS[i % COLOURS.length], i >= COLOURS.length];
    const path = points.map(([a, b], j) => (j ? `H${toX(a)}V${toY(b)}` : `M${toX(a)} ${toY(b)}`)).join("");
    const style = { fill: "none", stroke: colour, "stroke-width": 2, "stroke-dasharray": dashed ? "5 3" : "none" };
    if (path) svg.append(shape("path", { d: `${path}H${toX(x[1])}`, ...style }));
    legend.appendChild(element("span", [`${dashed ? "╍" : "━"} ${name}`])).style.color = colour;
  });
  host.replaceChildren(svg, legend);
}
