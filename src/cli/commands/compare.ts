import type { LpMethodName } from "../../lp/registry.js";
import { EXIT } from "../failure.js";
import { JSON_FLAG, listFlag, numberFlag } from "../flags.js";
import { checkLpUsage, loadLp, lpCommand } from "../lp-command.js";
import { onProgress } from "../progress.js";
import { printResult } from "../output.js";
import { listenerFor } from "../time-limit.js";

export const compareCommand = lpCommand({
  name: "compare",
  describe: "Run several LP methods side by side",
  flags: {
    method: listFlag("A method to run; may be repeated (default: all)"),
    json: JSON_FLAG,
    "time-limit": numberFlag("time-limit", "Seconds for each method (default: 10)"),
  },
  examples: { "model.mps --time-limit 2": "Give every method two seconds" },
  async run(args) {
    const [{ compareLp }, { comparisonLines }] = await Promise.all([
      import("../../lp/compare.js"),
      import("../../report/lp-methods.js"),
    ]);
    const settings = { methods: args.method as LpMethodName[] | undefined, timeLimit: args["time-limit"] };
    await checkLpUsage((lp, stop) => compareLp(lp, { ...settings, ...stop }));
    const lp = await loadLp(args.file, args, listenerFor(settings.timeLimit, args.file));
    const comparison = compareLp(lp, { ...settings, onProgress });
    await printResult(comparison, comparisonLines(lp, comparison), args.json);
    if (comparison.results.every(({ agrees }) => agrees === null)) process.exitCode = EXIT.stopped;
  },
});
