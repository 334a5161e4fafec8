/** `solve` and `evaluate` with `--target`. */
import type { TargetOptions } from "../mdp/questions/targets/results.js";
import { listFlag } from "./flags.js";
import { loadModel, loadPolicy, reportOptions, type ModelArguments } from "./model-command.js";
import { printResult } from "./output.js";

export const TARGET_FLAG = {
  ...listFlag("The states or labels at which a run ends; name the model before them"),
  array: true,
  requiresArg: false,
} as const;

type Arguments = ModelArguments & {
  readonly all: boolean | undefined;
} & Partial<Record<"criterion" | "method" | "lp-method" | "output" | "policy" | "start", string>>;

export async function solveForTarget(args: Arguments, target: readonly string[]): Promise<void> {
  const { criterion, method, output, model, rewards = [], start = [] } = args;
  const file = output === undefined ? undefined : { path: output, ...(await import("./save.js")) };
  await file?.checkOutputs(args, { output: "csv" }, [model, rewards, start].flat());
  const { solveToTarget, targetLines, mdp, options } = await load(args, target);
  const solution = solveToTarget(mdp, { ...options, criterion, method } as TargetOptions);
  await file?.save(file.path, (await import("../io/mdp/table/policy.js")).policyLines(solution));
  await printResult(solution, targetLines(solution, reportOptions(args)), args.json);
}

export async function evaluateForTarget(args: Arguments, target: readonly string[]): Promise<void> {
  const { evaluateToTarget, targetLines, mdp, options } = await load(args, target);
  const policy =
    args.policy === undefined ? undefined : await loadPolicy({ ...args, policy: args.policy }, options);
  const evaluation = evaluateToTarget(mdp, policy, options);
  await printResult(evaluation, targetLines(evaluation, reportOptions(args)), args.json);
}

/** Refuses the flags that do not go with a target, and then reads the model and the start. */
async function load(args: Arguments, target: readonly string[]) {
  const [question, report, { loadStart }] = await Promise.all([
    import("../mdp/questions/targets/solve.js"),
    import("../report/target.js"),
    import("./start.js"),
  ]);
  question.checkTargetOptions({ ...args, lpMethod: args["lp-method"] });
  const { mdp, options } = await loadModel({ ...args, criterion: undefined });
  const start = await loadStart(mdp, { ...args, start: args.start }, options);
  return { ...question, ...report, mdp, options: { ...options, target, start } };
}
