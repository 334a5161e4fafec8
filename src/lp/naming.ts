/** Between the arrays that methods work on, and the names and the sense that the user gave. */
import { leftTimes } from "../linalg/sparse/matrix.js";
import { oneOf } from "../support/errors.js";
import type { Lp } from "./model.js";
import { clamped, objectiveAt, withValidSigns, type Answer, type BasisStatuses } from "./problem.js";
import type { BasisStatus, ByName, LpBasis, LpResult } from "./results.js";

/** In the order of the codes in `BasisStatuses`. */
const BASIS_STATUSES: readonly BasisStatus[] = ["basic", "lower", "upper", "zero"];

export type Findings = Omit<LpResult, "method" | "stages" | "warnings" | "stats">;

export const NO_VALUES = { objective: null, variables: {}, duals: {}, reducedCosts: {} };

/** A plain object, in which a name such as `__proto__` is a key like any other. */
export function byName<Value>(names: readonly string[], valueAt: (index: number) => Value): ByName<Value> {
  const named = Object.create(null) as Record<string, Value>;
  for (let k = 0; k < names.length; k++) named[names[k]] = valueAt(k);
  return Object.setPrototypeOf(named, Object.prototype) as ByName<Value>;
}

export function findingsOf(lp: Lp, answer: Answer): Findings {
  const { problem, variables, constraints } = lp;
  const { status } = answer;
  const named = (names: readonly string[], values: Float64Array, sign = 1) =>
    byName(names, (k) => sign * values[k] + 0);
  switch (status) {
    case "optimal": {
      const sign = lp.sense === "maximize" ? -1 : 1;
      const x = clamped(problem, answer.x);
      const y = withValidSigns(problem, answer.y);
      const reduced = leftTimes(problem.matrix, y).map((charge, j) => {
        const cost = problem.cost[j] - charge;
        return Math.abs(cost) <= 1e-14 * Math.abs(charge) ? 0 : cost;
      });
      return {
        status,
        objective: sign * objectiveAt(problem, x) + 0,
        variables: named(variables, x),
        duals: named(constraints, y, sign),
        reducedCosts: named(variables, reduced, sign),
        ...(answer.basis && { basis: namedBasis(lp, answer.basis) }),
      };
    }
    case "infeasible":
      return {
        status,
        ...NO_VALUES,
        certificate: { kind: "farkas", values: named(constraints, answer.farkas) },
      };
    case "unbounded": {
      const certificate = { kind: "ray", values: named(variables, answer.ray) } as const;
      return { status, ...NO_VALUES, variables: named(variables, clamped(problem, answer.x)), certificate };
    }
    default:
      return { status, reason: answer.reason, ...NO_VALUES };
  }
}

export function namedBasis({ variables, constraints }: Lp, statuses: BasisStatuses): LpBasis {
  return {
    variables: byName(variables, (j) => BASIS_STATUSES[statuses[j]]),
    constraints: byName(constraints, (i) => BASIS_STATUSES[statuses[variables.length + i]]),
  };
}

/** A variable that the basis does not name starts at a bound, and a constraint that it does not name is basic. */
export function statusesOf({ variables, constraints }: Lp, basis: LpBasis): BasisStatuses {
  const codes = (names: readonly string[], given: ByName<BasisStatus> | undefined, usual: BasisStatus) =>
    names.map((name) =>
      BASIS_STATUSES.indexOf(
        given && Object.hasOwn(given, name) ? oneOf(BASIS_STATUSES, given[name], "place in a basis") : usual,
      ),
    );
  return Uint8Array.from([
    ...codes(variables, basis.variables, "lower"),
    ...codes(constraints, basis.constraints, "basic"),
  ]);
}
