"use strict";
// Names only ever become text nodes.
const byId = (id) => document.getElementById(id);
const draw = (count) => 1 + Math.floor(Math.random() * count);
const SHOWN = 20;
let job = null;

async function call(method, path, body) {
  const response = await fetch(path, { method, headers: { "Content-Type": "application/json" }, body: body && JSON.stringify(body) });
  const answer = await response.json();
  if (method !== "GET" || !response.ok) byId("error").textContent = response.ok ? "" : answer.error;
  return response.ok ? answer : null;
}

function show(plan) {
  const gap = plan.bound === null ? "no bound yet" : `no plan earns more than ${plan.bound} (gap ${plan.gapPercent.toFixed(2)} %)`;
  byId("summary").textContent = `${plan.accepted.length} of ${plan.orders} orders earn ${plan.revenue}; ${gap}.`;
  byId("stop").disabled = byId("add").disabled = !plan.open;
  byId("plan").replaceChildren();
  for (const order of plan.accepted.sort((a, b) => b.price - a.price).slice(0, SHOWN)) {
    const row = byId("plan").insertRow();
    const items = Object.entries(order.items).map(([name, count]) => `${count} × ${name}`);
    for (const text of [order.name, order.price, items.join(", ")]) row.insertCell().textContent = text;
  }
}

byId("start").onclick = async () => {
  if (job) await call("DELETE", job);
  const stock = Object.fromEntries(Array.from({ length: 400 }, (_, i) => [`item ${i + 1}`, 2 + draw(6)]));
  const orders = Array.from({ length: 1500 }, (_, i) => {
    const items = Object.fromEntries(Array.from({ length: 1 + draw(3) }, () => [`item ${draw(400)}`, draw(3)]));
    return { name: `order ${i + 1}`, price: Object.values(items).reduce((sum, count) => sum + count * (20 + draw(40)), 0), items };
  });
  const created = await call("POST", "problems", { stock, orders });
  job = created && `problems/${created.id}`;
};
byId("stop").onclick = () => call("DELETE", job);
byId("order").onsubmit = (event) => {
  event.preventDefault();
  call("POST", `${job}/orders`, { name: byId("name").value, price: Number(byId("price").value), items: { "item 1": 1 } });
};
setInterval(async () => {
  const plan = job && (await call("GET", job));
  if (plan) show(plan);
}, 300);
