/**
 * Proven prices. Each step settles what it can and leaves the rest to a costlier one. A term is only ever
 * decided when all earlier terms of its price are known to be zero.
 */
import { maxAbs } from "../../support/arrays.js";
import { finishesInBudget } from "../../support/budget.js";
import { Chain } from "../chain/chain.js";
import type { Enclosures } from "../evaluation/enclosures.js";
import { PolicyEvaluation } from "../evaluation/policy-evaluation.js";
import { SparseSolvers } from "../evaluation/solvers/selection.js";
import { settleByCoalescence } from "./coalescence.js";
import { boundEstimates, estimateTerms } from "./estimated-prices.js";
import { settleExactTies } from "./exact-ties.js";
import { skipZeroTerms } from "./finite-fields.js";
import { settleDeadEnds, settleEquals, skipForcedZeros } from "./inspection.js";
import { settleByLumping } from "./lumping.js";
import { Prices, type Advantage } from "./prices.js";
import { restrict, type Restriction } from "./restriction.js";

/** The precision of the first refinement, in bits below the largest reward. */
export const FIRST_BITS = 128;
/** A term within this factor of its error suggests others just below it, and those are cheaper to find than ties. */
const NARROW_MARGIN = 2 ** 32;
/** From this many states on, it pays to try the steps that can spare a refinement or a factorization. */
const LARGE_CHAIN = 1000;
/** Values below this share of the largest would take too many passes of refinement to see. */
const OUT_OF_RANGE = 2 ** -512;

/** What a method that goes on from the prices lends to their proof. */
export interface SearchHints {
  /** The precision at which the last improvements were found, or 0. The proof starts from it, and updates it. */
  bits: number;
  /** Whether a choice may enter the policy without proof. */
  mayEnter(choice: number): boolean;
}

export interface ProofOptions {
  /** Every comparison in exact arithmetic. */
  readonly exact?: boolean;
  /** Go on after a step that finds an improvement. */
  readonly complete?: boolean;
  readonly hints?: SearchHints;
  /** What `estimatePrices` found from the same evaluation's own terms. */
  readonly estimate?: Prices;
}

/** Closes some open prices, or moves them on to a later order. */
type ProofStep = (evaluation: PolicyEvaluation, prices: Prices) => unknown;

/** Runs a step unless there is nothing left to do. True if it ran to its end. */
type Attempt = (step: ProofStep, evenIfImprovable?: boolean) => boolean;

