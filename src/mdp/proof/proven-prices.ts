/**
 * Proven prices. Each step settles what it can and leaves the rest to a costlier one. A term is only ever
 * decided when all earlier terms of its price are known to be zero.
 */
import { finishesInBudget } from "../../support/budget.js";
import { Chain } from "../chain/chain.js";
import { PolicyEvaluation, type Enclosures } from "../evaluation/policy-evaluation.js";
import { SparseSolvers } from "../evaluation/solvers/selection.js";
import { settleByCoalescence } from "./coalescence.js";
import { settleExactTies } from "./exact-ties.js";
import { skipZeroTerms } from "./finite-fields.js";
import { settleEquals, skipForcedZeros } from "./inspection.js";
import { settleByLumping } from "./lumping.js";
import { Prices } from "./prices.js";
import { restrict, type Restriction } from "./restriction.js";

/** The precision of the first refinement, in bits below the largest reward. */
export const FIRST_BITS = 128;
const NARROW_MARGIN = 2 ** 16;
const WORTH_RESTRICTING = 1000;

interface ProofOptions {
  /** Every comparison in exact arithmetic. */
  readonly exact: boolean;
  /** Go on after a step that finds an improvement. */
  readonly complete: boolean;
}

/** Closes some open prices, or moves them on to a later order. */
type ProofStep = (evaluation: PolicyEvaluation, prices: Prices) => unknown;

/** Runs a step unless there is nothing left to do. True if it ran to its end. */
type Attempt = (step: ProofStep) => boolean;

/** Choices stay open only if an improvement cut the work short or the budget ran out. */
export function provePrices(evaluation: PolicyEvaluation, options: ProofOptions): Prices {
  const { chain } = evaluation;
  const prices = new Prices(chain.tables, chain.policy);
  const attempt: Attempt = (step) => {
    if (prices.open.length === 0 || (!options.complete && prices.improving.length > 0)) return false;
    evaluation.run.tick();
    return finishesInBudget(() => step(evaluation, prices));
  };
  skipForcedZeros(chain, prices);
  if (options.exact) proveExactly(evaluation, prices, attempt);
  else proveByBounds(evaluation, prices, options, attempt);
  return prices;
}

function proveByBounds(
  evaluation: PolicyEvaluation,
  prices: Prices,
  options: ProofOptions,
  attempt: Attempt,
): void {
  const { chain, lastOrder } = evaluation;
  let bits = FIRST_BITS;
  let narrowest = Infinity;
  let mostPrecise: Enclosures | undefined;
  const bound = () => readTerms(evaluation.bounded, prices, lastOrder);
  const refine = () => {
    const deepest = prices.open.reduce((most, choice) => Math.max(most, prices.order[choice]), -1);
    evaluation.withPrecision(bits, deepest, (enclosures) => {
      narrowest = readTerms(enclosures, prices, lastOrder);
      mostPrecise = enclosures;
    });
  };

  attempt(bound);
  attempt(() => settleEquals(prices));
  attempt(settleByCoalescence);
  let part: Restriction | undefined;
  if (chain.size >= WORTH_RESTRICTING) attempt(() => (part = restrict(chain, prices.open, chain.size / 2)));
  if (part !== undefined) return proveOnPart(evaluation, part, prices, options);
  // Gaps just above the error suggest more gaps just below it, and those are cheaper to find than ties.
  while (attempt(refine) && narrowest < NARROW_MARGIN) bits *= 2;
  attempt(() => settleByLumping(evaluation, prices, mostPrecise));
  if (!attempt(skipZeroTerms)) return;
  // Every open term is now known to be nonzero, so enough precision will show its sign.
  attempt(bound);
  while (attempt(refine)) bits *= 2;
}

function proveOnPart(
  { criterion, budget, run }: PolicyEvaluation,
  part: Restriction,
  prices: Prices,
  options: ProofOptions,
): void {
  const chain = new Chain(part.tables, part.policy, criterion.discount);
  const solver = () => new SparseSolvers(run).solverFor(chain);
  const proved = provePrices(new PolicyEvaluation(chain, criterion, solver, budget, run), options);
  const open = new Set(proved.open);
  const sizes = new Map(proved.improving.map(({ choice, size }) => [choice, size]));
  const local = new Map(Array.from(part.original, (choice, c) => [choice, c]));
  prices.settle((choice) => {
    const c = local.get(choice)!;
    prices.order[choice] = proved.order[c];
    if (proved.sign[c] !== 0) prices.decide(choice, proved.sign[c] > 0 ? 1 : -1, sizes.get(c) ?? 0);
    return !open.has(c);
  });
}

function proveExactly(evaluation: PolicyEvaluation, prices: Prices, attempt: Attempt): void {
  const { chain, lastOrder } = evaluation;
  const read = () => readTerms(evaluation.exact, prices, lastOrder);
  attempt(() => settleEquals(prices));
  attempt(settleByCoalescence);
  if (!attempt(read)) return;
  if (chain.classCount > 1) attempt(read);
  attempt(() => settleByLumping(evaluation, prices, evaluation.exact));
  if (lastOrder > 1) attempt(settleExactTies);
  while (attempt(read));
}

/**
 * Reads the current term of each open choice: a sign decides it, and a known zero moves it on one order.
 * Returns the narrowest margin of a decision, as a multiple of its error.
 */
function readTerms(enclosures: Enclosures, prices: Prices, lastOrder: number): number {
  let narrowest = Infinity;
  prices.settle((choice) => {
    const { sign, value, error } = enclosures.price(choice, prices.order[choice]);
    if (sign === 0) return ++prices.order[choice] > lastOrder;
    if (sign === undefined) return false;
    prices.decide(choice, sign, value);
    if (Math.abs(value) < narrowest * error) narrowest = Math.abs(value) / error;
    return false;
  });
  return narrowest;
}
