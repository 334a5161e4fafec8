/** The loops of the sparse LU factorization, from the ordering to the solves, in portable code. */
export { doubles, ints, releaseAll } from "../../portable.js";
export { inheritedOrder, newBlocks, nextToOrder, reorder, subgraph } from "./blocks.js";
export { eliminateSome, newFactors, newSide } from "./factors.js";
export { layOutFronts } from "./front-layout.js";
export { addPivots, newFronts } from "./fronts.js";
export {
  countVisits,
  factorIncompletely,
  newIncompleteFactors,
  solveIncompletely,
  sumDifferences,
} from "./incomplete.js";
export { contract } from "./minor.js";
export { newPattern, symmetrize } from "./pattern.js";
export { newQuotientGraph, orderOf, orderSome } from "./quotient-graph.js";
export {
  borderEntries,
  borderPositions,
  borderStarts,
  columnsOf,
  firstPivots,
  frontCount,
  innerArcs,
  innerStarts,
  nodesOf,
  otherEnds,
  outerArcs,
  outerStarts,
  previousSiblings,
  rowsOf,
  workOf,
} from "./results.js";
export { solveBlock } from "./solves.js";
