/** From the user's options to limits with an exact amount for each choice. */
import { fractions, type Fraction } from "../../../algebra/fraction.js";
import { exactValue, numberFault, toNumber } from "../../../algebra/numeric.js";
import { methodNamed } from "../../../lp/registry.js";
import { InputError, quote, shownValue } from "../../../support/errors.js";
import type { Criterion } from "../../evaluation/criterion.js";
import { parseLimits, type WrittenLimit } from "../../model/amounts.js";
import type { Mdp } from "../../model/mdp.js";
import { criterionOf, givenDiscount } from "../options.js";
import type { LimitOptions } from "./results.js";

/** As an upper limit: the amounts and the bound of a lower one are negated. */
export interface Limit extends WrittenLimit {
  readonly amounts: readonly Fraction[];
  readonly most: Fraction;
}

const REFUSED = ["target", "horizon", "final", "order", "method", "explain"];

/** It checks the options too. */
export function limitCriterion(options: LimitOptions, ownDiscount?: string): Criterion {
  const other = REFUSED.find((name) => Reflect.get(options, name) !== undefined);
  if (other !== undefined) throw new InputError(`a limit (--limit) cannot be combined with --${other}`);
  parseLimits(options.limit);
  if (options.lpMethod !== undefined) methodNamed(options.lpMethod);
  const discount = givenDiscount(options);
  const name: string = options.criterion ?? (discount === undefined ? "blackwell" : "discounted");
  if (name === "gain" || name === "discounted")
    return criterionOf({ criterion: name, discount }, ownDiscount);
  throw new InputError(
    `a limit needs --criterion gain or a discount, and cannot be combined with the criterion ${name}`,
  );
}

export function limitsOf(mdp: Mdp, options: LimitOptions, warnings: string[]): Limit[] {
  const limits = parseLimits(options.limit).map((limit) => {
    const signed = (x: Fraction) => (limit.relation === "<=" ? x : fractions.neg(x));
    return {
      ...limit,
      amounts: amountsOf(mdp, limit.column, options).map(signed),
      most: signed(limit.bound),
    };
  });
  for (const name of new Set([
    ...(mdp.labels.amounts?.keys() ?? []),
    ...Object.keys(options.amounts ?? {}),
  ])) {
    if (!limits.some(({ column }) => column === name))
      warnings.push(`no limit names ${quote(name)}, so it has no effect`);
  }
  return limits;
}

function amountsOf(mdp: Mdp, column: string, { amounts }: LimitOptions): Fraction[] {
  const { stateOf } = mdp.tables;
  const held = mdp.labels.amounts?.get(column);
  if (!Object.hasOwn(amounts ?? {}, column)) {
    if (held)
      return Array.from(stateOf, (_, c) =>
        mdp.actionAt(c) === null ? fractions.zero : held.exactRow(c).reward,
      );
    throw new InputError(
      `the model holds no column ${quote(column)}: give the option limit when it is read from CSV or rows, or the option amounts here`,
    );
  }
  const amountOf = amounts![column];
  if (held) throw new InputError(`${quote(column)} is both a column of the model and one of the amounts`);
  if (typeof amountOf !== "function")
    throw new InputError(`the amounts of ${quote(column)} must be a function of a state and an action`);
  return Array.from(stateOf, (s, choice) => {
    const action = mdp.actionAt(choice);
    const amount = action === null ? 0 : amountOf(mdp.states[s], action);
    if (Number.isFinite(toNumber(amount))) return exactValue(amount);
    const owner = `state ${quote(mdp.states[s])}, action ${quote(action!)}`;
    throw new InputError(
      `the amount${shownValue(amount)} of ${quote(column)} in ${owner} ${numberFault(amount)}`,
    );
  });
}
