/**
 * The solution of A x = b whose largest magnitude is least. The system may have any shape and rank, and no solution.
 * The statuses "optimal" and "infeasible" each come with a certificate that was checked on the user's own numbers.
 */
import { norm } from "../../linalg/flat-vectors.js";
import { unreadOptions } from "../../lp/idle-options.js";
import type { Counter } from "../../lp/method.js";
import type { LeastNorm } from "../../lp/methods/active-set/min-inf-norm/equations.js";
import { PATH_OPTIONS } from "../../lp/methods/active-set/min-inf-norm/rules.js";
import { readOptions } from "../../lp/options.js";
import { maxAbs } from "../../support/arrays.js";
import { InputError, oneOf } from "../../support/errors.js";
import { orLimit } from "../../support/no-answer.js";
import { Run, type Tick } from "../../support/run.js";
import { contradiction, missedEquation, optimumFault } from "./certificate.js";
import { byDualFit, byPath } from "./methods.js";
import { MIN_NORM_METHODS, type LinearSystem, type MinNormOptions, type MinNormResult } from "./results.js";
import { IndependentPart, systemOf, type CheckedSystem } from "./system.js";

const CORRECTIONS = 3;
/** An unknown below this share of the largest may be noise. */
const NOISE = 1e-13;

type MinNormFindings = Pick<MinNormResult, "status"> & Partial<MinNormResult>;

/** Running out of time is the status "limit"; only cancelling throws. */
export function minNorm(given: LinearSystem, options: MinNormOptions = {}): MinNormResult {
  const run = new Run(options);
  const method = oneOf(MIN_NORM_METHODS, options.method ?? "min-inf-norm-path", "method");
  const { ascent, exchange, transition } = options;
  if (method !== "min-inf-norm-path" && (ascent ?? exchange ?? transition) !== undefined) {
    throw new InputError("only the method min-inf-norm-path takes an ascent, an exchange or a transition");
  }
  const rules = readOptions(PATH_OPTIONS, { ascent, exchange, transition }, method);
  const system = systemOf(given);
  const counter: Counter = { name: method, iterations: 0, counts: {} };
  const warnings = unreadOptions({ transition }, rules);
  const { status, ...found }: MinNormFindings = orLimit(() => {
    run.enter(method);
    const part = new IndependentPart(system, run.tick);
    warnings.push(...part.warnings());
    const rows = part.basis.vectors;
    return solve(system, part, run.tick, (c) =>
      method === "l1-long-step"
        ? byDualFit(rows, c, counter, run.tick)
        : byPath(rows, c, rules, counter, run.tick),
    );
  });
  const nothing = { objective: null, method, variables: {}, duals: [] };
  return { status, ...nothing, ...found, stages: [counter], warnings, stats: { solveMs: run.elapsedMs } };
}

function solve(
  system: CheckedSystem,
  part: IndependentPart,
  tick: Tick,
  leastNorm: (c: Float64Array) => LeastNorm,
): MinNormFindings {
  const length = norm(part.rhs);
  if (!Number.isFinite(length)) return { status: "failed", reason: "the solution is too large for doubles" };
  const refuted = (at: Float64Array | number): MinNormFindings | undefined => {
    for (const dependency of part.dependencies.values()) {
      tick();
      const proof = contradiction(system, dependency, at);
      if (proof !== undefined) return { status: "infeasible", certificate: Array.from(proof) };
    }
    return undefined;
  };
  const infeasible = refuted(length);
  if (infeasible) return infeasible;
  const zero = { status: "optimal", x: new Float64Array(system.names.length), u: part.rhs } as const;
  const end = length === 0 ? zero : leastNorm(part.rhs.map((entry) => entry / length));
  if (end.status !== "optimal") return end;
  const x = refined(
    system,
    part,
    end.x.map((entry) => entry * length + 0),
  );
  const u = part.restore(end.u);
  const fault = optimumFault(system, x, u);
  if (fault !== undefined) return refuted(x) ?? { status: "failed", reason: fault };
  const variables = Object.fromEntries(system.names.map((name, j) => [name, x[j]]));
  return { status: "optimal", objective: maxAbs(x), variables, duals: Array.from(u) };
}

/** A method is accurate only beside the largest unknown. Iterative refinement makes the small ones accurate too. */
function refined(system: CheckedSystem, part: IndependentPart, start: Float64Array): Float64Array {
  let x = start;
  for (let round = 0; round < CORRECTIONS && missedEquation(system, x) >= 0; round++) {
    x = part.corrected(x);
    const noise = NOISE * maxAbs(x);
    const cleaned = x.map((entry) => (Math.abs(entry) > noise ? entry : 0));
    if (missedEquation(system, cleaned) < 0) return cleaned;
  }
  return x;
}
