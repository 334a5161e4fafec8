/**
 * The Laurent terms of (A + tB)^-1 b = x(0) + x(1) / t + x(2) / t^2 + ..., equations (3) to (5).
 *
 * With f = U b, each x(i) is V z(i), where z(0) = (0, A22^-1 f2), z(1) = (C f1, 0) and z(i+1) = -C A11 z(i).
 * The terms of c (A + tB)^-1 are the same with the sides exchanged. A term costs O(m^2) when it is asked for.
 */
import { negated, type Vector } from "../../linalg/dense/matrix.js";
import type { PencilFactors } from "./factors.js";

export type SeriesKind = "multipliers" | "solution";

/**
 * The endless terms of a series, good until the factors change. `rescale` may replace z(i) by a multiple of it
 * before z(i+1) is formed, for each i from 1.
 */
export function laurentTerms<T>(
  factors: PencilFactors<T>,
  series: SeriesKind,
  given: Vector<T>,
  rescale: (z: Vector<T>) => Vector<T> = (z) => z,
): Generator<Vector<T>, never> {
  const { space, left, right, revision, valid } = factors;
  if (!valid) throw new Error("the pencil has no factorization");
  const [near, far] = series === "solution" ? [left, right] : [right, left];
  const copy = space.part(given, 0, space.size);

  function checkCurrent(): void {
    if (factors.revision !== revision) throw new Error("the pencil has changed since this series was begun");
  }

  function* terms(): Generator<Vector<T>, never> {
    checkCurrent();
    const f = near.transform.times(copy);
    yield far.transform.leftTimes(near.inverses.times(factors.trailing(f)));
    checkCurrent();
    for (let z = near.inverses.times(factors.leading(f)); ;) {
      yield far.transform.leftTimes(z);
      checkCurrent();
      z = negated(space, near.inverses.times(near.blocks.times(rescale(z))));
    }
  }
  return terms();
}

/**
 * The same for a given vector that is itself a series b(0) + b(1) / t + ... With f(i) = U b(i), the trailing part of
 * z(i) is A22^-1 f2(i), and the leading part of z(i+1) is C (f1(i) - A11 z1(i)). The factors must not change meanwhile.
 */
export function* drivenTerms<T>(
  factors: PencilFactors<T>,
  series: SeriesKind,
  given: (i: number) => Vector<T>,
): Generator<Vector<T>, never> {
  const { space, left, right } = factors;
  const { one } = space.field;
  const [near, far] = series === "solution" ? [left, right] : [right, left];
  for (let i = 0, leading = space.zeros(); ; i++) {
    const f = near.transform.times(given(i));
    const z = near.inverses.times(factors.trailing(f));
    space.addScaled(z, one, leading);
    yield far.transform.leftTimes(z);
    space.addScaled(f, space.field.neg(one), near.blocks.times(leading));
    leading = near.inverses.times(factors.leading(f));
  }
}
