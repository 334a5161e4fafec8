/** Everything that is computed afresh from the basis, where steps only update it. Portable code. */
import type { Doubles, int, Ints } from "../../../linalg/portable.js";
import { AT_UPPER, BASIC, FACTORIZATIONS, REPAIRS } from "./codes.js";
import type { SimplexState } from "./state.js";

/** Starts from the given statuses. Basics past the number of rows are put on a bound, and logicals fill any gap. */
export function install(s: SimplexState, statuses: Ints): void {
  let basics = 0;
  for (let j = 0; j < s.count; j++) {
    s.status[j] = statuses[j];
    if (statuses[j] === BASIC && basics < s.rows) s.basic[basics++] = j;
  }
  // The factorization replaces a repeated column by the logical that is missing.
  s.basic.fill(s.matrix.structurals, basics, s.rows);
  restoreCosts(s);
  restoreBounds(s);
  s.lu.factorize(s.basic);
  s.tally[FACTORIZATIONS]++;
  adoptBasis(s);
  s.rowWeight.fill(1, 0, s.rows);
}

export function factorize(s: SimplexState): void {
  const weightOf = s.spare;
  for (let i = 0; i < s.rows; i++) weightOf[s.basic[i]] = s.rowWeight[i];
  const repairs = s.lu.factorize(s.basic);
  for (let i = 0; i < s.rows; i++) s.rowWeight[i] = s.status[s.basic[i]] === BASIC ? weightOf[s.basic[i]] : 1;
  s.tally[FACTORIZATIONS]++;
  if (repairs === 0) return;
  s.tally[REPAIRS] += repairs;
  s.lu.favourStability();
  s.pivotTolerance = Math.min(1e-7, 4 * s.pivotTolerance);
  adoptBasis(s);
}

/** Makes the statuses agree with the list of basic variables. */
function adoptBasis(s: SimplexState): void {
  for (let j = 0; j < s.count; j++) s.rest(j, s.status[j] === AT_UPPER);
  for (let i = 0; i < s.rows; i++) {
    s.status[s.basic[i]] = BASIC;
    s.move[s.basic[i]] = 0;
  }
  for (let j = 0; j < s.count; j++) s.pivotRow.include(j, s.status[j] !== BASIC && !s.isFixed(j));
}

export function restoreCosts(s: SimplexState): void {
  for (let j = 0; j < s.count; j++) s.cost[j] = s.trueCost[j];
}

export function restoreBounds(s: SimplexState): void {
  for (let j = 0; j < s.count; j++) {
    s.lower[j] = s.trueLower[j];
    s.upper[j] = s.trueUpper[j];
    if (s.status[j] !== BASIC) s.rest(j, s.status[j] === AT_UPPER);
  }
}

export function computeValues(s: SimplexState): void {
  for (let i = 0; i < s.rows; i++) {
    s.value[i] = 0;
    s.floor[i] = s.lower[s.basic[i]];
    s.ceiling[i] = s.upper[s.basic[i]];
  }
  refineValues(s, s.x, s.value);
}

/** Corrects `basics` by the residual of [A, -I] z = 0. The nonbasics come from z, and the rest of z is overwritten. */
export function refineValues(s: SimplexState, z: Doubles, basics: Doubles): void {
  const matrix = s.matrix;
  const index = matrix.index;
  const entry = matrix.value;
  const residual = s.full.value;
  residual.fill(0, 0, s.rows);
  for (let i = 0; i < s.rows; i++) z[s.basic[i]] = basics[i];
  for (let j = 0, count = s.count; j < count; j++) {
    const factor = z[j];
    if (factor === 0) continue;
    for (let e = matrix.start[j], end = matrix.start[j + 1]; e < end; e++)
      residual[index[e]] -= factor * entry[e];
  }
  correct(s, basics, false);
  for (let i = 0; i < s.rows; i++) z[s.basic[i]] = basics[i];
}

/**
 * The same for the values of the basics, with a residual that keeps what its products and sums round away. That brings
 * them to their last digits even on an ill-conditioned basis.
 */
export function polishValues(s: SimplexState): void {
  const matrix = s.matrix;
  const residual = s.full.value;
  const lost = s.spare;
  residual.fill(0, 0, s.rows);
  lost.fill(0, 0, s.rows);
  for (let i = 0; i < s.rows; i++) s.x[s.basic[i]] = s.value[i];
  for (let j = 0, count = s.count; j < count; j++) {
    const factor = -s.x[j];
    if (factor === 0) continue;
    for (let e = matrix.start[j], end = matrix.start[j + 1]; e < end; e++) {
      const i = matrix.index[e];
      lost[i] += lostInAdding(residual[i], factor, matrix.value[e]);
      residual[i] += factor * matrix.value[e];
    }
  }
  for (let i = 0; i < s.rows; i++) residual[i] += lost[i];
  correct(s, s.value, false);
  for (let i = 0; i < s.rows; i++) s.x[s.basic[i]] = s.value[i];
}

/** What rounding takes from total + a b, by Dekker's split into halves. Zero where the split overflows. */
function lostInAdding(total: number, a: number, b: number): number {
  const SPLITTER: number = 134217729;
  const product = a * b;
  const sum = total + product;
  const taken = sum - total;
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  const inProduct = aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
  const lost = total - (sum - taken) + (product - taken) + inProduct;
  return Math.abs(lost) < Infinity ? lost : 0;
}

export function computeReducedCosts(s: SimplexState): void {
  for (let i = 0; i < s.rows; i++) s.full.value[i] = s.cost[s.basic[i]];
  s.y.fill(0, 0, s.rows);
  correct(s, s.y, true);
  for (let j = 0, count = s.count; j < count; j++)
    s.reduced[j] = s.status[j] === BASIC || s.isFixed(j) ? 0 : s.cost[j] - s.matrix.dot(s.y, j);
}

/** Corrects y by the residual of y B = the basic entries of `target`, found as in `polishValues`. */
export function refineDuals(s: SimplexState, y: Doubles, target: Doubles): void {
  const matrix = s.matrix;
  for (let i = 0; i < s.rows; i++) {
    const j = s.basic[i];
    let residual: number = target[j];
    let lost: number = 0;
    for (let e = matrix.start[j], end = matrix.start[j + 1]; e < end; e++) {
      const factor = -y[matrix.index[e]];
      lost += lostInAdding(residual, factor, matrix.value[e]);
      residual += factor * matrix.value[e];
    }
    s.full.value[i] = residual + lost;
  }
  correct(s, y, true);
}

/** Adds the solution for the residual in `full`, which is enlarged first so that none of it is negligible. */
function correct(s: SimplexState, solution: Doubles, transposed: boolean): void {
  const ENLARGED: number = 1099511627776;
  const full = s.full;
  full.relist();
  for (let k = 0; k < full.count; k++) full.value[full.index[k]] *= ENLARGED;
  if (transposed) s.lu.solveTransposed(full);
  else s.lu.solve(full);
  for (let k = 0; k < full.count; k++) solution[full.index[k]] += full.value[full.index[k]] / ENLARGED;
}

export function countPrimalInfeasible(s: SimplexState): int {
  let count = 0;
  for (let i = 0; i < s.rows; i++) {
    if (s.value[i] < s.floor[i] - s.primalTolerance || s.value[i] > s.ceiling[i] + s.primalTolerance) count++;
  }
  return count;
}

export function countDualInfeasible(s: SimplexState): int {
  let count = 0;
  for (let j = 0; j < s.count; j++) if (s.dualViolation(j) > s.dualTolerance) count++;
  return count;
}
