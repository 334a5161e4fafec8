/**
 * Partial enumeration, from Murty, "Linear Complementarity, Linear and Nonlinear Programming", chapter 11.
 *
 * A set-covering problem over the 2n columns proposes a complementary basis. Each basis that is examined adds sets
 * that it misses and that every solution not yet seen must meet. When no cover of n columns is left, every cone
 * that holds a solution has been examined, none twice.
 */
import { tabulate } from "../../support/arrays.js";
import { StoppedError } from "../../support/errors.js";
import type { Tick } from "../../support/run.js";
import { complement, type ComplementaryBasis } from "./model.js";
import type { ComplementaryTableau, ConeMembership } from "./tableau.js";

/** A set of columns, as one bit for each pair. */
interface ColumnSet {
  readonly w: number;
  readonly z: number;
}

const MAX_PAIRS = 30;
const MAX_SETS = 200_000;

export function* enumerate(
  n: number,
  tableau: ComplementaryTableau,
  tick: Tick,
): Generator<[ComplementaryBasis, ConeMembership]> {
  if (n > MAX_PAIRS) throw new StoppedError("too-large", `lcp-enumeration takes at most ${MAX_PAIRS} rows`);
  const sets: ColumnSet[] = [];
  for (const { z } of covers(sets, [], { w: 0, z: 0 }, tick)) {
    const basis = tabulate(n, (j) => ((z >> j) & 1 ? n + j : j));
    const membership = tableau.examine(basis);
    yield [basis, membership];
    if ("cuts" in membership) for (const { columns } of membership.cuts) sets.push(setOf(columns, n));
    else
      sets.push(
        setOf(
          basis.map((column) => complement(column, n)),
          n,
        ),
      );
    if (sets.length > MAX_SETS) throw new StoppedError("too-large", `more than ${MAX_SETS} sets to cover`);
  }
}

function setOf(columns: readonly number[], n: number): ColumnSet {
  const bits = (list: number[]) => list.reduce((mask, column) => mask | (1 << (column % n)), 0);
  return { w: bits(columns.filter((k) => k < n)), z: bits(columns.filter((k) => k >= n)) };
}

/**
 * Covers that extend `chosen`, with w for each pair left open. `sets` must grow after each so as to exclude it;
 * `inherited` holds those so far that `chosen` might miss. The search branches on the set with the fewest columns left.
 */
function* covers(
  sets: ColumnSet[],
  inherited: ColumnSet[],
  chosen: ColumnSet,
  tick: Tick,
): Generator<ColumnSet> {
  tick();
  const isMissed = ({ w, z }: ColumnSet) => ((w & chosen.w) | (z & chosen.z)) === 0;
  let missed = inherited.filter(isMissed);
  let known = sets.length;
  const catchUp = () => {
    missed = missed.concat(sets.slice(known).filter(isMissed));
    known = sets.length;
  };
  if (missed.length === 0) {
    yield chosen;
    catchUp();
  }
  const open = narrowest(missed, ~(chosen.w | chosen.z));
  if (open === 0) return;
  const pair = open & -open;
  yield* covers(sets, missed, { w: chosen.w | pair, z: chosen.z }, tick);
  catchUp();
  yield* covers(sets, missed, { w: chosen.w, z: chosen.z | pair }, tick);
}

/** The open pairs of the set that has the fewest. */
function narrowest(sets: readonly ColumnSet[], openPairs: number): number {
  let [best, fewest] = [0, Infinity];
  for (const { w, z } of sets) {
    const open = (w | z) & openPairs;
    let count = 0;
    for (let rest = open; rest !== 0 && count < fewest; rest &= rest - 1) count++;
    if (count < fewest) [best, fewest] = [open, count];
  }
  return best;
}
