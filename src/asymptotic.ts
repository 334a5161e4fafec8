/** The entry point `blackwell/asymptotic`: linear programs in t. It is apart because it loads mathjs. */
import { checked } from "./api/checked.js";
import { solveAsymptotic as bareSolveAsymptotic } from "./asymptotic/solve.js";
import { parseAsymptotic as bareParseAsymptotic } from "./io/asymptotic/parse.js";

export type { AsymptoticLp } from "./asymptotic/model.js";
export type { AsymptoticOptions, AsymptoticResult } from "./asymptotic/results.js";

export const solveAsymptotic = /* @__PURE__ */ checked("solveAsymptotic", bareSolveAsymptotic);
export const parseAsymptotic = /* @__PURE__ */ checked("parseAsymptotic", bareParseAsymptotic);
