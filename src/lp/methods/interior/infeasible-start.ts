/**
 * Runs a step rule from an infeasible start. Where there is no optimum the iterates diverge, and often along a
 * certificate. If they stall instead, the same rule runs on the self-dual embedding, as a stage of its own.
 */
import type { Factorizer } from "../../../linalg/cholesky/normal-equations.js";
import type { StandardOptions } from "../../forms/standard.js";
import type { Context, Counter } from "../../method.js";
import type { Answer, Problem } from "../../problem.js";
import { Embedding, followPath } from "./embedding.js";
import type { Ending, Outcome } from "./ending.js";
import { InfeasibleIterate } from "./infeasible-iterate.js";
import { STALLED } from "./loop.js";
import { advance, type Directions, type Step } from "./newton.js";
import type { Point } from "./program.js";
import { solveInterior } from "./solve.js";

/** Takes the place of the patience of a scheme once there is a claim to refine. */
const BRIEF_PATIENCE = 3;

/** `mean` is that of the products x s. */
export type StepRule = (point: Point, mean: number, directions: Directions) => Step;

export interface Scheme {
  readonly name: string;
  readonly rule: StepRule;
  readonly form: StandardOptions;
  readonly maxIterations: number;
  /** The iterates have stalled after so many steps that halve neither the gap nor a residual. */
  readonly patience: number;
  /** Runs a stage with a factorization of the method's own. Without it, the serial one is used. */
  readonly factoring?: (counter: Counter, stage: (factorizer: Factorizer) => Answer) => Answer;
}

export function solveByRule(problem: Problem, context: Context, scheme: Scheme): Answer {
  const answer = solveFromInfeasibleStart(problem, context, scheme);
  if (answer.status !== "failed" || context.accepts(answer)) return answer;
  const selfDual = { ...scheme, name: `${scheme.name}-self-dual`, form: { ...scheme.form, keepFree: false } };
  return runStage(problem, context, selfDual, onEmbedding);
}

/** The first stage alone. */
export function solveFromInfeasibleStart(problem: Problem, context: Context, scheme: Scheme): Answer {
  return runStage(problem, context, scheme, untilStalled);
}

function runStage(problem: Problem, context: Context, scheme: Scheme, loop: typeof onEmbedding): Answer {
  const counter = context.stage(scheme.name);
  const stage = (factorizer?: Factorizer) =>
    solveInterior(problem, context, { ...scheme.form, factorizer }, (ending) =>
      loop(ending, counter, scheme),
    );
  return scheme.factoring ? scheme.factoring(counter, stage) : stage();
}

function untilStalled(ending: Ending, counter: Counter, { rule, maxIterations, patience }: Scheme): Outcome {
  const iterate = new InfeasibleIterate(ending.program);
  const { point } = iterate;
  for (let iteration = 0; ; iteration++, counter.iterations++) {
    const outcome = ending.judge(point);
    if (outcome) return outcome;
    const errors = iterate.measure();
    if (!errors || ending.hopeless || iterate.idle > patience || iteration === maxIterations) return STALLED;
    if (iterate.idle > BRIEF_PATIENCE && ending.mayGiveUp) return STALLED;
    const { direction, primal, dual } = rule(point, errors.mu, iterate.factorize(errors));
    advance(point, direction, primal, dual);
  }
}

function onEmbedding(ending: Ending, counter: Counter, { rule, maxIterations }: Scheme): Outcome {
  const embedding = new Embedding(ending.program);
  return followPath(embedding, ending, counter, maxIterations, () => {
    const { direction, primal, dual } = rule(embedding, embedding.mu, embedding.factorize());
    embedding.move(direction, Math.min(primal, dual));
  });
}
