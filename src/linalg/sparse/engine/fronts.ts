/**
 * The symbolic half of a multifrontal LU factorization. Portable code.
 *
 * A front is a dense matrix in which a run of pivots is eliminated. What is left of it is added into its parent
 * front. The tree is that of the symmetrized pattern, but a front's rows and columns are found apart, so an
 * unsymmetric pattern gives smaller fronts (Amestoy and Puglisi, 2002). A pivot joins the front of its last
 * child when that stores few zeros. Nodes are named by their position in the order throughout.
 */
import { ints, type int, type Ints } from "../../portable.js";
import { SortedArcs } from "./arcs.js";
import type { Blocks } from "./blocks.js";
import { BorderBuilder } from "./border.js";
import { denseEntries, denseWork } from "./dense-cost.js";

/** A front may hold this many zeros, and this share of its entries more, to take in further pivots. */
const FREE_ZEROS: number = 4;
const ZERO_SHARE: number = 0.1;

export class FrontBuilder {
  entries: number = 0;
  work: number = 0;
  /** The number of closed fronts, and so the number of the open one. */
  count: int = 0;
  readonly blocks: Blocks;
  readonly arcs: SortedArcs;
  readonly firstPivot: Ints;
  /** Links the closed fronts that have no closed parent into a stack, whose top is the last one closed. */
  readonly previousSibling: Ints;
  readonly rows: BorderBuilder;
  readonly columns: BorderBuilder;
  /** The top of that stack below the children of the open front. */
  private unclaimed: int = -1;
  /** The entries that the open front's pivots would have in fronts of their own. */
  private needed: number = 0;

  constructor(blocks: Blocks, pinned: Ints) {
    const size = blocks.start[blocks.count];
    this.blocks = blocks;
    this.arcs = new SortedArcs(blocks, pinned);
    this.firstPivot = ints(size + 1);
    this.previousSibling = ints(size);
    this.rows = new BorderBuilder(size);
    this.columns = new BorderBuilder(size);
  }

  /** Adds the next pivot to the open front, which holds its last child, or else closes that and opens its parent. */
  addPivot(k: int, children: int): void {
    const rows = this.rows;
    const columns = this.columns;
    const unclaimed = this.unclaimed;
    const listedRows = rows.listed;
    const listedColumns = columns.listed;
    this.extendBorders(k, children - 1);
    const own: number = 1 + rows.live + columns.live;
    const stored = denseEntries(k + 1 - this.firstPivot[this.count], rows.live, columns.live);
    if (stored - this.needed - own > FREE_ZEROS + ZERO_SHARE * stored)
      this.close(k, listedRows, listedColumns, unclaimed);
    this.needed += own;
  }

  /** Closes the open front before position `end`, which does not continue it. */
  closeBranch(end: int): void {
    this.close(end, this.rows.listed, this.columns.listed, this.unclaimed);
    this.unclaimed = this.count - 1;
    this.rows.clear();
    this.columns.clear();
  }

  /** Adds to the open borders the arcs of pivot k, and the borders of its children that are closed. */
  private extendBorders(k: int, closedChildren: int): void {
    const rows = this.rows;
    const columns = this.columns;
    const innerStart = this.arcs.innerStart;
    const other = this.arcs.other;
    rows.removePivot(k);
    columns.removePivot(k);
    for (let at = innerStart[k], end = innerStart[k + 1]; at < end; at++) {
      const j = other[at];
      (j < 0 ? rows : columns).add(j < 0 ? ~j : j);
    }
    for (let left = closedChildren; left > 0; left--) {
      rows.addBorderOf(this.unclaimed);
      columns.addBorderOf(this.unclaimed);
      this.unclaimed = this.previousSibling[this.unclaimed];
    }
  }

  private close(end: int, listedRows: int, listedColumns: int, previousSibling: int): void {
    const front = this.count++;
    const first = this.firstPivot[front];
    const rows = this.rows.close(front, first, end, listedRows);
    const columns = this.columns.close(front, first, end, listedColumns);
    this.firstPivot[front + 1] = end;
    this.previousSibling[front] = previousSibling;
    this.entries += denseEntries(end - first, rows, columns);
    this.work += denseWork(end - first, rows, columns);
    this.needed = 0;
  }
}

export function newFronts(blocks: Blocks, pinned: Ints): FrontBuilder {
  return new FrontBuilder(blocks, pinned);
}

/** Takes in the positions `first` to `end` - 1. False as soon as the fronts pass the limits. */
export function addPivots(
  fronts: FrontBuilder,
  first: int,
  end: int,
  maxWork: number,
  maxEntries: number,
): boolean {
  const children = fronts.blocks.children;
  const start = fronts.blocks.start;
  const count = fronts.blocks.count;
  const size = start[count];
  for (let k = first; k < end; k++) {
    fronts.addPivot(k, children[k]);
    if (k + 1 === size || children[k + 1] === 0) fronts.closeBranch(k + 1);
    if (fronts.work > maxWork || fronts.entries > maxEntries) return false;
  }
  return true;
}
