import { InputError, oneOf } from "../../support/errors.js";
import { Chain } from "../chain/chain.js";
import type { Tables } from "../model/tables.js";
import { METHODS, type MdpMethod, type MethodName, type Solution } from "../results.js";
import { asymptoticSimplex } from "./asymptotic-simplex.js";
import { rationalSimplex } from "./exact-simplex.js";
import { policyIteration } from "./policy-iteration.js";
import { myopicPolicy } from "./strategies/myopic.js";
import type { MethodResult, Task } from "./task.js";

export interface NamedMethod {
  readonly name: Solution["method"];
  solve(task: Task): MethodResult;
}

const REGISTRY: Record<
  MdpMethod,
  { readonly solve: (task: Task) => MethodResult; readonly maxStates: number }
> = {
  "asymptotic-simplex": { solve: asymptoticSimplex, maxStates: 4000 },
  "policy-iteration": { solve: policyIteration, maxStates: Infinity },
  "rational-simplex": { solve: rationalSimplex, maxStates: 150 },
};

/** The method to run. One that the model is too large for is refused before any work is done. */
export function chooseMethod(tables: Tables, given: MethodName = "auto"): NamedMethod {
  const asked = oneOf(METHODS, given, "method");
  const name = asked !== "auto" ? asked : suitsSimplex(tables) ? "asymptotic-simplex" : "policy-iteration";
  if (tables.stateCount <= REGISTRY[name].maxStates) return { name, solve: REGISTRY[name].solve };
  throw new InputError(
    `${name} keeps dense matrices and takes at most ${REGISTRY[name].maxStates} states, but the model has ` +
      `${tables.stateCount}; use the method policy-iteration`,
  );
}

/**
 * Rank-one updates keep pace with block pivots while the model is small, and for longer if it is dense, since a
 * sparse factorization then saves nothing. Many recurrent classes make each update dearer.
 */
function suitsSimplex(tables: Tables): boolean {
  const { stateCount } = tables;
  if (stateCount <= 50) return true;
  if (stateCount > (isDense(tables) ? 250 : 100)) return false;
  return 4 * new Chain(tables, myopicPolicy(tables)).classCount <= stateCount;
}

/**
 * Whether dense factors can pay back over small changes. On a sparse model beyond the simplex's own sizes, solving with
 * them costs more than a new sparse LU does.
 */
export function suitsUpdates(tables: Tables): boolean {
  return isDense(tables)
    ? tables.stateCount <= REGISTRY["asymptotic-simplex"].maxStates
    : suitsSimplex(tables);
}

/** Whether an action leads to a quarter of the states or more, on average. */
function isDense({ stateCount, stateOf, next }: Tables): boolean {
  return 4 * next.length >= stateOf.length * stateCount;
}
