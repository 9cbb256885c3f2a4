// The part of the report for a table with sides. Its vertices come side after side.
const memberNames = data.sides.flatMap((side) => side.members);
const sideOf = data.sides.flatMap((side, s) => side.members.map(() => s));
const membersOf = (s) => sideOf.flatMap((own, v) => (own === s ? [v] : []));
const bestFirst = (a, b) => (numericWeights[b] - numericWeights[a]) * (data.minimizing ? -1 : 1);
const partners = (e, v) => data.pins[e].filter((other) => other !== v && other < sideOf.length);
const named = (vertices) => vertices.map((v) => memberNames[v]).join(" and ");
const limits = (v) => (data.minimums[v] === data.capacities[v] ? data.minimums[v] : `${data.minimums[v]} to ${data.capacities[v]}`);
const isShort = (v) => BigInt(data.loads[v]) < BigInt(data.minimums[v]);
const closings = new Set(data.closings);
const pairsOf = (v) => holders[v].filter((e) => !closings.has(e));
const isClosed = (v) => holders[v].some((e) => closings.has(e));
const load = (v) => (isClosed(v) ? "0" : data.loads[v]);
const rejectedOf = sideOf.map(() => []);
data.pins.forEach((pins, e) => isSelected[e] || closings.has(e) || pins.forEach((v) => rejectedOf[v]?.push(e)));

function tally(keys) {
  const counts = new Map();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...counts].sort(([a], [b]) => a - b);
}

/** A search looks at every side, and also finds those who have no pair. */
function showPlan() {
  const query = byId("member-query").value.trim();
  const s = Number(byId("side").value);
  const detail = (e) => (data.ranks.length ? `choice ${data.ranks[e]}` : grouped(data.weights[e]));
  const isForced = (e) => data.pins[e].some((v) => v >= sideOf.length && data.vertices[v].startsWith("forced pair "));
  const pair = (e, v) => `${named(partners(e, v))} (${detail(e)}${isForced(e) ? ", forced" : ""})`;
  const pairs = (v) => (pairsOf(v).length ? pairsOf(v).sort(bestFirst).map((e) => pair(e, v)).join(", ") : `Left out. ${reason(v)}`);
  const row = (v) => [query ? data.vertices[v] : memberNames[v], pairs(v), load(v), limits(v)];
  const others = data.sides.filter((_, own) => own !== s).map((side) => side.name);
  const headers = query ? ["Name", "With"] : [data.sides[s].name, others.join(" and ")].map((name) => ` ${name}`);
  byId("side").disabled = Boolean(query);
  paged(byId("plan"), [...headers, "#Load", "#Limits"], query ? search([...sideOf.keys()], memberNames, query) : membersOf(s), row);
}

/** Why a member has no more pairs, told by the best ones that it did not get. */
function reason(v) {
  const rejected = rejectedOf[v];
  if (isClosed(v)) return "It is closed.";
  if (data.capacities[v] === "0") return "Its quota is 0.";
  if (!rejected.length) return holders[v].length ? "It has every pair that is allowed." : "No pair with it is allowed.";
  const obstacle = (e) => {
    const closed = partners(e, v).find(isClosed);
    if (closed !== undefined) return `${memberNames[closed]} is closed`;
    const full = data.pins[e].find((other) => other !== v && lacksRoom(other, 1));
    if (full === undefined) return `${named(partners(e, v))} would gain nothing (${grouped(data.weights[e])})`;
    const takers = some(holders[full], (h) => named(partners(h, full)), ", ", 3);
    return `${memberNames[full] ?? data.vertices[full]} ${takers ? `is full with ${takers}` : "has a quota of 0"}`;
  };
  return `${some(rejected.sort(bestFirst), obstacle, "; ", 3)}.`;
}

function showWanting() {
  const wanting = [...data.vertices.keys()].filter((v) => isShort(v) || (v < sideOf.length && !pairsOf(v).length));
  const row = (v) => [data.vertices[v], load(v), limits(v), v < sideOf.length ? reason(v) : "It is under its minimum."];
  if (!wanting.length) return byId("wanting").append(element("p", ["Nobody."]));
  paged(byId("wanting"), ["Name", "#Load", "#Limits", "Why"], wanting.sort((a, b) => isShort(b) - isShort(a)), row);
}

function showCounts() {
  const loads = data.sides.flatMap((side, s) => tally(membersOf(s).map((v) => Number(load(v)))).map((count) => [side.name, ...count.map(grouped)]));
  paged(byId("loads"), ["Side", "#Load", "#How many"], loads, (row) => row);
  if (!data.ranks.length) return;
  const got = new Map(tally(data.selected.map((e) => data.ranks[e])));
  const ranks = tally(data.ranks.filter(Boolean)).map(([rank]) => [`Choice ${rank}`, grouped(got.get(rank) ?? 0)]);
  byId("ranks").append(table(["Got", "#How many"], [...ranks, ["None", grouped(membersOf(0).filter((v) => !pairsOf(v).length).length)]]));
  byId("choices").hidden = false;
}

if (data.sides.length) {
  byId("sides").hidden = false;
  if (data.failure.length) byId("plan-title").textContent = "The closest plan, which breaks limits";
  byId("side").append(...data.sides.map((side, s) => new Option(`By ${side.name}`, s)));
  byId("side").onchange = byId("member-query").oninput = showPlan;
  showPlan();
  showWanting();
  showCounts();
}
