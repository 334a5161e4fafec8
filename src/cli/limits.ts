/** `solve --limit`. */
import type { LimitOptions } from "../mdp/questions/limits/results.js";
import { InputError } from "../support/errors.js";
import { listFlag } from "./flags.js";
import { loadModel, reportOptions, START_FLAG } from "./model-command.js";
import { printResult } from "./output.js";

export const LIMIT_FLAGS = {
  limit: listFlag('For gain or a discount: keep another column within a bound, such as "fuel<=1"'),
  start: START_FLAG,
};

type LimitArguments = Parameters<typeof reportOptions>[0] &
  Record<"criterion" | "discount" | "lp-method" | "start" | "output", string | undefined> & {
    limit: string[] | undefined;
  };

export async function solveForLimits(args: LimitArguments): Promise<void> {
  const { limit, discount, output } = args;
  if (limit === undefined)
    throw new InputError(
      "solve takes --start only with --limit or --target; evaluate takes it for any policy",
    );
  const criterion = args.criterion as LimitOptions["criterion"];
  const question = { limit, criterion, discount, lpMethod: args["lp-method"] as LimitOptions["lpMethod"] };
  const [{ limitCriterion }, { solveWithinLimits }, { loadStart }, { checkOutputs, save }, { limitLines }] =
    await Promise.all([
      import("../mdp/questions/limits/options.js"),
      import("../mdp/questions/limits/solve.js"),
      import("./start.js"),
      import("./save.js"),
      import("../report/limits.js"),
    ]);
  limitCriterion({ ...args, ...question });
  await checkOutputs(args, { output: "csv" }, [
    args.model,
    ...(args.rewards ?? []),
    ...(args.start ? [args.start] : []),
  ]);
  const { mdp, options } = await loadModel({ ...args, criterion, limit });
  const solution = solveWithinLimits(mdp, {
    ...options,
    ...question,
    start: await loadStart(mdp, args, options),
  });
  if (output !== undefined)
    await save(output, (await import("../io/mdp/table/policy.js")).policyLines(solution));
  await printResult(solution, limitLines(solution, reportOptions(args)), args.json);
}
