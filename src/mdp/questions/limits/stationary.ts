/**
 * The search for a point of the multichain program that a stationary policy attains.
 *
 * The choices with x > 0 form recurrent classes. A choice leaks if it has y > 0 and can leave the class of its state.
 * Without a leak, the policy that follows x, and y where x is 0, has just these frequencies. Conversely, the point of a
 * stationary policy has y > 0 in a recurrent state only where x > 0. So a leak is either taken into a class, by
 * blending in a point that has x > 0 there, or there is no such point and the search branches: its y is 0, or all x of
 * its state are.
 */
import { fractions, type Fraction } from "../../../algebra/fraction.js";
import { strongComponents } from "../../../linalg/sparse/components.js";
import { tabulate, toRunningTotals } from "../../../support/arrays.js";
import type { Tables } from "../../model/tables.js";
import type { OccupationProgram } from "./program.js";

type Point = readonly Fraction[];

/**
 * The search may take exponential time, so it ends after programs with this many coefficients in all, or within these
 * counts.
 */
const EFFORT = { coefficients: 1e6, fewest: 6, most: 500 };

/**
 * It starts from a point in which the `banned` variables are 0, and keeps them so. `step` is the weight of what is
 * blended in. If there is no result, `isComplete` says whether no such point exists.
 */
export function stationaryPoint(
  program: OccupationProgram,
  first: Point,
  banned: ReadonlySet<number>,
  step: Fraction,
): { point: Point | undefined; isComplete: boolean } {
  const { tables } = program.limited.task;
  const { firstChoice, stateOf } = tables;
  let left = Math.min(
    EFFORT.most,
    Math.max(EFFORT.fewest, EFFORT.coefficients / program.lp.numbers.value.length),
  );
  const solve: OccupationProgram["restricted"] = (...given) =>
    --left < 0 ? undefined : program.restricted(...given);

  const search = (point: Point, bans: ReadonlySet<number>): Point | undefined => {
    const leaks = leaksOf(tables, point);
    if (leaks.length === 0) return point;
    const other = solve(bans, new Set(leaks))?.point;
    if (other && leaks.some((c) => !fractions.isZero(other[c]))) {
      return search(
        point.map((x, j) => fractions.add(x, fractions.mul(step, fractions.sub(other[j], x)))),
        bans,
      );
    }
    const state = stateOf[leaks[0]];
    const own = leaks.filter((c) => stateOf[c] === state);
    const ys = (choices: number[]) => choices.map((c) => stateOf.length + c);
    const xs = tabulate(firstChoice[state + 1] - firstChoice[state], (k) => firstChoice[state] + k);
    // Banning every leak at once mostly spares the branches.
    for (const more of [...(own.length < leaks.length ? [ys(leaks)] : []), ys(own), xs]) {
      const narrower = new Set([...bans, ...more]);
      const next = solve(narrower);
      const found = next && search(next.point, narrower);
      if (found) return found;
    }
    return undefined;
  };
  return { point: search(first, banned), isComplete: left >= 0 };
}

function leaksOf({ stateCount, stateOf, firstTransition, next }: Tables, point: Point): number[] {
  const targets = (c: number) => Array.from(next.subarray(firstTransition[c], firstTransition[c + 1]));
  const positive = (offset: number) =>
    [...stateOf.keys()].filter((c) => !fractions.isZero(point[offset + c]));
  const used = positive(0);
  const start = new Int32Array(stateCount + 1);
  for (const c of used) start[stateOf[c] + 1] += firstTransition[c + 1] - firstTransition[c];
  toRunningTotals(start);
  const { of } = strongComponents({
    size: stateCount,
    start,
    target: Int32Array.from(used.flatMap(targets)),
  });
  return positive(stateOf.length).filter((c) => {
    const s = stateOf[c];
    return start[s + 1] > start[s] && fractions.isZero(point[c]) && targets(c).some((t) => of[t] !== of[s]);
  });
}
