/** From the final basis of the standard form back to the user's variables, constraints and sense. */
import { gcd } from "../algebra/integers.js";
import { add, leadingCoefficient, mul, scale, sub } from "../algebra/polynomial.js";
import {
  rationalFunctions as functions,
  rationalFunction,
  type RationalFunction,
} from "../algebra/rational-function.js";
import { tabulate } from "../support/arrays.js";
import type { AsymptoticData } from "./model.js";
import { signed, type StandardForm } from "./standard-form.js";
import type { FinalBasis } from "./two-phase.js";

interface UsersTerms {
  readonly objective?: RationalFunction;
  readonly x?: RationalFunction[];
  readonly duals?: RationalFunction[];
  readonly reducedCosts?: RationalFunction[];
  readonly farkas?: RationalFunction[];
  readonly ray?: RationalFunction[];
}

export function inUsersTerms(
  data: AsymptoticData,
  form: StandardForm,
  { outcome, basis }: FinalBasis,
): UsersTerms {
  const { variables, constraints } = data;
  const columns = Array.from(basis.columns);
  const byVariable = (where: readonly number[], values: readonly RationalFunction[]) =>
    totals(
      variables.length,
      where.map((column, k) => {
        const part = form.parts.at(column);
        return [part?.variable, signed(values[k], part?.negative ?? false)];
      }),
    );
  const byConstraint = (negative: boolean) =>
    totals(
      constraints.length,
      basis.multipliers().map((y, row) => [form.constraintOf[row], signed(y, negative)]),
    );

  if (outcome.status === "infeasible") {
    // No multipliers can show that a lower bound lies above its own upper bound.
    const crossed = [...variables, ...constraints].some(
      ({ lower, upper }) => lower && upper && functions.compare(lower, upper) > 0,
    );
    return crossed ? {} : { farkas: byConstraint(true) };
  }
  const x = byVariable(columns, basis.values());
  if (outcome.status === "unbounded") {
    const moves = basis.direction(outcome.column).map((rate) => functions.neg(rate));
    return { x, ray: byVariable([...columns, outcome.column], [...moves, functions.one]) };
  }
  const duals = byConstraint(data.sense === "minimize");
  return { objective: objectiveAt(data, x), x, duals, reducedCosts: reducedCostsUnder(data, duals) };
}

function objectiveAt(
  { constant, variables }: AsymptoticData,
  x: readonly RationalFunction[],
): RationalFunction {
  const earned = variables.map(({ cost }, j): Share => [0, unreducedProduct(cost, x[j])]);
  return totals(1, [[0, constant], ...earned])[0];
}

function reducedCostsUnder(
  { variables, constraints }: AsymptoticData,
  duals: readonly RationalFunction[],
): RationalFunction[] {
  const charges = constraints.flatMap(({ terms }, i) =>
    Array.from(terms, ([j, a]): Share => [j, unreducedProduct(duals[i], a)]),
  );
  const charged = totals(variables.length, charges);
  return variables.map(({ cost }, j) => functions.sub(cost, charged[j]));
}

type Share = readonly [index: number | undefined, amount: RationalFunction];

/** Sums by index. Amounts mostly share a denominator, the determinant, and those are added with no gcd. */
function totals(count: number, shares: readonly Share[]): RationalFunction[] {
  const sums = tabulate(count, () => functions.zero);
  for (const [index, amount] of shares) {
    if (index === undefined || functions.isZero(amount)) continue;
    sums[index] = functions.isZero(sums[index]) ? amount : unreducedSum(sums[index], amount);
  }
  return sums;
}

function unreducedSum(a: RationalFunction, b: RationalFunction): RationalFunction {
  const [unitA, unitB] = [a, b].map(({ denominator }) => leadingCoefficient(denominator));
  const common = gcd(unitA, unitB);
  const denominator = scale(a.denominator, unitB / common);
  if (sub(denominator, scale(b.denominator, unitA / common)).length > 0) return functions.add(a, b);
  return rationalFunction(
    add(scale(a.numerator, unitB / common), scale(b.numerator, unitA / common)),
    denominator,
  );
}

function unreducedProduct(a: RationalFunction, b: RationalFunction): RationalFunction {
  return rationalFunction(mul(a.numerator, b.numerator), mul(a.denominator, b.denominator));
}
