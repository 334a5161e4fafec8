/**
 * Whether rounding itself may have decided an answer that the checker accepts.
 *
 * An answer rests on ties: rows at their sides, and reduced costs of zero. If the data have few digits and similar
 * magnitudes, a tie in doubles is taken as exact. Otherwise a sign may depend on digits that doubles have lost. This is
 * a heuristic, which says when to confirm the answer in exact arithmetic.
 */
import type { SparseMatrix } from "../../linalg/sparse/matrix.js";
import { BASIC, objectiveAt, type Answer, type BasisStatuses, type Problem } from "../problem.js";
import { ACCURACY, LAST_DIGITS, objectiveRounding } from "./accuracy.js";
import { sums, type Sums } from "./sums.js";

/** A sum within this share of its terms of a side is a tie. */
const TIE = 1e-9;
/** Numbers are far apart from this ratio on, and long beyond this many digits. */
const FAR = 1e5;
const DIGITS = 6;
/** In coefficients. */
const SMALL = 500;

type By = "row" | "column";

/** Whether the program is small enough for a fragile answer to be confirmed in fractions. */
export function isSmall({ matrix }: Problem): boolean {
  return matrix.value.length <= SMALL;
}

/** Whether the numbers are long, or some of one kind are far apart. */
export function hasLongOrWideData(problem: Problem): boolean {
  return kindsOf(problem).some((kind) => isWide(kind) || kind.some((numbers) => numbers.some(isLong)));
}

export function isFragile(problem: Problem, answer: Answer): boolean {
  const { matrix, cost, rowLower, rowUpper } = problem;
  const { basis } = answer;
  const wide = kindsOf(problem).some(isWide);
  let known: boolean | undefined;
  const delicate = () => (known ??= hasLongOrWideData(problem));

  /** `sides` gives the value that each sum may tie with, which is otherwise zero. */
  const hasWeakTie = (lines: Sums, by: By, sides?: Float64Array) => {
    const least = wide ? leastTerms(matrix, by, lines.of) : undefined;
    for (let k = 0; k < lines.value.length; k++) {
      const side = sides ? sides[k] : 0;
      const size = lines.size[k];
      const distance = Math.abs(lines.value[k] - side);
      if (size === 0 || !(distance <= TIE * size)) continue;
      if (least && FAR * Math.min(least[k], Math.abs(side) || Infinity) < size) return true;
      if (!basis) continue;
      // A tie that the basis forces holds to LAST_DIGITS. A looser one, or one not forced, may not be exact.
      const isForced = by === "row" ? basis[matrix.columns + k] !== BASIC : basis[k] === BASIC;
      if (distance > LAST_DIGITS * size || (!isForced && delicate())) return true;
    }
    return false;
  };

  if (answer.status === "infeasible") return hasWeakTie(sums(matrix, "column", answer.farkas), "column");
  if (answer.status !== "optimal" && answer.status !== "unbounded") return false;
  const activity = sums(matrix, "row", answer.x);
  if (hasWeakTie(activity, "row", rowLower) || hasWeakTie(activity, "row", rowUpper)) return true;
  if (basis && hasBasicOnBound(problem, answer.x, basis) && delicate()) return true;
  if (answer.status === "unbounded") return hasWeakTie(sums(matrix, "row", answer.ray), "row");
  const charge = sums(matrix, "column", answer.y);
  if (hasWeakTie(charge, "column", cost)) return true;
  if (basis && hasBindingRowWithZeroDual(problem, answer.y, basis) && delicate()) return true;
  return (
    objectiveRounding(problem, answer) > ACCURACY * Math.abs(objectiveAt(problem, answer.x)) && delicate()
  );
}

function kindsOf({ matrix, cost, lower, upper, rowLower, rowUpper }: Problem): Float64Array[][] {
  return [[matrix.value], [cost], [lower, upper, rowLower, rowUpper]];
}

function hasBasicOnBound({ lower, upper }: Problem, x: Float64Array, basis: BasisStatuses): boolean {
  return x.some((value, j) => basis[j] === BASIC && (value === lower[j] || value === upper[j]));
}

/** Whether an inequality binds with a dual of zero. */
function hasBindingRowWithZeroDual(
  { cost, rowLower, rowUpper }: Problem,
  y: Float64Array,
  basis: BasisStatuses,
): boolean {
  return y.some((dual, i) => dual === 0 && basis[cost.length + i] !== BASIC && rowLower[i] < rowUpper[i]);
}

function isLong(value: number): boolean {
  // Most numbers are spared the slow conversion to text.
  if (Math.abs(value) < 1000 && Math.round(1000 * value) / 1000 === value) return false;
  return Number(value.toPrecision(DIGITS)) !== value;
}

function isWide(arrays: Float64Array[]): boolean {
  let least = Infinity;
  let most = 0;
  for (const numbers of arrays) {
    for (let k = 0; k < numbers.length; k++) {
      const size = Math.abs(numbers[k]);
      if (size > 0 && size < least) least = size;
      if (size > most && size < Infinity) most = size;
    }
  }
  return most >= FAR * least;
}

/** The smallest term of each sum, zeros aside. */
function leastTerms(matrix: SparseMatrix, by: By, vector: Float64Array): Float64Array {
  const { rows, columns, start, index, value } = matrix;
  const least = new Float64Array(by === "row" ? rows : columns).fill(Infinity);
  for (let j = 0; j < columns; j++) {
    for (let e = start[j]; e < start[j + 1]; e++) {
      const k = by === "row" ? index[e] : j;
      least[k] = Math.min(least[k], Math.abs(value[e] * vector[by === "row" ? j : index[e]]) || Infinity);
    }
  }
  return least;
}
