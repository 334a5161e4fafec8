/** A finite horizon on models of 100,000 states, in plain Bellman sweeps a step. */
import { generate, MdpBuilder, solve } from "../../dist/index.js";
import { familyModel } from "../support/families/index.js";
import { table, target } from "./harness.js";
import { sweepMs } from "./sweep.js";

const family = (name) => () => familyModel(name, 100_000, new MdpBuilder());
const CASES = [
  ["random", () => generate("random", { states: 100_000 }), [100, 500]],
  ["queue3", family("queue3"), [100, 500]],
  ["rust", family("rust"), [100, 500]],
  ["maze", family("maze"), [100]],
  ["grid", () => generate("grid", { side: 316 }), [100]],
  ["lake", family("lake"), [100]],
];

/** By the processor's time, helper threads included, or by the clock if that is less. */
function measure(mdp, horizon) {
  const [sweep, before] = [sweepMs(mdp), process.cpuUsage()];
  const { certainty, stats } = solve(mdp, { horizon });
  const { user, system } = process.cpuUsage(before);
  return { certainty, "sweeps a step": Math.min(stats.solveMs, (user + system) / 1000) / sweep / horizon };
}

export function run() {
  const rows = CASES.flatMap(([model, build, horizons]) => {
    const mdp = build();
    return horizons.map((horizon) => ({ model, horizon, ...measure(mdp, horizon) }));
  });
  table("A finite horizon at 100,000 states", rows);
  for (const { model, horizon, certainty, "sweeps a step": sweeps } of rows) {
    const certified = certainty === "certified" ? sweeps : Infinity;
    target(`sweeps a step, certified, on ${model} over ${horizon} steps`, certified, { atMost: 2 });
  }
}
