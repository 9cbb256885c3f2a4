"use strict";
// Names only ever become text nodes. The address holds the problem's id, so a reload returns to it.
const byId = (id) => document.getElementById(id);
const draw = (count) => 1 + Math.floor(Math.random() * count);
const path = () => location.hash && `problems/${encodeURIComponent(location.hash.slice(1))}`;
const SHOWN = 20;
const STATES = { SOLVING: "Solving…", FINISHED: "Finished. A further order starts it again.", STOPPED: "Stopped.", FAILED: "The solver failed." };
let isBusy = false;

async function call(method, address, body) {
  const response = await fetch(address, { method, headers: { "Content-Type": "application/json" }, body: body && JSON.stringify(body) }).catch(() => null);
  const answer = await response?.json().catch(() => null);
  if (!answer) throw new Error("The service does not answer.");
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

/** Runs one of the user's actions at a time. */
async function act(action) {
  if (isBusy) return;
  isBusy = true;
  byId("error").textContent = await action().then(() => "", (failure) => failure.message);
  await refresh();
  isBusy = false;
}

function fill(id, rows) {
  byId(id).replaceChildren();
  for (const cells of rows) {
    const row = byId(id).insertRow();
    for (const text of cells) row.insertCell().textContent = text;
  }
}

function show(plan) {
  const cells = (order) => [order.name, order.price, Object.entries(order.items).map(([name, count]) => `${count} × ${name}`).join(", ")];
  const outcome = (accepted) => (accepted === null ? "waiting" : accepted ? "accepted" : "declined");
  const gap = plan.bound === null ? "no bound yet" : `no plan earns more than ${plan.bound} (gap ${plan.gapPercent.toFixed(2)} %)`;
  byId("summary").textContent = `${plan.accepted.length} of ${plan.orders} orders earn ${plan.revenue}; ${gap}.`;
  fill("added", plan.added.map((own) => [...cells(own.order), outcome(own.accepted)]));
  fill("plan", plan.accepted.sort((a, b) => b.price - a.price).slice(0, SHOWN).map(cells));
  fill("stock", plan.stock.map((own) => [own.item, own.units, own.rented]));
  if (byId("item").dataset.problem !== path()) {
    byId("item").replaceChildren(...plan.stock.map((own) => new Option(`${own.item} (${own.units} in stock)`, own.item)));
    byId("item").dataset.problem = path();
  }
  byId("problem").hidden = false;
}

async function refresh() {
  const asked = path();
  if (!asked) return;
  const plan = await call("GET", asked).catch((failure) => ({ failure }));
  if (asked !== path()) return;
  byId("state").textContent = plan.failure?.message ?? STATES[plan.state];
  byId("problem").classList.toggle("stale", Boolean(plan.failure));
  byId("stop").disabled = plan.state !== "SOLVING";
  byId("add").disabled = !plan.open;
  if (!plan.failure) show(plan);
}

async function start() {
  if (path()) await call("DELETE", path()).catch(() => null);
  const stock = Object.fromEntries(Array.from({ length: 400 }, (_, i) => [`item ${i + 1}`, 2 + draw(6)]));
  const orders = Array.from({ length: 1500 }, (_, i) => {
    const items = Object.fromEntries(Array.from({ length: 1 + draw(3) }, () => [`item ${draw(400)}`, draw(3)]));
    return { name: `order ${i + 1}`, price: Object.values(items).reduce((sum, count) => sum + count * (20 + draw(40)), 0), items };
  });
  history.replaceState(null, "", `#${(await call("POST", "problems", { stock, orders })).id}`);
}

/** The name is cleared, so that a second click has nothing to book. */
async function order() {
  await call("POST", `${path()}/orders`, { name: byId("name").value, price: Number(byId("price").value), items: { [byId("item").value]: 1 } });
  byId("name").value = "";
}

byId("start").onclick = (event) => event.detail > 1 || act(start);
byId("stop").onclick = () => act(() => call("DELETE", path()));
byId("order").onsubmit = (event) => {
  event.preventDefault();
  act(order);
};
const poll = () => refresh().finally(() => setTimeout(poll, 400));
poll();
