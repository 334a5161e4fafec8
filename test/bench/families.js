/**
 * The standard models of the field, in plain Bellman sweeps. BLACKWELL_FAMILIES picks some of them, as in "rust,sis", and
 * BLACKWELL_SECONDS is the time limit of one solve.
 */
import { fileURLToPath } from "node:url";
import { MdpBuilder, solve, StoppedError } from "../../dist/index.js";
import { FAMILIES, familyModel } from "../support/families/index.js";
import { table, target } from "./harness.js";
import { node } from "./processes.js";
import { shiftedMean } from "./statistics.js";
import { sweepMs } from "./sweep.js";

const TIME_LIMIT = Number(process.env.BLACKWELL_SECONDS ?? 60);
const SOLVER = fileURLToPath(new URL("solve-family.js", import.meta.url));
const CRITERIA = {
  Blackwell: {},
  "discount 0.95": { discount: 0.95 },
  "discount 0.999999": { discount: 0.999999 },
};

/** A solve that is stopped counts as endless, so that it can meet no target. */
function timedSolve(mdp, options) {
  const start = performance.now();
  try {
    const { certainty, method } = solve(mdp, { ...options, timeLimit: TIME_LIMIT });
    return { ms: performance.now() - start, certainty, method };
  } catch (error) {
    if (!(error instanceof StoppedError)) throw error;
    return { ms: Infinity, certainty: "stopped", method: "-" };
  }
}

/** For each criterion, the faster of two solves. Each gets a model of its own, which has no exact rows yet. */
function measure(name, size) {
  const model = () => familyModel(name, size, new MdpBuilder());
  const sample = model();
  const [sweep, transitions] = [sweepMs(sample), sample.tables.next.length];
  return Object.values(CRITERIA).map((options) => {
    const first = timedSolve(model(), options);
    const second = first.ms === Infinity ? first : timedSolve(model(), options);
    const best = second.ms < first.ms ? second : first;
    return { ...best, transitions, sweeps: best.ms / sweep };
  });
}

function rowOf(family, usual, large) {
  return {
    family,
    "usual sweeps": usual.sweeps,
    "usual certainty": usual.certainty,
    transitions: large.transitions,
    ms: large.ms,
    sweeps: large.sweeps,
    growth: usual.ms === Infinity ? Infinity : large.ms / usual.ms / (large.transitions / usual.transitions),
    certainty: large.certainty,
    method: large.method,
  };
}

function report(criterion, rows) {
  table(`${criterion}, at the large size unless it says usual`, rows);
  const unproved = rows.filter(({ certainty }) => certainty !== "certified" && certainty !== "exact");
  const sweeps = rows.map((row) => row.sweeps);
  target("families that are not certified", unproved.length, { atMost: 0 });
  target("the most sweeps", Math.max(...sweeps), { atMost: 3000 });
  target("the geometric mean of the sweeps", shiftedMean(sweeps, 0), { atMost: 600 });
  target(
    "the most growth of the time over that of the transitions",
    Math.max(...rows.map((row) => row.growth)),
    { atMost: 2.5 },
  );
  console.log();
}

export function run() {
  const names = process.env.BLACKWELL_FAMILIES?.split(",") ?? Object.keys(FAMILIES);
  const unknown = names.find((name) => !Object.hasOwn(FAMILIES, name));
  if (unknown !== undefined) {
    throw new Error(`no family is called "${unknown}": choose from ${Object.keys(FAMILIES).join(", ")}`);
  }
  const byFamily = names.map((name) => {
    const [usual, large] = [FAMILIES[name].usual, FAMILIES[name].large].map((size) => measure(name, size));
    return usual.map((_, k) => rowOf(name, usual[k], large[k]));
  });
  Object.keys(CRITERIA).forEach((criterion, k) =>
    report(
      criterion,
      byFamily.map((rows) => rows[k]),
    ),
  );
  const blackwell = byFamily[names.indexOf("queue3")]?.[0];
  if (blackwell === undefined) return;
  const peak =
    blackwell.ms === Infinity ? Infinity : node([SOLVER, "queue3", String(2 * TIME_LIMIT)])["peak MB"];
  target("peak memory of queue3 at the large size, in MB", peak, { atMost: 600 });
}
