/** What a policy gives from a start: the mean of its values, and where the time is spent. */
import { dot, formatFraction, fraction, toDouble, type Fraction } from "../../algebra/fraction.js";
import { quotientToDouble } from "../../algebra/integers.js";
import type { Shares } from "../evaluation/shares/shares.js";
import type { Values } from "../evaluation/values.js";
import type { Distribution } from "../model/distribution.js";
import type { Mdp } from "../model/mdp.js";
import type { LabelShare } from "../results.js";

/** The mean of the first term, which is the gain or the discounted value. */
export function meanOf(start: Distribution, { terms, exact }: Values): { value: number; exact?: Fraction } {
  if (exact === undefined) {
    return { value: [...start].reduce((sum, [s, chance]) => sum + toDouble(chance) * terms[0][s], 0) };
  }
  const mean = dot(
    [...start.values()],
    Array.from(start.keys(), (s) => exact[0][s]),
  );
  return { value: toDouble(mean), exact: mean };
}

export function shareOf(
  { numerators, denominator }: Shares,
  states: Iterable<number>,
  isExact: boolean,
): Omit<LabelShare, "label"> {
  let sum = 0n;
  for (const s of states) sum += numerators[s];
  const share = Math.min(1, quotientToDouble(sum, denominator));
  return isExact ? { share, exact: formatFraction(fraction(sum, denominator)) } : { share };
}

export function labelShares({ labels }: Mdp, shares: Shares, isExact: boolean): LabelShare[] {
  return Array.from(labels.stateLabels ?? [], ([label, states]) => ({
    label,
    ...shareOf(shares, states, isExact),
  }));
}
