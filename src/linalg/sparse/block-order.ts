/** The order of elimination within each block: its own, or the minimum degree order of its symmetrized pattern. */
import type { Blocks } from "./engine/blocks.js";
import { share, type SparseLuHost } from "./host.js";
import { minimumDegreeIn, type FactorLimits } from "./minimum-degree.js";

/** The ordering sees the symmetrized pattern, whose factors are larger: it gives up only past these multiples. */
const WORK_ALLOWANCE = 4;
const ENTRIES_ALLOWANCE = 2;

/** Reading an earlier order takes a pass over it, which only a block with this share of its nodes repays. */
const LEAST_SHARE = 1 / 64;

/** Large blocks follow the `earlier` order, if there is one. False if a block is seen to pass the limits by itself. */
export function orderBlocks(
  host: SparseLuHost,
  blocks: Blocks,
  start: Int32Array,
  limits: Required<FactorLimits>,
  earlier: Int32Array = new Int32Array(0),
): boolean {
  const { engine } = host;
  const maxWork = WORK_ALLOWANCE * limits.maxWork;
  const maxEntries = ENTRIES_ALLOWANCE * limits.maxEntries;
  const allowed = { maxWork, maxEntries, tick: limits.tick };
  // A random minor ends in a clique of over half its nodes, so twice the largest affordable clique is enough.
  const clusters = 64 + 2 * Math.ceil(Math.min(Math.cbrt(3 * maxWork), Math.sqrt(maxEntries)));
  const earlierNodes = share(host, earlier);
  for (let block = 0; (block = engine.nextToOrder(blocks, block)) + 1 < start.length; block++) {
    limits.tick();
    const graph = engine.subgraph(blocks, block);
    const size = start[block + 1] - start[block];
    if (size > LEAST_SHARE * earlier.length && earlier.length > 0) {
      const order = engine.inheritedOrder(blocks, block, earlierNodes, earlier.length);
      engine.reorder(blocks, block, engine.symmetrize(graph), order);
      continue;
    }
    if (size >= 3 * clusters) {
      const minor = engine.symmetrize(engine.contract(graph, clusters));
      if (minimumDegreeIn(host, minor, allowed) === undefined) return false;
    }
    const pattern = engine.symmetrize(graph);
    const order = minimumDegreeIn(host, pattern, allowed);
    if (order === undefined) return false;
    engine.reorder(blocks, block, pattern, order);
  }
  return true;
}
