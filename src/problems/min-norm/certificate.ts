/**
 * The checker of a least-norm solution, on the user's own numbers. For any u and any solution x,
 * b u = u A x <= |u A|_1 max |x_j|, so a u that makes this an equality proves x optimal.
 */
import { addCombination, dot, norm, sumOfMagnitudes } from "../../linalg/flat-vectors.js";
import { maxAbs } from "../../support/arrays.js";
import type { CheckedSystem } from "./system.js";

const GAP = 1e-7;
/** The share of its terms by which an equation may be missed, and by which a column may fail to cancel. */
const ROUNDING = 1e-11;
/** The share of its terms at the solution itself, so that a large unknown elsewhere does not widen the tolerance. */
const OWN_ROUNDING = 1e-9;

/** For each equation, the sum of the magnitudes of its terms at x. */
function termsAt({ rows, rhs }: CheckedSystem, x: Float64Array): Float64Array {
  return rhs.map((side, i) =>
    rows[i].reduce((sum, entry, j) => sum + Math.abs(entry * x[j]), Math.abs(side)),
  );
}

/** The first equation that x does not meet, or -1. */
export function missedEquation(system: CheckedSystem, x: Float64Array): number {
  const [z, terms] = [maxAbs(x), termsAt(system, x)];
  return system.rows.findIndex((row, i) => {
    const allowed = Math.min(ROUNDING * z * sumOfMagnitudes(row), OWN_ROUNDING * terms[i]);
    return !(Math.abs(dot(row, x) - system.rhs[i]) <= allowed);
  });
}

export function optimumFault(system: CheckedSystem, x: Float64Array, u: Float64Array): string | undefined {
  const { rows, rhs } = system;
  const z = maxAbs(x);
  if (!Number.isFinite(z)) return "the solution is too large for doubles";
  const missed = missedEquation(system, x);
  if (missed >= 0)
    return `equation ${missed + 1} is missed by ${Math.abs(dot(rows[missed], x) - rhs[missed]).toPrecision(2)}`;
  const gap = z === 0 ? 0 : Math.abs(z - dot(rhs, u) / sumOfMagnitudes(combination(rows, u)));
  return gap <= GAP * z ? undefined : `the duality gap is ${gap.toPrecision(2)}`;
}

/**
 * The dependency y as a proof that there is no solution, if it is one: every column cancels, and the right sides
 * differ by more than rounding explains at the given point, or at any of the given Euclidean length.
 */
export function contradiction(
  system: CheckedSystem,
  dependency: Float64Array,
  at: Float64Array | number,
): Float64Array | undefined {
  const { rows, rhs } = system;
  const sizes = dependency.map((entry, i) => Math.abs(entry) * norm(rows[i]));
  const total = sumOfMagnitudes(sizes);
  const y = dependency.map((entry, i) => (sizes[i] < 1e-14 * total ? 0 : entry));
  const margin = dot(y, rhs);
  const rounding =
    typeof at === "number" ? ROUNDING * total * at : OWN_ROUNDING * dot(y.map(Math.abs), termsAt(system, at));
  if (!(Math.abs(margin) > 0.1 * rounding)) return undefined;
  const terms = combination(
    rows.map((row) => row.map(Math.abs)),
    y.map(Math.abs),
  );
  const cancels = combination(rows, y).every((sum, j) => Math.abs(sum) <= ROUNDING * terms[j]);
  return cancels ? y.map((entry) => Math.sign(margin) * entry + 0) : undefined;
}

function combination(rows: readonly Float64Array[], weights: Float64Array): Float64Array {
  return addCombination(new Float64Array(rows[0].length), rows, weights);
}
