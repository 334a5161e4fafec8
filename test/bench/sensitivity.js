/**
 * The whole path of models of about 1,000 states, against solves from scratch and in plain Bellman sweeps, and samples of
 * large models. BLACKWELL_FAMILIES picks some of the models, as in "rust,sepsis,random", and BLACKWELL_SECONDS is the time
 * limit of one call.
 */
import { generate, MdpBuilder, sensitivity, solve, StoppedError } from "../../dist/index.js";
import { FAMILIES, familyModel } from "../support/families/index.js";
import { fastest, table, target } from "./harness.js";
import { sepsisModel } from "./sepsis.js";
import { mean } from "./statistics.js";
import { sweepMs } from "./sweep.js";

const TIME_LIMIT = Number(process.env.BLACKWELL_SECONDS ?? 120);
const isPicked = (name) => process.env.BLACKWELL_FAMILIES?.split(",").includes(name) ?? true;
const LARGE = 100_000;
const SAMPLED = ["random", "tandem", "queue3", "pricing", "rust", "storage"];
const STATES = 1000;
const DISCOUNTS = 12;
const WHOLE = { from: 0, to: 1 };

/** The middles of intervals at even steps along the path. */
function discountsAlong(intervals) {
  return Array.from({ length: DISCOUNTS }, (_, k) => {
    const { from, to } = intervals[Math.floor(((k + 0.5) / DISCOUNTS) * intervals.length)];
    return (from + to) / 2;
  });
}

function againstSolves() {
  const rows = ["random", "queue"].filter(isPicked).map((family) => {
    const mdp = generate(family, { states: STATES });
    const { intervals, breakpoints, certainty } = sensitivity(mdp, WHOLE);
    if (certainty !== "certified") throw new Error(`the path of the ${family} model is not certified`);
    const solves = discountsAlong(intervals).map((discount) => () => solve(mdp, { discount }));
    // The solves are short, and need more calls than the path to be compiled.
    fastest(solves);
    const [path, ...each] = fastest([() => sensitivity(mdp, WHOLE), ...solves], {
      rounds: 3,
      budgetMs: 3000,
    });
    const solveMs = mean(each);
    return {
      model: family,
      breakpoints: breakpoints.length,
      "path ms": path,
      "ms a breakpoint": path / breakpoints.length,
      "solve ms": solveMs,
      "solves a breakpoint": path / breakpoints.length / solveMs,
    };
  });
  if (rows.length === 0) return;
  table(`The optimal policy at every discount, ${STATES} states, certified`, rows);
  for (const row of rows) {
    target(`${row.model}: discounted solves a breakpoint`, row["solves a breakpoint"], { atMost: 3 });
  }
}

/** A call that is stopped, or gives only a part, counts as endless. */
function timed(call, mdp, options) {
  const start = performance.now();
  try {
    const result = call(mdp, { ...options, timeLimit: TIME_LIMIT });
    return { result, ms: result.partial ? Infinity : performance.now() - start };
  } catch (error) {
    if (!(error instanceof StoppedError)) throw error;
    return { ms: Infinity };
  }
}

function wholePaths() {
  const sizeOf = (name) => (name.startsWith("gambler") ? 100 : STATES);
  const models = Object.keys(FAMILIES).map((name) => [
    name,
    () => familyModel(name, sizeOf(name), new MdpBuilder()),
  ]);
  if (process.env.BLACKWELL_DATA) models.push(["sepsis", sepsisModel]);
  else console.log("Skipping ICU-Sepsis: BLACKWELL_DATA is not set.");
  // Compiles the code.
  for (const name of ["maze", "jsq2"]) sensitivity(familyModel(name, 300, new MdpBuilder()));
  const rows = models
    .filter(([name]) => isPicked(name))
    .map(([model, build]) => {
      const mdp = build();
      const sweep = sweepMs(mdp);
      const { result, ms } = timed(sensitivity, mdp);
      const breakpoints = result?.breakpoints.length ?? 0;
      const [from, to] = result?.certifiedRange ?? [NaN, NaN];
      const share = ms / sweep / (20_000 + 200 * breakpoints);
      return {
        model,
        breakpoints,
        ms,
        sweeps: ms / sweep,
        "share of the target": share,
        "certified from": from,
        "to 1 less": 1 - to,
      };
    });
  if (rows.length === 0) return;
  table("The whole path, against 20,000 sweeps and 200 a breakpoint", rows);
  const unproved = rows.filter((row) => !(row["certified from"] <= 0.5 && row["to 1 less"] <= 1e-9));
  target("paths that are not certified from 0.5 to 1 - 1e-9", unproved.length, { atMost: 0 });
  target("the largest share of the target", Math.max(...rows.map((row) => row["share of the target"])), {
    atMost: 1,
  });
}

/** Each call gets a model of its own, which has no exact rows yet. */
function samples() {
  const build = (name) =>
    name === "random" ? generate(name, { states: LARGE }) : familyModel(name, LARGE, new MdpBuilder());
  const rows = SAMPLED.filter(isPicked).map((model) => {
    const solveMs = timed(solve, build(model)).ms;
    const { result, ms } = timed(sensitivity, build(model), { samples: 20 });
    return {
      model,
      "solve ms": solveMs,
      "samples ms": ms,
      solves: ms / solveMs,
      certainty: result?.certainty ?? "stopped",
    };
  });
  if (rows.length === 0) return;
  table(`20 samples of ${LARGE} states, against one Blackwell solve`, rows);
  target("the most solves", Math.max(...rows.map((row) => row.solves)), { atMost: 10 });
}

export function run() {
  againstSolves();
  wholePaths();
  samples();
}
