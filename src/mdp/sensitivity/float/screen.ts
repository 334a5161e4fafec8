/**
 * Rules out in plain doubles the prices that cannot reach zero within a step. A price is read only as far as it must
 * be: after each term, the norms of the later ones may show that they cannot make up the rest.
 */
import { isNegativeToOne, slackOf } from "../../../algebra/taylor-model.js";
import type { DoubleTerm } from "./double-terms.js";
import { UNDERFLOW } from "./norms.js";
import { meanOf } from "./precise-rows.js";
import { MOST_TERMS, type PriceSeries } from "./series.js";

/** A price is left to a finer test if it is within this factor of its rounding. */
const LEGIBLE = 100;
const scratch = new Float64Array(MOST_TERMS + 1);

export class Screen {
  /** For each choice, its first term rounded up, and (p' + p) y. */
  private readonly first: Float64Array;
  private readonly weights: Float64Array | undefined;

  constructor(private readonly series: PriceSeries<DoubleTerm>) {
    const { tables, policy } = series.chain;
    const { stateOf, reward, rewardError } = tables;
    const { values, means } = series.terms[0].rough;
    const { graded } = series.norm;
    const first = (this.first = new Float64Array(stateOf.length));
    const weights = (this.weights = graded && new Float64Array(stateOf.length));
    for (let c = 0; c < stateOf.length; c++) {
      const s = stateOf[c];
      const own = policy[s];
      if (c === own) continue;
      const gap = reward[c] - reward[own];
      const mayDiffer = !graded || gap !== 0 || !series.rows.haveOneReward(c, own);
      const error = mayDiffer ? rewardError[c] + rewardError[own] + 1e-11 * Math.abs(gap) : 0;
      first[c] = meanOf(tables, c, values) - means[s] + gap + error + UNDERFLOW;
      if (weights) weights[c] = 1.001 * (meanOf(tables, c, graded.y) + graded.means[s]);
    }
  }

  /**
   * The choices whose prices are not shown negative from u = 0 to `reach`, here or, if they are tiny, by `finer`. Those
   * of which doubles see neither value nor slope go to `giveUp` instead, if that is given.
   */
  filter(
    choices: readonly number[],
    reach: number,
    finer: (choice: number) => boolean,
    giveUp?: (choice: number) => void,
  ): number[] {
    const { first, weights } = this;
    const { terms, length, remainder, norm, chain } = this.series;
    const { tables } = chain;
    const slack = slackOf(length);
    const powers = [1];
    for (let k = 0; k < length; k++) powers.push(powers[k] * reach);
    const errors = terms.map(({ error, rough }, k) => (error + rough.error + slack * rough.size) * powers[k]);
    const noise = terms.reduce((sum, { rough }, k) => sum + rough.error * powers[k], 0);
    /** A bound on all the terms from the k-th on. */
    const rest = powers.map((power) => (1 + slack) * remainder * power);
    for (let k = length - 1; k > 0; k--) rest[k] = rest[k + 1] + errors[k] + terms[k].rough.size * powers[k];

    const termOf = (c: number, k: number): number =>
      meanOf(tables, c, terms[k].rough.values) - terms[k].rough.means[tables.stateOf[c]];
    const isNegative = (c: number, weight: number): boolean => {
      let most = (scratch[0] = first[c] + weight * errors[0]);
      for (let k = 1; k < length; k++) {
        const term = termOf(c, k) * powers[k] + weight * errors[k];
        scratch[k] = term;
        most += Math.max(0, term);
        if (most + weight * rest[k + 1] < 0) return true;
      }
      scratch[length] = weight * rest[length];
      return isNegativeToOne(scratch, length + 1);
    };
    const left: number[] = [];
    const [later, flat] = [errors[0] + rest[1], 2 * norm.flat];
    for (let k = 0; k < choices.length; k++) {
      const c = choices[k];
      const weight = weights ? weights[c] : flat;
      if (first[c] + weight * later < 0) continue;
      const least = LEGIBLE * weight * (errors[0] + noise);
      if (giveUp && Math.abs(first[c]) <= least && Math.abs(termOf(c, 1)) <= least) giveUp(c);
      else if (!(-first[c] > least ? isNegative(c, weight) : finer(c))) left.push(c);
    }
    return left;
  }
}
