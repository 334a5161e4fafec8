/** The coefficients of a policy's value as they are reported, and how sure they are. */
import { fraction, fractions, numerator, toDouble, type Fraction } from "../../algebra/fraction.js";
import { formatWide, log2Of, wide as wideBall, wideBalls, type WideBall } from "../../algebra/wide.js";
import { tabulate } from "../../support/arrays.js";
import { withinBudget } from "../../support/budget.js";
import { rewardScale } from "../chain/policy-rows.js";
import { valueUnit } from "../chain/time-units.js";
import type { Certainty } from "../results.js";
import { multiplier, readRatio, type Enclosure, type Enclosures } from "./enclosures.js";
import type { PolicyEvaluation } from "./policy-evaluation.js";

export interface Values {
  readonly certainty: Certainty;
  /** From the criterion's first order on, each by state: the gain, the bias and so on, or the discounted value. */
  readonly terms: readonly Float64Array[];
  readonly exact?: readonly (readonly Fraction[])[];
  /** For each term, its entries that are beyond the range of doubles, as text by state. */
  readonly texts?: readonly ReadonlyMap<number, string>[];
}

/** Chains with up to this many transitions are always refined, so that their values are correctly rounded. */
const SMALL_CHAIN_ARCS = 4000;
const SMALL_CHAIN_BITS = 160;
/** Otherwise a value may be off by this much of itself or of the largest reward, whichever is larger. */
const ACCURACY = 1e-7;
const LARGE_CHAIN_BITS = 40;
/** The long run is said to be far off if it begins after more steps than this. */
const ABSURD_TIME = 1e12;

/** The coefficients through `lastOrder`, in units of time and times `sign`, as sure as `aim` if the budget allows. */
export function valuesOf(evaluation: PolicyEvaluation, aim: Certainty, sign: 1 | -1, lastOrder = 0): Values {
  const { firstOrder } = evaluation.criterion;
  const orders = tabulate(lastOrder - firstOrder + 1, (k) => firstOrder + k);
  const exact = aim === "exact" ? withinBudget(() => exactValues(evaluation, orders, sign)) : undefined;
  const certified =
    exact ?? (aim === "numeric" ? undefined : withinBudget(() => certifiedValues(evaluation, orders, sign)));
  if (certified) return certified;
  const terms = orders.map((order) => {
    const [term, unit] = [evaluation.estimates.coefficients(order), unitOf(evaluation, order)];
    if (unit === fractions.one) return term;
    const inTime = multiplier(unit);
    return term.map((value) =>
      Number.isFinite(value) ? inTime({ sign: undefined, value, error: 0 }).value : value,
    );
  });
  return {
    certainty: "numeric",
    terms: sign > 0 ? terms : terms.map((term) => term.map((value) => 0 - value)),
  };
}

function unitOf({ chain, criterion }: PolicyEvaluation, order: number): Fraction {
  return valueUnit(chain.tables, criterion.discount, order);
}

function certifiedValues(evaluation: PolicyEvaluation, orders: readonly number[], userSign: 1 | -1): Values {
  const { chain } = evaluation;
  const scale = rewardScale(chain.tables, chain.policy);
  /** With `check`, undefined unless all are accurate. */
  const read = (enclosures: Enclosures, check = false): Values | undefined => {
    const terms = orders.map(() => new Float64Array(chain.size));
    const texts = orders.map(() => new Map<number, string>());
    for (let k = orders.length - 1; k >= 0; k--) {
      const inTime = multiplier(unitOf(evaluation, orders[k]));
      for (let s = 0; s < chain.size; s++) {
        const enclosure = enclosures.coefficient(s, orders[k]);
        const { sign, error } = enclosure;
        const { value, wide } = inTime(enclosure);
        if (check && !isAccurate(enclosure, scale)) return undefined;
        // What cannot be told from zero far below the last digit of a reward is reported as zero.
        terms[k][s] = sign === undefined && error <= Number.EPSILON * (scale || 1) ? 0 : userSign * value + 0;
        if (wide && !Number.isFinite(value))
          texts[k].set(s, formatWide(userSign > 0 ? wide : wideBalls.neg(wide)));
      }
    }
    return { certainty: "certified", terms, texts };
  };
  const small = chain.target.length <= SMALL_CHAIN_ARCS;
  for (const enclosures of quickEnclosures(evaluation)) {
    const values = read(enclosures, true);
    if (values) return values;
  }
  return evaluation.withPrecision(small ? SMALL_CHAIN_BITS : LARGE_CHAIN_BITS, orders.at(-1)!, read)!;
}

