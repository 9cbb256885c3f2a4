// The part of the report for a table with sides. Its vertices come side after side.
const memberNames = data.sides.flatMap((side) => side.members);
const sideOf = data.sides.flatMap((side, s) => side.members.map(() => s));
const membersOf = (s) => sideOf.flatMap((own, v) => (own === s ? [v] : []));
const bestFirst = (a, b) => (numericWeights[b] - numericWeights[a]) * (data.minimizing ? -1 : 1);
const partners = (e, v) => data.pins[e].filter((other) => other !== v && other < sideOf.length);
const named = (vertices) => vertices.map((v) => memberNames[v]).join(" and ");
const limits = (v) => (data.minimums[v] === data.capacities[v] ? data.minimums[v] : `${data.minimums[v]} to ${data.capacities[v]}`);
const isShort = (v) => BigInt(data.loads[v]) < BigInt(data.minimums[v]);

function tally(keys) {
  const counts = new Map();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...counts].sort(([a], [b]) => a - b);
}

function showPlan() {
  const s = Number(byId("side").value);
  const detail = (e) => (data.ranks.length ? `choice ${data.ranks[e]}` : grouped(data.weights[e]));
  const pair = (e, v) => `${named(partners(e, v))} (${detail(e)}${data.pins[e].length > data.sides.length ? ", forced" : ""})`;
  const row = (v) => [memberNames[v], [...holders[v]].sort(bestFirst).map((e) => pair(e, v)).join(", "), data.loads[v], limits(v)];
  const others = data.sides.filter((_, own) => own !== s).map((side) => side.name);
  const headers = [data.sides[s].name, others.join(" and ")].map((name) => ` ${name}`);
  const assigned = membersOf(s).filter((v) => holders[v].length);
  paged(byId("plan"), [...headers, "#Load", "#Limits"], search(assigned, memberNames, byId("member-query").value), row);
}

/** Why a member has no more pairs, told by the best ones that it did not get. */
function reason(v, rejected) {
  if (data.capacities[v] === "0") return "Its quota is 0.";
  if (!rejected.length) return holders[v].length ? "It has every pair that is allowed." : "No pair with it is allowed.";
  const obstacle = (e) => {
    const full = partners(e, v).filter((other) => lacksRoom(other, 1));
    if (!full.length) return `${named(partners(e, v))} would gain nothing (${grouped(data.weights[e])})`;
    const takers = some(holders[full[0]], (h) => named(partners(h, full[0])), ", ", 3);
    return `${memberNames[full[0]]} ${takers ? `is full with ${takers}` : "has a quota of 0"}`;
  };
  return `${some(rejected.sort(bestFirst), obstacle, "; ", 3)}.`;
}

function showWanting() {
  const wanting = sideOf.map((_, v) => v).filter((v) => isShort(v) || !holders[v].length);
  const rejected = new Map(wanting.map((v) => [v, []]));
  data.pins.forEach((pins, e) => isSelected[e] || pins.forEach((v) => rejected.get(v)?.push(e)));
  const row = (v) => [data.vertices[v], data.loads[v], limits(v), reason(v, rejected.get(v))];
  if (!wanting.length) return byId("wanting").append(element("p", ["Nobody."]));
  paged(byId("wanting"), ["Name", "#Load", "#Limits", "Why"], wanting.sort((a, b) => isShort(b) - isShort(a)), row);
}

function showCounts() {
  const loads = data.sides.flatMap((side, s) => tally(membersOf(s).map((v) => Number(data.loads[v]))).map((count) => [side.name, ...count.map(grouped)]));
  paged(byId("loads"), ["Side", "#Load", "#How many"], loads, (row) => row);
  if (!data.ranks.length) return;
  const got = new Map(tally(data.selected.map((e) => data.ranks[e])));
  const ranks = tally(data.ranks).map(([rank]) => [`Choice ${rank}`, grouped(got.get(rank) ?? 0)]);
  byId("ranks").append(table(["Got", "#How many"], [...ranks, ["None", grouped(membersOf(0).filter((v) => !holders[v].length).length)]]));
  byId("choices").hidden = false;
}

if (data.sides.length) {
  byId("sides").hidden = false;
  byId("side").append(...data.sides.map((side, s) => new Option(`By ${side.name}`, s)));
  byId("side").onchange = byId("member-query").oninput = showPlan;
  showPlan();
  showWanting();
  showCounts();
}
