/** Forward and back substitution with the factors of one block. Portable code. */
import type { Doubles, int } from "../../portable.js";
import type { Factors, FactorSide } from "./factors.js";
import { multiply, reduce } from "./residues.js";
import { addMultiple, addMultipleModulo, dot } from "./rows.js";

/** From so many pivots on, it pays to gather the part of the vector that a front touches. */
const GATHERED_PIVOTS: int = 4;

/** Solves in place, for the block with the fronts `first` to `end` - 1. Residues have no transposed solve. */
export function solveBlock(factors: Factors, x: Doubles, first: int, end: int, transposed: boolean): void {
  if (factors.prime !== 0) {
    for (let front = first; front < end; front++) forwardModulo(factors, x, front);
    for (let front = end - 1; front >= first; front--) backwardModulo(factors, x, front);
  } else {
    forward(factors, transposed ? factors.columns : factors.rows, x, first, end, !transposed);
    backward(factors, transposed ? factors.rows : factors.columns, x, first, end, transposed);
  }
}

/** Copies the entries of x for a front's pivots and border to the start of `space`, and returns their number. */
function gather(factors: Factors, side: FactorSide, x: Doubles, front: int): int {
  const space = factors.space;
  const position = side.position;
  let count = 0;
  for (let k = factors.firstPivot[front], end = factors.firstPivot[front + 1]; k < end; k++)
    space[count++] = x[k];
  for (let b = side.start[front], end = side.start[front + 1]; b < end; b++) space[count++] = x[position[b]];
  return count;
}

function scatterBorder(space: Doubles, at: int, side: FactorSide, x: Doubles, front: int): void {
  const position = side.position;
  for (let b = side.start[front], end = side.start[front + 1]; b < end; b++) x[position[b]] = space[at++];
}

function forward(
  factors: Factors,
  side: FactorSide,
  x: Doubles,
  firstFront: int,
  endFront: int,
  divides: boolean,
): void {
  const diagonal = factors.diagonal;
  const space = factors.space;
  const entries = side.entries;
  const position = side.position;
  let at = side.firstEntry[firstFront];
  for (let front = firstFront; front < endFront; front++) {
    const first = factors.firstPivot[front];
    const end = factors.firstPivot[front + 1];
    if (end - first < GATHERED_PIVOTS) {
      const from = side.start[front];
      const to = side.start[front + 1];
      for (let k = first; k < end; k++) {
        const value = divides ? x[k] / diagonal[k] : x[k];
        x[k] = value;
        for (let j = k + 1; j < end; j++) x[j] += entries[at++] * value;
        for (let b = from; b < to; b++) x[position[b]] += entries[at++] * value;
      }
      continue;
    }
    const count = gather(factors, side, x, front);
    for (let k = first, next = 1; k < end; k++, next++) {
      const value = divides ? space[next - 1] / diagonal[k] : space[next - 1];
      x[k] = value;
      addMultiple(space, next, value, entries, at, count - next);
      at += count - next;
    }
    scatterBorder(space, end - first, side, x, front);
  }
}

function backward(
  factors: Factors,
  side: FactorSide,
  x: Doubles,
  firstFront: int,
  endFront: int,
  divides: boolean,
): void {
  const diagonal = factors.diagonal;
  const space = factors.space;
  const entries = side.entries;
  const position = side.position;
  let at = side.firstEntry[endFront];
  for (let front = endFront - 1; front >= firstFront; front--) {
    const first = factors.firstPivot[front];
    const last = factors.firstPivot[front + 1] - 1;
    if (last - first + 1 < GATHERED_PIVOTS) {
      const from = side.start[front];
      const to = side.start[front + 1];
      for (let k = last; k >= first; k--) {
        let sum = x[k];
        for (let b = to - 1; b >= from; b--) sum += entries[--at] * x[position[b]];
        for (let j = last; j > k; j--) sum += entries[--at] * x[j];
        x[k] = divides ? sum / diagonal[k] : sum;
      }
      continue;
    }
    const count = gather(factors, side, x, front);
    for (let k = last, next = last - first + 1; k >= first; k--, next--) {
      at -= count - next;
      const sum = x[k] + dot(entries, at, space, next, count - next);
      const value = divides ? sum / diagonal[k] : sum;
      x[k] = value;
      space[next - 1] = value;
    }
  }
}

function forwardModulo(factors: Factors, x: Doubles, front: int): void {
  const space = factors.space;
  const rows = factors.rows;
  const prime = factors.prime;
  const reciprocal = factors.reciprocal;
  const first = factors.firstPivot[front];
  const end = factors.firstPivot[front + 1];
  const count = gather(factors, rows, x, front);
  for (let k = first, next = 1, at = rows.firstEntry[front]; k < end; k++, next++) {
    x[k] = multiply(factors.diagonal[k], reduce(space[next - 1], prime, reciprocal), prime, reciprocal);
    addMultipleModulo(space, next, x[k], rows.entries, at, count - next, prime, reciprocal);
    at += count - next;
  }
  scatterBorder(space, end - first, rows, x, front);
}

function backwardModulo(factors: Factors, x: Doubles, front: int): void {
  const space = factors.space;
  const entries = factors.columns.entries;
  const prime = factors.prime;
  const reciprocal = factors.reciprocal;
  const first = factors.firstPivot[front];
  const count = gather(factors, factors.columns, x, front);
  let at = factors.columns.firstEntry[front + 1];
  for (let k = factors.firstPivot[front + 1] - 1; k >= first; k--) {
    let sum = x[k];
    for (let j = count - 1; j > k - first; j--) sum += multiply(entries[--at], space[j], prime, reciprocal);
    x[k] = reduce(sum, prime, reciprocal);
    space[k - first] = x[k];
  }
}
