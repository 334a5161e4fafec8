/**
 * The elimination tree of a symmetric pattern (Liu, 1986): the parent of a pivot is the first later pivot that
 * its elimination touches. Any order that keeps children before their parents makes the same fill. Portable code.
 */
import { ints, type int, type Ints } from "../../portable.js";
import type { Pattern } from "./pattern.js";

/** An order of elimination in which every subtree is a run that ends at its root. */
export class Postorder {
  /** The node at each position. */
  readonly node: Ints;
  /** The number of children of each position. */
  readonly children: Ints;

  constructor(size: int) {
    this.node = ints(size);
    this.children = ints(size);
  }
}

const ROOT: int = -1;

/** Rearranges `order` into a postorder of its elimination tree. Siblings keep their order. */
export function postorder(pattern: Pattern, order: Ints): Postorder {
  const size = pattern.size;
  const parent = eliminationTree(pattern, order);
  const descendants = ints(size);
  for (let k = 0; k < size; k++) if (parent[k] !== ROOT) descendants[parent[k]] += descendants[k] + 1;
  const result = new Postorder(size);
  const node = result.node;
  const children = result.children;
  const position = ints(size);
  const lastFree = ints(size);
  for (let k = size - 1, lastFreeForRoots = size - 1; k >= 0; k--) {
    const above = parent[k];
    if (above === ROOT) {
      position[k] = lastFreeForRoots;
      lastFreeForRoots -= descendants[k] + 1;
    } else {
      position[k] = lastFree[above];
      lastFree[above] -= descendants[k] + 1;
      children[position[above]]++;
    }
    lastFree[k] = position[k] - 1;
    node[position[k]] = order[k];
  }
  return result;
}

/** The parent of each position of `order`, and -1 for a root. */
export function eliminationTree(pattern: Pattern, order: Ints): Ints {
  const size = pattern.size;
  const start = pattern.start;
  const target = pattern.target;
  const position = ints(size);
  for (let k = 0; k < size; k++) position[order[k]] = k;
  const parent = ints(size);
  const shortcut = ints(size);
  for (let k = 0; k < size; k++) {
    parent[k] = ROOT;
    shortcut[k] = k;
    for (let a = start[order[k]], end = start[order[k] + 1]; a < end; a++) {
      for (let below = position[target[a]]; below < k;) {
        const next = shortcut[below];
        shortcut[below] = k;
        if (next === below) {
          parent[below] = k;
          break;
        }
        below = next;
      }
    }
  }
  return parent;
}
