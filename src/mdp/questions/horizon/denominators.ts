/** With n steps left, every value is a whole multiple of 1 / (start * growth^n). */
import { bitLength, lcm } from "../../../algebra/integers.js";
import type { PrimeField } from "../../../algebra/prime-field.js";
import type { Run } from "../../../support/run.js";
import type { HorizonProblem } from "./problem.js";
import type { QuietStates } from "./quiet-states.js";

/** A common multiple that is longer than this is only bounded. */
const MAX_BITS = 2 ** 17;

export interface Denominators {
  /** Undefined if they are too long to work with. */
  readonly start: bigint | undefined;
  readonly growth: bigint | undefined;
  /** A bound on the length of the common denominator. */
  bitsAt(left: number): number;
  /** Whether the field's prime divides no denominator. */
  areUnitsIn(field: PrimeField): boolean;
}

export function denominatorsOf(
  problem: HorizonProblem,
  { steps, quietest }: QuietStates,
  run: Run,
): Denominators {
  const { tables, size, horizon, discount } = problem;
  const [amounts, totals] = [new Set<bigint>(), new Set<bigint>()];
  for (let s = 0; s < size; s++) amounts.add(problem.exactFinal(s).d);
  for (let c = 0, previous; c < tables.reward.length; c++) {
    const s = tables.stateOf[c];
    if (c % 1024 === 0) run.tick();
    if (s < size && steps[s] >= horizon && s !== quietest) continue;
    const row = tables.exactRow(c);
    if (row.reward.d !== previous?.reward.d) amounts.add(row.reward.d);
    if (row.total !== previous?.total) totals.add(row.total);
    previous = row;
  }
  const [start, chances] = [commonMultiple(amounts), commonMultiple(totals)];
  const bitsPerStep = chances.bits + bitLength(discount.exact.d - 1n);
  const all = [discount.exact.d, ...amounts, ...totals];
  return {
    start: start.value,
    growth: chances.value && chances.value * discount.exact.d,
    bitsAt: (left) => start.bits + left * bitsPerStep,
    areUnitsIn: (field) => all.every((number) => field.fromBigInt(number) !== 0),
  };
}

/** The multiple is at most 2^bits. */
function commonMultiple(numbers: Iterable<bigint>): { value: bigint | undefined; bits: number } {
  const limit = 1n << BigInt(MAX_BITS);
  let [value, furtherBits] = [1n, 0];
  for (const number of numbers) {
    if (value < limit) value = lcm(value, number);
    else furtherBits += bitLength(number);
  }
  return { value: furtherBits > 0 ? undefined : value, bits: bitLength(value - 1n) + furtherBits };
}
