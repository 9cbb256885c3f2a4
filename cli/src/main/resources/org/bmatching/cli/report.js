const holders = data.vertices.map(() => []);
const isSelected = new Uint8Array(data.edges.length);
for (const e of data.selected) {
  isSelected[e] = 1;
  for (const v of data.pins[e]) holders[v].push(e);
}
const lacksRoom = (v, demand) => data.capacities[v] !== "unlimited" && BigInt(data.loads[v]) + BigInt(demand) > BigInt(data.capacities[v]);
const isTight = (v) => lacksRoom(v, 1) || data.prices[v] !== 0 || BigInt(data.loads[v]) < BigInt(data.minimums[v]);
const boundName = data.minimizing ? "Lower bound" : "Upper bound";

function some(items, toText, separator = ", ", shown = 5) {
  const rest = items.length > shown ? ` and ${grouped(items.length - shown)} more` : "";
  return items.slice(0, shown).map(toText).join(separator) + rest;
}

const loose = (name) => name.normalize("NFKD").replace(/[\p{M}\s]/gu, "").toLowerCase();

/** The items whose name has the query in it, whatever its case, accents and spaces, with an exact match first. */
function search(items, names, query) {
  const wanted = loose(query);
  if (!wanted) return items;
  const found = items.filter((i) => loose(names[i]).includes(wanted));
  return found.sort((a, b) => (loose(names[b]) === wanted) - (loose(names[a]) === wanted));
}

function verdict(e) {
  if (isSelected[e]) return "Selected";
  const full = data.pins[e].filter((v, i) => lacksRoom(v, data.demands[e]?.[i] ?? 1));
  if (!full.length && Number(data.weights[e]) * (data.minimizing ? -1 : 1) <= 0) return "Rejected: it gains nothing, and no minimum needs it";
  const blockers = (v) =>
    holders[v].length
      ? `${some(holders[v], (h) => `${data.edges[h]} (${grouped(data.weights[h])})`)} at ${data.vertices[v]}`
      : `the capacity ${grouped(data.capacities[v])} of ${data.vertices[v]}`;
  return full.length ? `Blocked by ${some(full, blockers, "; ")}` : "Rejected, although it fits";
}

function showSummary() {
  document.title = byId("title").textContent = `${data.failure.length ? "No valid plan" : "Plan"} for ${data.title}`;
  byId("understanding").textContent = data.understanding;
  const cards = [
    ["Status", data.status[0] + data.status.slice(1).toLowerCase()],
    ["Weight", grouped(data.weight)],
    [boundName, grouped(data.bound)],
    ["Gap", data.gap],
    [`Selected of ${grouped(data.pairCount)}`, grouped(data.selected.filter((e) => !data.closings.includes(e)).length)],
    ["Time", `${data.seconds.toFixed(1)} s`],
  ];
  byId("cards").append(...cards.map(([label, value]) => element("div", [label, element("b", [value])])));
  const source = { PRICES: "the prices below", SEARCH: "presolve, cuts, and branch and bound", ILP: "an ILP solver" };
  const bound = `No plan weighs ${data.minimizing ? "less" : "more"} than the bound, which rests on ${source[data.boundSource]}.`;
  byId("failure").append(...data.failure.map((line) => element("p", [line])));
  const lines = [...(data.failure.length ? [] : [bound]), ...data.notes];
  paged(byId("notes"), ["Note"], lines, (line) => [line]);
  if (data.edges.length < data.edgeCount) byId("cut").textContent = "Only the selected pairs and the best few of each name are listed.";
  byId("kernel").textContent = `${grouped(data.kernelEdges)} of ${grouped(data.edgeCount)} edges were left for the search.`;
  const rules = data.rules.map(([name, ...numbers]) => [name, ...numbers.map(grouped)]);
  byId("rules").append(table(["Rule", "#Applied", "#Edges removed", "#Weight gained"], rules));
}

function showHistory() {
  const moments = data.history.filter(([, weight], i, all) => weight !== 0 || i === all.length - 1);
  if (!moments.length) return byId("history").append(element("p", ["No plan was found."]));
  const [first, bound] = [moments[0][1], Number(data.bound)];
  const span = (Math.max(Math.abs(bound - first), Math.abs(bound) / 100) || 1) * (data.minimizing ? -1 : 1);
  const series = [
    { name: "weight", points: moments.map(([time, weight]) => [time, weight]) },
    { name: boundName.toLowerCase(), points: moments.map(([time, , own]) => [time, own]).filter(([, own]) => (own - bound) / span <= 0.5) },
  ];
  const y = [first - span / 10, bound + span / 2].sort((a, b) => a - b);
  chart(byId("history"), series, { x: [0, Math.max(0.01, data.seconds * 1.05)], y, xLabel: "seconds" });
}

const fullVertices = data.vertices.map((_, v) => v).filter((v) => isTight(v) && !(data.closings.length && data.vertices[v].startsWith("room of "))).sort((a, b) => Math.abs(data.prices[b]) - Math.abs(data.prices[a]));
function showResources() {
  const row = (v) => [data.vertices[v], ...[data.loads, data.minimums, data.capacities, data.prices].map((of) => grouped(of[v])), some(holders[v], (e) => data.edges[e])];
  paged(byId("resources"), ["Resource", "#Load", "#Minimum", "#Capacity", "#Price", "Used by"], search(fullVertices, data.vertices, byId("resource-query").value), row);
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
