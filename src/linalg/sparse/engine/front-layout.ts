/**
 * Where each front lies in the working memory of a factorization. Portable code.
 *
 * Fronts at even and odd depths of the tree go on two stacks. The children of a front are then the top of the
 * other stack, and are added into it from where they were factored: nothing is moved.
 */
import { doubles, ints, toInt, type Ints } from "../../portable.js";
import type { FrontBuilder } from "./fronts.js";

/** Sets the offset of each front, and returns the number of entries that the two stacks need. */
export function layOutFronts(fronts: FrontBuilder, offset: Ints): number {
  const count = fronts.count;
  const firstPivot = fronts.firstPivot;
  const rows = fronts.rows;
  const columns = fronts.columns;
  const previousSibling = fronts.previousSibling;
  const stackOf = ints(count);
  for (let front = count - 1; front >= 0; front--) {
    for (let child = front - 1; child !== previousSibling[front]; child = previousSibling[child]) {
      stackOf[child] = 1 - stackOf[front];
    }
  }
  const top = doubles(2);
  const peak = doubles(2);
  for (let front = 0; front < count; front++) {
    const stack = stackOf[front];
    const pivots: number = firstPivot[front + 1] - firstPivot[front];
    const height = pivots + rows.start[front + 1] - rows.start[front];
    const end = top[stack] + height * (pivots + columns.start[front + 1] - columns.start[front] + 1);
    offset[front] = toInt(top[stack]);
    if (end > peak[stack]) peak[stack] = end;
    // Without rows in its border a front leaves nothing for a parent.
    if (height > pivots) top[stack] = end;
    for (let child = front - 1; child !== previousSibling[front]; child = previousSibling[child]) {
      top[1 - stack] = offset[child];
    }
  }
  const second = toInt(peak[0]);
  for (let front = 0; front < count; front++) offset[front] += stackOf[front] * second;
  return peak[0] + peak[1];
}