/** What is worth a try before refinement. */
function* quickEnclosures(evaluation: PolicyEvaluation): Generator<Enclosures> {
  if (evaluation.needsComponentwise) yield evaluation.componentwise;
  else if (evaluation.chain.target.length > SMALL_CHAIN_ARCS) {
    yield evaluation.bounded;
    yield evaluation.corrected;
  }
}

/** Whether the error is a small share of the value, or of `scale` if that is larger. */
function isAccurate({ value, error, wide }: Enclosure, scale: number): boolean {
  if (wide && wide.error <= ACCURACY * Math.abs(wide.value)) return true;
  return Number.isFinite(value) && error <= ACCURACY * Math.max(Math.abs(value), scale);
}

function exactValues(evaluation: PolicyEvaluation, orders: readonly number[], sign: 1 | -1): Values {
  const vectors = orders.map((order) => evaluation.fractions.coefficients(order));
  const exact = vectors.map(({ numerators, denominator }, k) => {
    const unit = unitOf(evaluation, orders[k]);
    const [factor, bottom] = [BigInt(sign) * unit.n, denominator * unit.d];
    return numerators.map((top) => {
      evaluation.run.tick();
      return fraction(factor * top, bottom);
    });
  });
  const terms = exact.map((term) => Float64Array.from(term, toDouble));
  const textOf = (x: Fraction) => formatWide(readRatio({ top: numerator(x), bottom: x.d }).wide!);
  const texts = exact.map(
    (term, k) =>
      new Map(term.flatMap((x, s) => (Number.isFinite(terms[k][s]) ? [] : [[s, textOf(x)] as const]))),
  );
  return { certainty: "exact", terms, exact, texts };
}

/** The value of a price term that is known to be nonzero, to seven digits or better. */
export function priceValue(evaluation: PolicyEvaluation, choice: number, order: number): number {
  const read = (enclosures: Enclosures) => enclosures.price(choice, order);
  for (const enclosures of quickEnclosures(evaluation)) {
    const term = read(enclosures);
    if (isAccurate(term, 0)) return term.value;
  }
  for (let bits = SMALL_CHAIN_BITS; ; bits *= 2) {
    const term = evaluation.withPrecision(bits, order, read);
    if (isAccurate(term, 0)) return term.value;
  }
}

/** The longest expected time to settle into the long run, as text, if that is absurdly long and can be found. */
export function absurdSettlingTime(evaluation: PolicyEvaluation): string | undefined {
  if (!evaluation.needsComponentwise && evaluation.errorConstant <= ABSURD_TIME) return undefined;
  const longer = (a: WideBall, b: WideBall) => (log2Of(b) > log2Of(a) && b.error < b.value / 2 ? b : a);
  const times = withinBudget(() => tabulate(evaluation.chain.size, (s) => evaluation.timeToReference(s)));
  const longest = times?.reduce(longer, wideBalls.zero);
  const inTime =
    longest &&
    wideBalls.mul(longest, wideBall(toDouble(evaluation.chain.tables.timing?.step ?? fractions.one)));
  return inTime && Math.min(log2Of(longest), log2Of(inTime)) > Math.log2(ABSURD_TIME)
    ? formatWide(inTime, 2)
    : undefined;
}
