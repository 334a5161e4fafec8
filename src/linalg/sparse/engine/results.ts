/** What a host reads of a finished plan, since in WebAssembly it cannot open an object. Portable code. */
import type { int, Ints } from "../../portable.js";
import type { BorderBuilder } from "./border.js";
import type { FrontBuilder } from "./fronts.js";

export function frontCount(fronts: FrontBuilder): int {
  return fronts.count;
}

export function workOf(fronts: FrontBuilder): number {
  return fronts.work;
}

export function nodesOf(fronts: FrontBuilder): Ints {
  return fronts.blocks.node;
}

export function firstPivots(fronts: FrontBuilder): Ints {
  return fronts.firstPivot;
}

export function previousSiblings(fronts: FrontBuilder): Ints {
  return fronts.previousSibling;
}

export function innerStarts(fronts: FrontBuilder): Ints {
  return fronts.arcs.innerStart;
}

export function innerArcs(fronts: FrontBuilder): Ints {
  return fronts.arcs.innerArc;
}

export function otherEnds(fronts: FrontBuilder): Ints {
  return fronts.arcs.other;
}

export function outerStarts(fronts: FrontBuilder): Ints {
  return fronts.arcs.outerStart;
}

export function outerArcs(fronts: FrontBuilder): Ints {
  return fronts.arcs.outerArc;
}

export function rowsOf(fronts: FrontBuilder): BorderBuilder {
  return fronts.rows;
}

export function columnsOf(fronts: FrontBuilder): BorderBuilder {
  return fronts.columns;
}

export function borderStarts(border: BorderBuilder): Ints {
  return border.start;
}

export function borderPositions(border: BorderBuilder): Ints {
  return border.position;
}

export function borderEntries(border: BorderBuilder): number {
  return border.entries;
}
