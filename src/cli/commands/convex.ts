import { CONVEX_METHODS } from "../../problems/convex/results.js";
import { choiceFlag } from "../flags.js";
import { textCommand } from "../text-command.js";

export const convexCommand = textCommand({
  name: "convex",
  describe: "Minimise a smooth convex function under linear constraints",
  format: "LP-like text",
  smallest: "min x",
  flags: { method: choiceFlag("method", `The algorithm (default: ${CONVEX_METHODS[0]})`, CONVEX_METHODS) },
  examples: { "program.cvx": "Find the optimum, and a bound on its error" },
  async solve({ text, file, all }, options) {
    const [{ parseConvex }, { solveConvex }, { convexLines }] = await Promise.all([
      import("../../io/convex.js"),
      import("../../problems/convex/solve.js"),
      import("../../report/convex.js"),
    ]);
    const result = solveConvex(parseConvex(text, { file }), options);
    return [result, convexLines(result, all)];
  },
});
