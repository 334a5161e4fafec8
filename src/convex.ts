/** The entry point `blackwell/convex`: smooth convex objectives under linear constraints. It is apart because it loads mathjs. */
import { checked } from "./api/checked.js";
import { parseConvex as bareParseConvex } from "./io/convex.js";
import { solveConvex as bareSolveConvex } from "./problems/convex/solve.js";

export type { ConvexProgram } from "./problems/convex/program.js";
export type { ConvexOptions, ConvexResult } from "./problems/convex/results.js";

export const parseConvex = /* @__PURE__ */ checked("parseConvex", bareParseConvex);
export const solveConvex = /* @__PURE__ */ checked("solveConvex", bareSolveConvex);
