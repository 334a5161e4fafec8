/** Graphs within the engine. Portable code. */
import { ints, oneIf, type int, type Ints } from "../../portable.js";

/** A `Graph`, as portable code can hold one. */
export class Pattern {
  readonly size: int;
  readonly start: Ints;
  readonly target: Ints;

  constructor(size: int, start: Ints, target: Ints) {
    this.size = size;
    this.start = start;
    this.target = target;
  }
}

export function newPattern(size: int, start: Ints, target: Ints): Pattern {
  return new Pattern(size, start, target);
}

/** The first `used` entries of an array, in a new one of the given length. */
export function enlarged(array: Ints, used: int, length: int): Ints {
  const larger = ints(length);
  for (let at = 0; at < used; at++) larger[at] = array[at];
  return larger;
}

/** The same nodes, joined both ways wherever an arc joins them, with no self-loops and no repeats. */
export function symmetrize(graph: Pattern): Pattern {
  const size = graph.size;
  const start = graph.start;
  const target = graph.target;
  const first = ints(size + 1);
  for (let a = 0, end = start[size]; a < end; a++) first[target[a]]++;
  for (let i = 0, total = 0; i < size; i++) {
    total += first[i] + start[i + 1] - start[i];
    first[i] = total;
  }
  first[size] = 2 * start[size];
  const neighbour = ints(first[size]);
  for (let i = size - 1; i >= 0; i--) {
    for (let a = start[i], end = start[i + 1]; a < end; a++) {
      const j = target[a];
      neighbour[--first[i]] = j;
      neighbour[--first[j]] = i;
    }
  }
  return simplify(new Pattern(size, first, neighbour));
}

/** Drops self-loops and repeated arcs, in place. */
function simplify(graph: Pattern): Pattern {
  const size = graph.size;
  const start = graph.start;
  const target = graph.target;
  const seenFrom = ints(size);
  let kept = 0;
  for (let i = 0, a = 0; i < size; i++) {
    seenFrom[i] = i + 1;
    for (const end = start[i + 1]; a < end; a++) {
      const j = target[a];
      target[kept] = j;
      kept += oneIf(seenFrom[j] <= i);
      seenFrom[j] = i + 1;
    }
    start[i + 1] = kept;
  }
  return graph;
}
