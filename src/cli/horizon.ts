/** `solve` with `--horizon`. */
import type { HorizonOptions } from "../mdp/questions/horizon/results.js";
import { InputError } from "../support/errors.js";
import { Run } from "../support/run.js";
import { csvOptions } from "./csv-flags.js";
import { numberFlag, textFlag } from "./flags.js";
import { inEitherEncoding, loadModel, reportOptions, type ModelArguments } from "./model-command.js";
import { printResult } from "./output.js";

export const HORIZON_FLAGS = {
  horizon: numberFlag("horizon", "Find the best schedule for this many steps"),
  final: textFlag("final", "With a horizon: a CSV file of what each state is worth after the last step"),
};

type Arguments = ModelArguments & { all: boolean | undefined; horizon: number | undefined } & Partial<
    Record<"criterion" | "discount" | "final" | "output" | "lp-method", string>
  >;

export async function solveForHorizon(args: Arguments): Promise<void> {
  const { model, horizon, criterion, discount, output } = args;
  const [
    { checkHorizonOptions, solveHorizon },
    { horizonLines },
    { finalLayout, scheduleLines },
    { readTable },
  ] = await Promise.all([
    import("../mdp/questions/horizon/solve.js"),
    import("../report/horizon.js"),
    import("../io/mdp/table/schedule.js"),
    import("../node/read-table.js"),
  ]);
  checkHorizonOptions({ ...args, lpMethod: args["lp-method"] } as unknown as HorizonOptions);
  const inputs = [model, ...(args.rewards ?? []), ...(args.final === undefined ? [] : [args.final])];
  if (inputs.filter((path) => path === "-").length > 1) {
    throw new InputError("only one file can come from standard input");
  }
  const file = output === undefined ? undefined : { path: output, ...(await import("./save.js")) };
  await file?.checkOutputs(args, { output: "csv" }, inputs);
  const { mdp, options } = await loadModel({ ...args, criterion: undefined, discount: undefined });
  const { encoding, decimal, delimiter } = csvOptions(args);
  const read = (path: string) =>
    inEitherEncoding(path, encoding, (each) =>
      readTable(path, finalLayout(mdp.sense), new Run(options), { encoding: each, decimal, delimiter }),
    );
  const final = args.final === undefined ? undefined : await read(args.final);
  const solution = solveHorizon(mdp, { ...options, horizon, criterion, discount, final } as HorizonOptions);
  await file?.save(file.path, scheduleLines(solution));
  await printResult(solution, horizonLines(solution, reportOptions(args)), args.json);
}
