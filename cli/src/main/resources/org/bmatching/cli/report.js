const holders = data.vertices.map(() => []);
const isSelected = new Uint8Array(data.edges.length);
for (const e of data.selected) {
  isSelected[e] = 1;
  for (const v of data.pins[e]) holders[v].push(e);
}
const isFull = (v) => holders[v].length >= data.capacities[v];

function some(items, toText, separator = ", ", shown = 5) {
  const rest = items.length > shown ? ` and ${grouped(items.length - shown)} more` : "";
  return items.slice(0, shown).map(toText).join(separator) + rest;
}

/** The items whose name has the query in it, with an exact match first. */
function search(items, names, query) {
  const wanted = query.trim().toLowerCase();
  if (!wanted) return items;
  const found = items.filter((i) => names[i].toLowerCase().includes(wanted));
  return found.sort((a, b) => (names[b].toLowerCase() === wanted) - (names[a].toLowerCase() === wanted));
}

function verdict(e) {
  if (isSelected[e]) return "Selected";
  if (Number(data.weights[e]) <= 0) return "Rejected: its weight is not positive";
  const full = data.pins[e].filter(isFull);
  const blockers = (v) =>
    holders[v].length
      ? `${some(holders[v], (h) => `${data.edges[h]} (${grouped(data.weights[h])})`)} at ${data.vertices[v]}`
      : `the capacity 0 of ${data.vertices[v]}`;
  return full.length ? `Blocked by ${some(full, blockers, "; ")}` : "Rejected, although it fits";
}

function showSummary() {
  document.title = byId("title").textContent = `Plan for ${data.title}`;
  const cards = [
    ["Status", data.status === "OPTIMAL" ? "Optimal" : "Feasible"],
    ["Weight", grouped(data.weight)],
    ["Upper bound", grouped(data.bound)],
    ["Gap", data.gap],
    [`Selected of ${grouped(data.edges.length)}`, grouped(data.selected.length)],
    ["Time", `${data.seconds.toFixed(1)} s`],
  ];
  byId("cards").append(...cards.map(([label, value]) => element("div", [label, element("b", [value])])));
  const source = { PRICES: "the prices below", SEARCH: "presolve, cuts, and branch and bound", ILP: "an ILP solver" };
  const lines = [`No plan weighs more than the upper bound, which rests on ${source[data.boundSource]}.`, ...data.notes];
  byId("notes").append(...lines.map((line) => element("p", [line])));
  byId("kernel").textContent = `${grouped(data.kernelEdges)} of ${grouped(data.edges.length)} edges were left for the search.`;
  const rules = data.rules.map(([name, ...numbers]) => [name, ...numbers.map(grouped)]);
  byId("rules").append(table(["Rule", "#Applied", "#Edges removed", "#Weight gained"], rules));
}

function showHistory() {
  const moments = data.history.filter(([, weight], i, all) => weight > 0 || i === all.length - 1);
  const [low, bound] = [moments[0][1], Number(data.bound)];
  const span = Math.max(bound - low, bound / 100) || 1;
  const series = [
    { name: "weight", points: moments.map(([time, weight]) => [time, weight]) },
    { name: "upper bound", points: moments.map(([time, , upper]) => [time, upper]).filter(([, upper]) => upper <= bound + span / 2) },
  ];
  chart(byId("history"), series, { x: [0, Math.max(0.01, data.seconds * 1.05)], y: [low - span / 10, bound + span / 2], xLabel: "seconds" });
}

const fullVertices = data.vertices.map((_, v) => v).filter(isFull).sort((a, b) => data.prices[b] - data.prices[a]);
function showResources() {
  const row = (v) => [data.vertices[v], grouped(data.capacities[v]), grouped(data.prices[v]), some(holders[v], (e) => data.edges[e])];
  paged(byId("resources"), ["Resource", "#Capacity", "#Price", "Used by"], search(fullVertices, data.vertices, byId("resource-query").value), row);
}

const numericWeights = Float64Array.from(data.weights, Number);
const edgesByWeight = data.edges.map((_, e) => e).sort((a, b) => numericWeights[b] - numericWeights[a]);
function showEdges() {
  const kind = byId("edge-kind").value;
  const edges = edgesByWeight.filter((e) => kind === "all" || (kind === "selected") === Boolean(isSelected[e]));
  const row = (e) => [data.edges[e], grouped(data.weights[e]), some(data.pins[e], (v) => data.vertices[v]), verdict(e)];
  paged(byId("edges"), ["Edge", "#Weight", "Resources", "Outcome"], search(edges, data.edges, byId("edge-query").value), row);
}

byId("resource-query").oninput = showResources;
byId("edge-query").oninput = byId("edge-kind").onchange = showEdges;
showSummary();
showHistory();
showResources();
showEdges();
