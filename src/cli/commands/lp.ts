import type { LpMethodName } from "../../lp/registry.js";
import { InputError, quote } from "../../support/errors.js";
import { noteStatus } from "../failure.js";
import { listFlag, SOLVING_FLAGS, switchFlag, textFlag } from "../flags.js";
import { checkLpUsage, loadLp, lpCommand } from "../lp-command.js";
import { printResult } from "../output.js";
import { listenerFor } from "../time-limit.js";

export const solveLpCommand = lpCommand({
  name: "lp",
  describe: "Solve a linear program",
  flags: {
    method: textFlag("method", 'The algorithm, from "blackwell methods" (default: dual-simplex)'),
    option: listFlag("An option of the method, as KEY=VALUE; may be repeated"),
    exact: switchFlag("Prove the answer in fractions"),
    ranging: switchFlag("Also show how far each cost and right side can move"),
    start: textFlag("start", "Start from the basis in this result of --json"),
    ...SOLVING_FLAGS,
  },
  examples: {
    "model.mps --ranging": "Solve, and see how far the data can move",
    "model.lp --option presolve=false": "Set an option of the method",
  },
  async run(args) {
    const { exact, ranging, "time-limit": timeLimit } = args;
    const options = optionsByKey(args.option ?? []);
    if (args.file === "-" && args.start === "-")
      throw new InputError("only one file can come from standard input");
    const onProgress = listenerFor(timeLimit, args.file, args.start);
    const start =
      args.start === undefined
        ? undefined
        : await (await import("../../node/read-basis.js")).readBasis(args.start, { onProgress });
    const [{ solveLp }, { lpResultLines }] = await Promise.all([
      import("../../lp/solve.js"),
      import("../../report/lp.js"),
    ]);
    const method = args.method as LpMethodName | undefined;
    const settings = { method, options, exact, ranging, start, timeLimit };
    await checkLpUsage((lp, stop) => solveLp(lp, { ...settings, ...stop }));
    const lp = await loadLp(args.file, args, onProgress);
    const result = solveLp(lp, { ...settings, onProgress });
    await printResult(result, lpResultLines(lp, result, args.all === true), args.json);
    noteStatus(result.status);
  },
});

/** The values stay text, which the method reads by the type of each option. */
function optionsByKey(settings: readonly string[]): object {
  const options = new Map<string, string>();
  for (const setting of settings) {
    const at = setting.indexOf("=");
    if (at < 1) throw new InputError(`--option must be KEY=VALUE, not ${quote(setting)}`);
    const key = setting.slice(0, at);
    if (options.has(key)) throw new InputError(`--option gives ${quote(key)} two values`);
    options.set(key, setting.slice(at + 1));
  }
  return Object.fromEntries(options);
}
