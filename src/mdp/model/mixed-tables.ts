/** The Markov chain of a randomised policy, as a model with one choice in each state. */
import { fraction, fractions, overCommonDenominator, toDouble } from "../../algebra/fraction.js";
import { gcd } from "../../algebra/integers.js";
import type { Distribution } from "./distribution.js";
import type { ExactRow } from "./exact-rows.js";
import type { Tables } from "./tables.js";

/**
 * `mixes` has a distribution over the choices of each state, whose transitions are set side by side. A product of two
 * chances takes two more roundings, which a row with at least one more transition is allowed.
 */
export function mixedTables(tables: Tables, mixes: readonly Distribution[]): Tables {
  const { stateCount, firstTransition: first } = tables;
  const firstTransition = new Int32Array(stateCount + 1);
  mixes.forEach((mix, s) => {
    firstTransition[s + 1] = [...mix.keys()].reduce(
      (end, c) => end + first[c + 1] - first[c],
      firstTransition[s],
    );
  });
  const next = new Int32Array(firstTransition[stateCount]);
  const probability = new Float64Array(next.length);
  const [reward, rewardError] = [new Float64Array(stateCount), new Float64Array(stateCount)];
  mixes.forEach((mix, s) => {
    let at = firstTransition[s];
    for (const [c, exact] of mix) {
      const chance = toDouble(exact);
      for (let e = first[c]; e < first[c + 1]; e++, at++) {
        next[at] = tables.next[e];
        probability[at] = Math.max(chance * tables.probability[e], Number.MIN_VALUE);
      }
      const [size, error] = [Math.abs(tables.reward[c]), tables.rewardError[c]];
      const rounding =
        (mix.size + 2) * Number.EPSILON * chance * (size + error) + (1 + size + error) * 1e-300;
      reward[s] += chance * tables.reward[c];
      rewardError[s] += chance * error + (mix.size === 1 || size + error === 0 ? 0 : rounding);
    }
  });
  const rows = new Array<ExactRow | undefined>(stateCount);
  const firstChoice = Int32Array.from({ length: stateCount + 1 }, (_, s) => s);
  return {
    stateCount,
    firstChoice,
    stateOf: firstChoice.subarray(0, stateCount),
    firstTransition,
    next,
    probability,
    reward,
    rewardError,
    exactRow: (s) => (rows[s] ??= mixedRow(tables, mixes[s])),
    sameNumbers: (a, b) => a === b,
  };
}

function mixedRow(tables: Tables, mix: Distribution): ExactRow {
  const rows = Array.from(mix.keys(), (choice) => tables.exactRow(choice));
  if (rows.length === 1) return rows[0];
  const chances = [...mix.values()];
  const scales = overCommonDenominator(
    rows.map(({ total }, k) => fractions.div(chances[k], fraction(total))),
  );
  const weights = rows.flatMap((row, k) => row.weights.map((weight) => weight * scales.numerators[k]));
  const divisor = weights.reduce((common, weight) => gcd(common, weight));
  return {
    weights: weights.map((weight) => weight / divisor),
    total: scales.denominator / divisor,
    reward: rows.reduce(
      (sum, row, k) => fractions.add(sum, fractions.mul(chances[k], row.reward)),
      fractions.zero,
    ),
  };
}
