import { LCP_METHODS, LCP_RULES } from "../../problems/lcp/results.js";
import { addWarnings, heldWarnings } from "../../support/warnings.js";
import { CSV_FLAGS, csvOptions } from "../csv-flags.js";
import { choiceFlag } from "../flags.js";
import { textCommand } from "../text-command.js";

export const lcpCommand = textCommand({
  name: "lcp",
  describe: "Solve a linear complementarity problem",
  format: "JSON with M and q, or a CSV of [M | q]",
  smallest: '{"M": [[1]], "q": [1]}',
  flags: {
    method: choiceFlag("method", "How to solve it (default: principal-pivot-descent)", LCP_METHODS),
    rule: choiceFlag("rule", "Which pairs the descent swaps (default: least-index)", LCP_RULES),
    delimiter: CSV_FLAGS.delimiter,
    decimal: CSV_FLAGS.decimal,
  },
  examples: {
    "problem.json": "Find z >= 0 with w = Mz + q >= 0 and w'z = 0",
    "problem.csv --method lcp-enumeration": "List the solutions",
  },
  async solve({ text, file, all }, options) {
    const [{ parseLcp }, { solveLcp }, { lcpLines }] = await Promise.all([
      import("../../io/lcp.js"),
      import("../../problems/lcp/solve.js"),
      import("../../report/lcp.js"),
    ]);
    const lcp = parseLcp(text, { ...csvOptions(options), file });
    const result = addWarnings(solveLcp(lcp, options), heldWarnings(lcp));
    return [result, lcpLines(result, all)];
  },
});
