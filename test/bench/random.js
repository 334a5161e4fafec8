/** Random models, whose LU fills in, in units of one plain Bellman sweep. */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { generate } from "../../dist/mdp/generators/generate.js";
import { solve } from "../../dist/mdp/questions/solve.js";
import { table, target } from "./harness.js";
import { sweepMs } from "./sweep.js";

const STATES = 100_000;
const ROUNDS = 6;
const FRESH_PROCESSES = 4;
const CASES = [
  { certainty: "numeric" },
  { certainty: "certified" },
  { certainty: "numeric", discount: 0.999999 },
  { certainty: "certified", discount: 0.999999 },
];

const model = () => generate("random", { states: STATES });
const least = (count, measure) => Math.min(...Array.from({ length: count }, measure));

function solveMs(mdp, options) {
  const { certainty, stats } = solve(mdp, options);
  if (certainty !== options.certainty) throw new Error(`the answer is ${certainty}`);
  return stats.solveMs;
}

/** The first solve of a process, which is what the command line gives. */
function firstSolveMs(options) {
  return Number(execFileSync(process.execPath, [fileURLToPath(import.meta.url), JSON.stringify(options)]));
}

export function run() {
  const mdp = model();
  const times = CASES.map((options) => ({
    warm: least(ROUNDS, () => solveMs(mdp, options)),
    first: least(FRESH_PROCESSES, () => firstSolveMs(options)),
  }));
  const unit = sweepMs(mdp);
  table(
    `${STATES} states, 4 actions, 5 successors: a sweep takes ${unit.toFixed(2)} ms`,
    CASES.map(({ certainty, discount }, k) => ({
      criterion: discount === undefined ? "Blackwell" : `discount ${discount}`,
      certainty,
      ms: times[k].warm,
      sweeps: times[k].warm / unit,
      "sweeps in a fresh process": times[k].first / unit,
    })),
  );
  target("numeric, in sweeps", times[0].warm / unit, { atMost: 30 });
  target("certified over numeric", times[1].warm / times[0].warm, { atMost: 10 });
  target("certified over numeric, discounted", times[3].warm / times[2].warm, { atMost: 10 });
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  console.log(solveMs(model(), JSON.parse(process.argv[2])));
