/**
 * The optimal value on the scale of one step's reward: (1 - b) v(b) at discount b. It is the immediate reward at
 * b = 0, continuous at the breakpoints, and the gain at b = 1. The numbers are plain doubles, for drawing.
 */
import { fractions, fromDouble } from "../../algebra/fraction.js";
import { Run } from "../../support/run.js";
import { discountOf } from "../chain/discount.js";
import { discountPerStep } from "../chain/time-units.js";
import { BLACKWELL, discounted } from "../evaluation/criterion.js";
import { Task } from "../methods/task.js";
import { userSign, type Mdp } from "../model/mdp.js";
import { choiceOf, resolvePolicy } from "../model/policy.js";
import type { Sensitivity } from "./results.js";

/** Each point is one evaluation of a policy, so a large model gets fewer. */
const TRANSITIONS_IN_ALL = 2e6;
const FEWEST_POINTS = 12;
const MOST_POINTS = 100;

export function affordablePoints({ tables }: Mdp): number {
  return Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, Math.floor(TRANSITIONS_IN_ALL / tables.next.length)));
}

/** For each state, its value at each horizon 1 / (1 - b), in the user's sign. The horizons must ascend. */
export function valueCurves(
  mdp: Mdp,
  { intervals, breakpoints }: Sensitivity,
  states: readonly string[],
  horizons: readonly number[],
  run = new Run(),
): number[][] {
  const task = new Task(mdp.tables, BLACKWELL, "numeric", run);
  const indices = states.map((state) => mdp.indexOf(state));
  const policy = resolvePolicy(mdp, intervals[0].changes);
  const curves = states.map((): number[] => []);
  let passed = 0;
  for (const horizon of horizons) {
    for (; passed < breakpoints.length && breakpoints[passed].horizon <= horizon; passed++) {
      for (const { state, to } of breakpoints[passed].switches) {
        policy[mdp.indexOf(state)] = choiceOf(mdp, { state, action: to });
      }
    }
    run.enter("drawing the curves", curves[0].length / horizons.length);
    const discount = discountPerStep(
      mdp.tables,
      discountOf(fractions.sub(fractions.one, fromDouble(1 / horizon))),
    );
    const [criterion, perStep] =
      horizon === Infinity ? [BLACKWELL, 1] : [discounted(discount), discount.complement];
    const values = task.evaluate(policy, criterion).estimates.coefficients(criterion.firstOrder);
    const scale = userSign(mdp) * perStep;
    indices.forEach((s, k) => curves[k].push(scale * values[s]));
  }
  return curves;
}
