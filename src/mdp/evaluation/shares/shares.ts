/**
 * The long-run share of time in each state, from a start distribution: the chance of ending in the state's class, times
 * the state's part in the visits of one cycle from the reference state of that class.
 */
import { fraction, fractions, overCommonDenominator, type Fraction } from "../../../algebra/fraction.js";
import { lcm } from "../../../algebra/integers.js";
import type { RationalVector } from "../../../linalg/lifting.js";
import { breadthFirst } from "../../../linalg/sparse/graph.js";
import { tabulate } from "../../../support/arrays.js";
import { withinBudget } from "../../../support/budget.js";
import type { Chain } from "../../chain/chain.js";
import type { Certainty } from "../../results.js";
import type { PolicyEvaluation } from "../policy-evaluation.js";
import { VisitEquations } from "./visit-equations.js";

export interface Shares extends RationalVector {
  readonly certainty: Certainty;
}

/** Positive chances by state. */
type Chances = ReadonlyMap<number, Fraction>;

/** Shares that are not exact are rounded to multiples of its inverse. */
const GRID = 1n << 256n;

/**
 * For an evaluation without a discount. If certified, their errors sum to less than 1e-12. Undefined if even an
 * estimate is out of reach.
 */
export function sharesOf(evaluation: PolicyEvaluation, start: Chances, aim: Certainty): Shares | undefined {
  const equations = new VisitEquations(evaluation);
  const attempt = (certainty: Certainty, solve: (b: RationalVector) => RationalVector) => {
    const shares = withinBudget(() => sharesBy(solve, equations, start, certainty === "exact"));
    return shares && { ...shares, certainty };
  };
  return (
    (aim === "exact" ? attempt(aim, (b) => equations.exact(b)) : undefined) ??
    (aim === "numeric" ? undefined : attempt("certified", (b) => equations.certified(b))) ??
    attempt("numeric", (b) => equations.estimate(b))
  );
}

function sharesBy(
  solve: (b: RationalVector) => RationalVector,
  { chain, references }: VisitEquations,
  start: Chances,
  isExact: boolean,
): RationalVector {
  const { size, classOf, components } = chain;
  const reached = new Set(breadthFirst(chain, [start.keys()]).map((s) => classOf[s]));
  const ends = Array.from(references).filter((s) => reached.has(classOf[s]));
  const arrivals =
    ends.length === 1 ? byState(size, [[ends[0], fractions.one]]) : solve(byState(size, [...start]));

  const isAlone = (s: number) =>
    components.start[components.of[s] + 1] === components.start[components.of[s]] + 1;
  const steps = ends.filter((s) => !isAlone(s)).flatMap((s) => firstSteps(chain, s));
  const visits = [...(steps.length > 0 ? solve : (b: RationalVector) => b)(byState(size, steps)).numerators];
  for (const s of ends) if (isAlone(s)) visits[s] = 1n;
  const cycles = tabulate(chain.classCount, () => 0n);
  visits.forEach((count, s) => classOf[s] >= 0 && (cycles[classOf[s]] += count));

  const denominator = isExact
    ? arrivals.denominator * ends.reduce((all, s) => lcm(all, cycles[classOf[s]]), 1n)
    : GRID;
  const numerators = visits.map((count, s) =>
    count === 0n || classOf[s] < 0
      ? 0n
      : (denominator * arrivals.numerators[references[classOf[s]]] * count) /
        (arrivals.denominator * cycles[classOf[s]]),
  );
  return { numerators, denominator };
}

function firstSteps({ tables, policy, start, target }: Chain, state: number): [number, Fraction][] {
  const { weights, total } = tables.exactRow(policy[state]);
  return weights.map((weight, k) => [target[start[state] + k], fraction(weight, total)]);
}

/** Entries for one state add up. */
function byState(size: number, entries: readonly (readonly [number, Fraction])[]): RationalVector {
  const common = overCommonDenominator(entries.map(([, value]) => value));
  const numerators = new Array<bigint>(size).fill(0n);
  entries.forEach(([s], k) => (numerators[s] += common.numerators[k]));
  return { numerators, denominator: common.denominator };
}
