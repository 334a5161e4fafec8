/** From the user's options to the numbers of a finite-horizon problem. */
import { fractions, parseFraction, type Fraction } from "../../../algebra/fraction.js";
import { exactValue, numberFault, toNumber, type Numeric } from "../../../algebra/numeric.js";
import { InputError, quote, shownValue } from "../../../support/errors.js";
import { discountOf, NO_DISCOUNT, type Discount } from "../../chain/discount.js";
import { refuseTime, tablesOf, userSign, type Mdp } from "../../model/mdp.js";
import { rowsOfStage } from "../../model/stages.js";
import type { Tables } from "../../model/tables.js";
import { givenDiscount } from "../options.js";
import type { FinalEntry, FinalValues, HorizonOptions } from "./results.js";

/** Time is counted as the steps that are left: `horizon` at the first step, and 1 at the last. */
export interface HorizonProblem {
  readonly tables: Tables;
  readonly actionOf: Int32Array;
  readonly size: number;
  readonly horizon: number;
  readonly discount: Discount;
  /** To be maximised. Only a zero is the double 0. */
  readonly final: Float64Array;
  exactFinal(state: number): Fraction;
  /** For each state, the index in `firstChoice` of its choices at that step. */
  rowsAt(left: number): Int32Array;
}

export function problemOf(mdp: Mdp, options: HorizonOptions): HorizonProblem {
  refuseTime(mdp, "a horizon (--horizon)");
  const tables = tablesOf(mdp, { stages: true });
  const { stages } = mdp.labels;
  const { horizon } = options;
  if (stages && horizon > stages.labels.length) {
    const most = stages.labels.length;
    throw new InputError(
      `the horizon is ${horizon}, but each step needs a stage and the model has only ${most}`,
    );
  }
  const ownRows = new Int32Array(mdp.states.length).map((_, s) => s);
  return {
    tables,
    actionOf: mdp.labels.actionOf,
    size: ownRows.length,
    horizon,
    discount: discountFor(mdp, options),
    ...finalValues(mdp, options.final ?? []),
    rowsAt: (left) => (stages ? rowsOfStage(stages, horizon - left) : ownRows),
  };
}

function discountFor(mdp: Mdp, options: HorizonOptions): Discount {
  const discount = givenDiscount(options);
  if (options.criterion === undefined && discount === undefined) return NO_DISCOUNT;
  const given = discount ?? mdp.discount;
  if (given === undefined) throw new InputError("the criterion discounted needs a discount (--discount)");
  return parseHorizonDiscount(given);
}

export function parseHorizonDiscount(given: Numeric): Discount {
  const exact = parseFraction(String(given));
  if (exact && fractions.sign(exact) >= 0 && fractions.compare(exact, fractions.one) <= 0)
    return discountOf(exact);
  throw new InputError(
    `with a horizon, the discount must be a number from 0 to 1, not ${quote(String(given))}`,
  );
}

function finalValues(mdp: Mdp, given: FinalValues): Pick<HorizonProblem, "final" | "exactFinal"> {
  const entries = finalEntries(given);
  const sign = userSign(mdp);
  const final = new Float64Array(mdp.states.length);
  const written = new Map<number, Numeric>();
  for (const { state, value, line } of entries) {
    const place = { file: entries.file, line };
    const s = mdp.indexOf(state, place);
    if (written.has(s)) throw new InputError(`state ${quote(String(state))} has two final values`, place);
    const number = typeof value === "string" ? value.trim() : value;
    final[s] = sign * toNumber(number) + 0;
    if (!Number.isFinite(final[s])) {
      const subject = `the final value${shownValue(number)} of state ${quote(String(state))}`;
      throw new InputError(`${subject} ${numberFault(number)}`, place);
    }
    written.set(s, number);
  }
  const exactFinal = (s: number): Fraction => {
    if (final[s] === 0) return fractions.zero;
    const value = exactValue(written.get(s)!);
    return sign > 0 ? value : fractions.neg(value);
  };
  return { final, exactFinal };
}

function finalEntries(given: FinalValues): readonly FinalEntry[] & { readonly file?: string } {
  const shape = "the final values must be a list of { state, value }, a map or an object";
  if (typeof given !== "object" || ArrayBuffer.isView(given)) throw new InputError(shape);
  if (Array.isArray(given)) {
    if (!given.every((entry) => typeof entry === "object" && entry !== null)) throw new InputError(shape);
    return given as readonly FinalEntry[];
  }
  const pairs = given instanceof Map ? [...given] : Object.entries(given);
  return (pairs as [string, Numeric][]).map(([state, value]) => ({ state, value }));
}

/** Whether a choice is worth just its reward, so many steps from the end. */
export function paysOnlyNow(
  { tables, discount, final }: HorizonProblem,
  left: number,
  choice: number,
): boolean {
  if (discount.exact.n === 0n) return true;
  if (left > 1) return false;
  const { firstTransition, next } = tables;
  for (let e = firstTransition[choice]; e < firstTransition[choice + 1]; e++) {
    if (final[next[e]] !== 0) return false;
  }
  return true;
}

export function haveEqualRewards(tables: Tables, a: number, b: number): boolean {
  return tables.sameReward?.(a, b) === true || tables.exactRow(a).reward.equals(tables.exactRow(b).reward);
}
