const gapOf = (instance, weight) => (instance.best ? (100 * (instance.best - weight)) / Math.abs(instance.best) : 0);
const percent = (v) => `${+v.toPrecision(3)}%`;
const power = (v) => +(10 ** v).toPrecision(2);

/** For each solver, the share of instances whose measure is at most x, on a logarithmic axis. */
function profile(host, measure, range, xLabel) {
  const series = data.solvers.map((name, s) => {
    const values = data.instances.map((i) => Math.log10(measure(i, i.runs[s]))).filter((v) => v <= range[1]).sort((a, b) => a - b);
    return { name, points: [[range[0], 0], ...values.map((v, k) => [v, (100 * (k + 1)) / data.instances.length])] };
  });
  chart(host, series, { x: range, y: [0, 102], xLabel, xText: power, yText: percent });
}

function showCurves() {
  const instance = data.instances[byId("instance").selectedIndex];
  const series = data.solvers.map((name, s) => ({
    name,
    points: instance.runs[s].curve.filter(([, w]) => w !== 0).map(([t, w]) => [t, 100 - gapOf(instance, w)]),
  }));
  const lowest = Math.min(99, ...series.flatMap(({ points }) => points.slice(-1).map(([, share]) => share)));
  const longest = Math.max(...instance.runs.map((run) => run.seconds));
  chart(byId("curves"), series, { x: [0, longest * 1.05], y: [lowest - 1, 100.2], xLabel: "seconds", yText: percent });
}

document.title = byId("title").textContent = "Benchmark";
const fastestProof = (i) => Math.min(...i.runs.filter((run) => run.optimal).map((run) => run.seconds));
profile(byId("quality"), (i, run) => gapOf(i, run.weight), [-3, 2], "gap to the best weight, in percent");
profile(byId("proofs"), (i, run) => (run.optimal ? run.seconds / fastestProof(i) : Infinity), [0, 3], "time over the fastest proof");
const rows = data.solvers.map((name, s) => [
  name,
  `${(data.instances.reduce((sum, i) => sum + gapOf(i, i.runs[s].weight), 0) / data.instances.length).toFixed(3)}%`,
  String(data.instances.filter((i) => i.runs[s].weight === i.best).length),
  String(data.instances.filter((i) => i.runs[s].optimal).length),
]);
byId("summary").append(table(["Solver", "#Mean gap", `#Best of ${data.instances.length}`, "#Proven"], rows));
byId("instance").append(...data.instances.map((i) => element("option", [i.name])));
byId("instance").onchange = showCurves;
showCurves();
