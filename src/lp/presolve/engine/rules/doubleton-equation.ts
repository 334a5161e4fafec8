/** In an equation with two entries, one column takes over the bounds of the other, which is then substituted. */
import type { int } from "../../../../linalg/portable.js";
import { DOUBLETON_EQUATIONS } from "../codes.js";
import type { PresolveWorkspace } from "../workspace.js";
import { moveBounds } from "./moved-bounds.js";
import { substitute } from "./substitution.js";

/** The shorter column goes, unless its entry is below this share of the other. */
const PIVOT = 0.01;

export function removeDoubletonEquation(work: PresolveWorkspace, row: int): void {
  const first = work.lines.first;
  const next = work.lines.next;
  const cross = work.lines.cross;
  const value = work.lines.value;
  const size = work.lines.size;
  const room = work.lines.room;
  const p = first[row];
  const q = next[p];
  const ratio = Math.abs(value[p >> 1] / value[q >> 1]);
  const going = (size[cross[p]] <= size[cross[q]] ? ratio >= PIVOT : ratio > 1 / PIVOT) ? p : q;
  const staying = going === p ? q : p;
  const j = cross[going];
  const pivot = value[going >> 1];
  const entry = value[staying >> 1];
  if (size[j] > room) return;
  moveBounds(work, j, cross[staying], -entry / pivot, work.lower[row] / pivot, row, entry);
  substitute(work, row, j, pivot);
  work.count(DOUBLETON_EQUATIONS);
}
