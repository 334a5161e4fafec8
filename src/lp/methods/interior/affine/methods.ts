/** The four affine scaling methods, for linear programs. */
import type { Context, Counter } from "../../../method.js";
import type { Answer, Problem } from "../../../problem.js";
import { linearObjective } from "../../objective.js";
import type { Termination, AnswerOrRay } from "../termination.js";
import { lastResort } from "../last-resort.js";
import { iterateUpTo, STALLED } from "../loop.js";
import { interiorMethod } from "../method.js";
import { solveInterior } from "../solve.js";
import { DualIterate } from "./dual.js";
import { descend, PrimalIterate, type Estimate } from "./primal.js";
import { WRONG_SIGN } from "./safeguards.js";
import { armijo, fixedShare, generalized, type StepLengthRule } from "./step-rules.js";

const MAX_ITERATIONS = 5000;
const GENERALIZATION =
  "Cunha, Pinto, Oliveira and da Cruz Neto, Generalization of the primal and dual affine scaling algorithms";

const share = (value: number) =>
  ({
    type: "number",
    min: 0.01,
    max: 0.9999,
    default: value,
    describe: "The share of the way to the boundary that a step may go",
  }) as const;

const power = (value: number) =>
  ({
    type: "number",
    min: 1,
    max: 4,
    default: value,
    describe: "The power of the scaling; 2 is classical",
  }) as const;

export const GENERALIZED_OPTIONS = {
  power: power(1.5),
  delta: share(0.99),
  beta: { type: "number", min: 0, max: 1, default: 1e-12, describe: "No step is longer than delta / beta" },
} as const;

export const ARMIJO_OPTIONS = {
  c4: {
    type: "number",
    min: 0,
    max: 0.99,
    default: 0.5,
    describe: "The power in the trial step c5 / |x s|^c4",
  },
  c5: { type: "number", min: 1e-12, max: 1e30, default: 1e4, describe: "The factor in the trial step" },
  tau: share(0.9),
} as const;

export const affineScaling = interiorMethod({
  describe: "Projected gradient steps after scaling the iterate to all ones",
  source: "Vanderbei, Meketon and Freedman, A modification of Karmarkar's linear programming algorithm",
  options: {
    alpha: share(0.97),
    bounds: {
      type: "choice",
      choices: ["native", "rows"],
      default: "native",
      describe: "Whether upper bounds enter the scaling or become equations",
    },
  },
  solve: (problem, options, context) =>
    solvePrimal("affine-scaling", fixedShare(options.alpha), problem, context, options.bounds === "native"),
});

export const generalizedPrimalAffine = interiorMethod({
  describe: "Primal affine scaling by a power of the iterate",
  source: GENERALIZATION,
  options: GENERALIZED_OPTIONS,
  solve: (problem, options, context) =>
    solvePrimal("generalized-primal-affine", generalized(options), problem, context),
});

export const armijoAffineScaling = interiorMethod({
  describe: "Primal affine scaling with a step rule that converges without nondegeneracy",
  source:
    "Qian, Liao and Sun, A strategy of global convergence for the affine scaling algorithm for convex semidefinite programming",
  options: ARMIJO_OPTIONS,
  solve: (problem, options, context) =>
    solvePrimal("armijo-affine-scaling", armijo(options), problem, context),
});

export const generalizedDualAffine = interiorMethod({
  describe: "Dual affine scaling by a power of the slacks",
  source: GENERALIZATION,
  options: { power: power(1.8), gamma: share(0.99) },
  solve(problem, options, context) {
    const counter = context.stage("generalized-dual-affine");
    return solveInterior(problem, context, {}, (termination) => ascend(termination, options, counter));
  },
});

function solvePrimal(
  name: string,
  rule: StepLengthRule,
  problem: Problem,
  context: Context,
  keepUpper = false,
): Answer {
  const counter = context.stage(name);
  return solveInterior(problem, context, { keepUpper }, (termination) =>
    descendLinear(termination, rule, counter),
  );
}

function descendLinear(termination: Termination, rule: StepLengthRule, counter: Counter): AnswerOrRay {
  const iterate = new PrimalIterate(termination.program, linearObjective(termination.program.cost));
  let best: Estimate | undefined;
  const error = ({ gap, violation }: Estimate) => (violation > WRONG_SIGN ? Infinity : gap);
  const outcome = descend<AnswerOrRay>(iterate, rule, counter, MAX_ITERATIONS, (estimate) => {
    if (!best || error(estimate) < error(best)) best = estimate;
    return termination.hopeless ? STALLED : termination.test(estimate);
  });
  return outcome.status === "failed" && best ? lastResort(termination, best) : outcome;
}

function ascend(
  termination: Termination,
  options: Record<"power" | "gamma", number>,
  counter: Counter,
): AnswerOrRay {
  const iterate = new DualIterate(termination.program);
  return iterateUpTo(MAX_ITERATIONS, counter, () => {
    const estimate = iterate.computeDirection(options.power);
    const outcome = termination.test(estimate);
    if (outcome) return outcome;
    return termination.hopeless || !iterate.step(options.gamma, estimate) ? STALLED : undefined;
  });
}
