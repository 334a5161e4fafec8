/**
 * Principal pivoting descent, from Murty, "Linear Complementarity, Linear and Nonlinear Programming", chapter 11.
 *
 * Find the point of the present complementary cone that is nearest to q. If it is not q, swap a column that it does not
 * use for a complement that makes an acute angle with the residual. The new cone holds the same point and nearer
 * ones, so the distance falls and no basis returns. If M is a P-matrix there is always such a swap.
 */
import { dot, norm, unitVector } from "../../linalg/flat-vectors.js";
import { Nnls } from "../../linalg/nnls.js";
import { fromColumns, nonzerosOf } from "../../linalg/sparse/build.js";
import { tabulate } from "../../support/arrays.js";
import type { Tick } from "../../support/run.js";
import { complement, type ComplementaryBasis } from "./model.js";
import type { LcpRule } from "./results.js";

export interface FloatLcp {
  readonly M: readonly Float64Array[];
  readonly q: Float64Array;
}

export interface Cone {
  readonly basis: ComplementaryBasis;
  /** From q, and whether that is only rounding. */
  readonly distance: number;
  readonly reached: boolean;
  /** The z of the nearest point. */
  readonly z: Float64Array;
}

const NEGLIGIBLE = 1e-13;
/** The least cosine of an angle that counts as acute. */
const ACUTE = 1e-10;

/** The cones from `start` on. The last either holds q or has no swap that helps. */
export function* descend(
  { M, q }: FloatLcp,
  start: ComplementaryBasis,
  rule: LcpRule,
  tick: Tick,
): Generator<Cone> {
  const n = q.length;
  const columns = tabulate(2 * n, (k) => (k < n ? unitVector(n, k) : q.map((_, i) => -M[i][k - n])));
  const nearest = new Nnls(fromColumns(n, columns.map(nonzerosOf)), { tick });
  const basis = [...start];
  const negligible = NEGLIGIBLE * norm(q);
  for (let before = Infinity, last = -1; ;) {
    const residual = nearest.solve(q, basis, negligible);
    const distance = norm(residual);
    const reached = distance <= negligible;
    yield { basis: [...basis], distance, reached, z: nearest.weights.slice(n) };
    if (reached || !(distance < before)) return;

    const helps = (column: number) =>
      dot(residual, columns[column]) > ACUTE * distance * norm(columns[column]);
    const pairs = [...basis.keys()].filter((j) => !nearest.has(basis[j]) && helps(complement(basis[j], n)));
    if (pairs.length === 0) return;
    for (const j of choose(rule, pairs, last)) [basis[j], last] = [complement(basis[j], n), j];
    before = distance;
  }
}

function choose(rule: LcpRule, pairs: number[], last: number): number[] {
  if (rule === "block") return pairs;
  return [rule === "least-recent" ? (pairs.find((j) => j > last) ?? pairs[0]) : pairs[0]];
}

/**
 * The problem with M + shift I and q - shift z. For a semidefinite M that is a P-matrix, and z a solution of both or
 * neither.
 */
export function proximal({ M, q }: FloatLcp, shift: number, z: Float64Array): FloatLcp {
  return {
    M: M.map((row, i) => row.map((entry, j) => (i === j ? entry + shift : entry))),
    q: q.map((entry, i) => entry - shift * z[i]),
  };
}
