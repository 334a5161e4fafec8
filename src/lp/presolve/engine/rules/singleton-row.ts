/** A row with one entry is a pair of bounds on its column. */
import type { int } from "../../../../linalg/portable.js";
import { SINGLETON_ROWS } from "../codes.js";
import type { PresolveWorkspace } from "../workspace.js";
import { moveBounds } from "./moved-bounds.js";

export function removeSingletonRow(work: PresolveWorkspace, row: int): void {
  const first = work.lines.first;
  const cross = work.lines.cross;
  const value = work.lines.value;
  const j = cross[first[row]];
  const entry = value[first[row] >> 1];
  work.remove(row);
  moveBounds(work, row, j, entry);
  work.count(SINGLETON_ROWS);
}
