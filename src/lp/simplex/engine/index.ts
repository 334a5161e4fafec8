/**
 * The engine of both simplex methods: all their work on vectors, as functions of numbers and of opaque objects.
 * Portable code, and the entry from which it is compiled to WebAssembly.
 */
import { Columns } from "../../../linalg/basis/columns.js";
import type { Doubles, int, Ints } from "../../../linalg/portable.js";
import { Dual } from "./dual-step.js";
import { Primal } from "./primal-step.js";
import { SimplexState } from "./state.js";

export { doubles, ints, releaseAll } from "../../../linalg/portable.js";
export { duals, farkas, point, ray } from "./answers.js";
export {
  flipToFeasibility,
  imposeArtificialBounds,
  imposeSubproblemBounds,
  perturbCosts,
  restoreFeasibleCosts,
  shiftToFeasibility,
} from "./dual-feasibility.js";
export {
  computeReducedCosts,
  computeValues,
  countDualInfeasible,
  countPrimalInfeasible,
  factorize,
  install,
  restoreBounds,
  restoreCosts,
} from "./rebuild.js";
export { equilibrate, rescale } from "./scaling.js";

export function newColumns(rows: int, structurals: int, start: Ints, index: Ints, value: Doubles): Columns {
  return new Columns(rows, structurals, start, index, value);
}

export function newState(matrix: Columns, cost: Doubles, lower: Doubles, upper: Doubles): SimplexState {
  return new SimplexState(matrix, cost, lower, upper);
}

export function setTolerances(s: SimplexState, primal: number, dual: number, pivot: number): void {
  s.primalTolerance = primal;
  s.dualTolerance = dual;
  s.pivotTolerance = pivot;
}

export function favourStability(s: SimplexState): void {
  s.lu.favourStability();
}

export function updates(s: SimplexState): int {
  return s.lu.updates;
}

export function isWorn(s: SimplexState): boolean {
  return s.lu.isWorn();
}

/** What has been counted since it was last asked for. */
export function takeTally(s: SimplexState, which: int): int {
  const count = s.tally[which];
  s.tally[which] = 0;
  return count;
}

export function statuses(s: SimplexState): Ints {
  return s.status;
}

export function basics(s: SimplexState): Ints {
  return s.basic;
}

export function clearCosts(s: SimplexState): void {
  s.cost.fill(0, 0, s.count);
}

export function dualViolation(s: SimplexState, j: int): number {
  return s.dualViolation(j);
}

export function newDual(s: SimplexState, flipping: boolean): Dual {
  const dual = new Dual(s);
  dual.ratioTest.flipping = flipping;
  return dual;
}

export function setArtificial(dual: Dual, artificial: boolean): void {
  dual.artificial = artificial;
}

export function listViolations(dual: Dual): void {
  dual.rows.reset();
}

export function dualStep(dual: Dual): int {
  return dual.step();
}

export function panStep(dual: Dual): int {
  return dual.panStep();
}

export function setRowAside(dual: Dual): void {
  dual.setRowAside();
}

export function newPrimal(s: SimplexState): Primal {
  return new Primal(s);
}

export function resetEdges(primal: Primal, exact: boolean): void {
  primal.columns.reset(exact);
}

export function setPhase(primal: Primal, phase1: boolean, shift: number): void {
  primal.phase1 = phase1;
  primal.shift = shift;
}

export function refreshPrimal(primal: Primal): void {
  primal.refresh();
}

export function chooseColumn(primal: Primal, leastIndex: boolean): int {
  return primal.columns.choose(leastIndex);
}

export function ratioTest(primal: Primal, entering: int): int {
  return primal.ratioTest(entering);
}

export function stepLength(primal: Primal): number {
  return primal.step;
}

export function advance(primal: Primal, row: int, entering: int): int {
  return primal.advance(row, entering);
}

/** After primal phase 1, whether any variable still pays a penalty. */
export function hasCosts(s: SimplexState): boolean {
  for (let j = 0; j < s.count; j++) if (s.cost[j] !== 0) return true;
  return false;
}

export {
  addedConstant,
  addImpliedBounds,
  entriesLeft,
  isHopeless,
  leftColumns,
  leftIndex,
  leftKept,
  leftRows,
  leftStart,
  leftValue,
  newActivity,
  newLines,
  newRemainder,
  newWorkspace,
  ruleCounts,
  sweep,
  trailIndex,
  trailLast,
  trailLength,
  trailValue,
  unwind,
  visitChanged,
} from "../../presolve/engine/index.js";