/** Choices stay open only if an improvement cut the work short or the budget ran out. */
export function provePrices(evaluation: PolicyEvaluation, options: ProofOptions): Prices {
  const { chain } = evaluation;
  const prices = new Prices(chain.tables, chain.policy);
  const attempt: Attempt = (step, evenIfImprovable = options.complete) => {
    if (prices.open.length === 0 || (!evenIfImprovable && prices.improving.length > 0)) return false;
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
  const { hints, complete } = options;
  const large = chain.size >= LARGE_CHAIN;
  let bits = hints?.bits || FIRST_BITS;
  let narrowest = Infinity;
  let mostPrecise: Enclosures | undefined;
  const bound = () => readTerms(evaluation.bounded, prices, lastOrder);
  const boundByState = () => readTerms(evaluation.componentwise, prices, lastOrder);
  const refineTo = (order: number) =>
    evaluation.withPrecision(bits, order, (enclosures) => {
      narrowest = readTerms(enclosures, prices, lastOrder, order);
      mostPrecise = enclosures;
    });
  // A search gains most from seeing the large and the small improvements at once.
  const thorough = complete || hints !== undefined;

  const { estimate } = options;
  const metastable = prices.open.length > 0 && evaluation.needsComponentwise;
  if (estimate && !metastable) attempt(() => boundEstimates(evaluation, estimate, prices));
  attempt(metastable ? boundByState : bound, thorough);
  attempt(() => settleEquals(prices), thorough);
  attempt(settleByCoalescence, thorough);
  if (large && !hints?.bits && !metastable) {
    attempt(() => readTerms(evaluation.corrected, prices, lastOrder), thorough);
  }
  let part: Restriction | undefined;
  if (large) attempt(() => (part = restrict(chain, prices.open, chain.size / 2)), thorough);
  if (part !== undefined) return proveOnPart(evaluation, part, prices, options);

  const byState = metastable || (prices.open.length > 0 && underflows(evaluation, prices));
  const first = openOrders(prices).lowest;
  if (byState && !metastable) attempt(boundByState, thorough);
  if (!byState) {
    // Once there are improvements, smaller ones are looked for only if many choices are open: these will change them.
    while (attempt(() => refineTo(first), thorough) && narrowest < NARROW_MARGIN) {
      const left = prices.open.filter((choice) => prices.order[choice] === first).length;
      if (left === 0 || (!complete && prices.improving.length > 0 && 20 * left < chain.size)) break;
      bits *= 2;
    }
    if (hints && prices.improving.length > 0) hints.bits = bits;
  }
  if (!byState && openOrders(prices).highest > first) attempt(bound);
  if (hints && large && !byState) attempt(() => suspectDeeperTerms(evaluation, prices, hints));
  if (prices.suspected.length > 0) return;

  attempt(settleDeadEnds);
  attempt(() => settleByLumping(evaluation, prices, mostPrecise));
  if (!attempt(skipZeroTerms)) return;
  // Every open term is now known to be nonzero, so enough precision will show its sign.
  attempt(byState ? boundByState : bound);
  while (attempt(() => refineTo(openOrders(prices).highest))) bits *= 2;
}

function openOrders({ open, order }: Prices): { lowest: number; highest: number } {
  return {
    lowest: open.reduce((least, choice) => Math.min(least, order[choice]), Infinity),
    highest: open.reduce((most, choice) => Math.max(most, order[choice]), -1),
  };
}

/** Whether an open choice lies where the values are far below the largest. */
function underflows({ chain, estimates }: PolicyEvaluation, { open }: Prices): boolean {
  const { values } = estimates.step(0);
  const least = OUT_OF_RANGE * maxAbs(values);
  const tiny = (choice: number, limit: number) => Math.abs(values[chain.tables.stateOf[choice]]) < limit;
  return open.some((choice) => tiny(choice, least) && !tiny(choice, Number.MIN_VALUE));
}

/**
 * Proving ties costs much, and is wasted on a policy that will be left. So the open terms are first taken to be zero,
 * and the next ones estimated. Choices that then look better, and may enter without proof, become `suspected`.
 */
function suspectDeeperTerms(evaluation: PolicyEvaluation, prices: Prices, hints: SearchHints): void {
  const order = 1 + openOrders(prices).lowest;
  if (order > Math.min(1, evaluation.lastOrder)) return;
  const presumed = prices.open.filter((choice) => prices.order[choice] < order);
  const deeper = new Prices(prices.tables, prices.policy);
  deeper.open = presumed.slice();
  estimateTerms(evaluation, deeper, evaluation.estimates.pair(order), order);
  prices.suspected = deeper.improving.filter(({ choice }) => hints.mayEnter(choice));
  if (prices.suspected.length === 0) return;
  prices.noise = deeper.noise;
  for (const choice of presumed) {
    prices.order[choice] = order;
    prices.term[choice] = deeper.term[choice];
  }
}

function proveOnPart(
  { criterion, budget, run }: PolicyEvaluation,
  part: Restriction,
  prices: Prices,
  options: ProofOptions,
): void {
  const chain = new Chain(part.tables, part.policy, criterion.discount);
  const solver = () => new SparseSolvers(run).solverFor(chain);
  const whole = options.hints;
  const hints = whole && {
    bits: whole.bits,
    mayEnter: (choice: number) => whole.mayEnter(part.original[choice]),
  };
  const proved = provePrices(
    new PolicyEvaluation(chain, criterion, solver, { budget, run, limbRows: new Map() }),
    {
      complete: options.complete,
      hints,
    },
  );
  if (whole) whole.bits = hints!.bits;
  const open = new Set(proved.open);
  const local = new Int32Array(prices.sign.length);
  part.original.forEach((choice, c) => (local[choice] = c));
  const inWhole = (entry: Advantage) => ({ ...entry, choice: part.original[entry.choice] });
  for (const entry of proved.improving) prices.improving.push(inWhole(entry));
  prices.suspected = proved.suspected.map(inWhole);
  prices.noise = proved.noise;
  prices.settle((choice) => {
    const c = local[choice];
    prices.order[choice] = proved.order[c];
    prices.sign[choice] = proved.sign[c];
    prices.term[choice] = proved.term[c];
    if (proved.exponent) (prices.exponent ??= new Int32Array(local.length))[choice] = proved.exponent[c];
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
 * Reads the current term of each open choice, `through` some order: a sign decides it, and a known zero moves it on one
 * order. Returns the narrowest margin of a decision, as a multiple of its error.
 */
function readTerms(enclosures: Enclosures, prices: Prices, lastOrder: number, through = Infinity): number {
  let narrowest = Infinity;
  prices.settle((choice) => {
    if (prices.order[choice] > through) return false;
    const term = enclosures.price(choice, prices.order[choice]);
    const { sign } = term;
    const { value, error } = term.wide ?? term;
    prices.enclose(choice, term);
    if (sign === 0) return ++prices.order[choice] > lastOrder;
    if (sign !== undefined && Math.abs(value) < narrowest * error) narrowest = Math.abs(value) / error;
    return false;
  });
  return narrowest;
}
