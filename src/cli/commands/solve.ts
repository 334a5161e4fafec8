import { CRITERIA, METHODS, TARGET_CRITERIA, type SolveOptions } from "../../mdp/results.js";
import { ALL_FLAG, choiceFlag, INTEREST_FLAG, numberFlag, outputFlag, textFlag } from "../flags.js";
import { HORIZON_FLAGS, solveForHorizon } from "../horizon.js";
import { LIMIT_FLAGS, solveForLimits } from "../limits.js";
import { checkModelUsage, loadModel, modelCommand, reportOptions } from "../model-command.js";
import { printResult } from "../output.js";
import { solveForTarget, TARGET_FLAG } from "../target.js";

export const solveCommand = modelCommand({
  name: "solve",
  describe: "Find an optimal policy",
  flags: {
    criterion: choiceFlag(
      "criterion",
      "What optimal means (default: blackwell, or total or reach for a target)",
      [...CRITERIA, ...TARGET_CRITERIA],
    ),
    target: TARGET_FLAG,
    order: numberFlag("order", "The n of n-discount optimality: -1 is gain, 0 is bias"),
    discount: textFlag("discount", "A discount factor below 1, such as 0.99 or 9/10"),
    interest: INTEREST_FLAG,
    ...HORIZON_FLAGS,
    ...LIMIT_FLAGS,
    method: choiceFlag("method", "The algorithm (default: auto)", METHODS),
    "lp-method": textFlag("lp-method", "For discounted or gain: solve the linear program by this method"),
    explain: textFlag("explain", "Say in words how the actions of this state compare"),
    output: outputFlag("output", "Also write the policy to this CSV file"),
    all: ALL_FLAG,
  },
  examples: {
    "model.csv --output policy.csv": "Save a Blackwell-optimal policy",
    "model.csv --discount 0.99": "Solve for one discount factor",
    "model.csv --target goal": "Find the best total until a state is reached",
    "model.csv --horizon 12": "Find the best schedule for 12 steps",
    'model.csv --criterion gain --limit "fuel<=1"': "Earn the most within a budget",
  },
  async run(args) {
    if (args.target !== undefined) return solveForTarget(args, args.target);
    if (args.limit !== undefined || args.start !== undefined) return solveForLimits(args);
    if (args.horizon !== undefined || args.final !== undefined) return solveForHorizon(args);
    const { order, discount, method, explain, output } = args;
    const criterion = args.criterion as SolveOptions["criterion"];
    const lpMethod = args["lp-method"] as SolveOptions["lpMethod"];
    const file = output === undefined ? undefined : { path: output, ...(await import("../save.js")) };
    await file?.checkOutputs(args, { output: "csv" }, [args.model, ...(args.rewards ?? [])]);
    const bridge =
      lpMethod === undefined ? undefined : await loadBridge({ criterion, order, discount, method, lpMethod });
    const [{ mdp, options }, { solve }, { solutionLines }] = await Promise.all([
      loadModel({ ...args, criterion }),
      bridge ??
        import("../../mdp/questions/solution.js").then(({ solveDirectly }) => ({
          solve: solveDirectly,
        })),
      import("../../report/solution.js"),
    ]);
    const solution = solve(mdp, { ...options, criterion, order, discount, method, lpMethod, explain });
    await file?.save(file.path, (await import("../../io/mdp/table/policy.js")).policyLines(solution));
    await printResult(solution, solutionLines(solution, reportOptions(args)), args.json);
  },
});

/** The solver that knows the LP methods, which take a while to load. It refuses bad options here and now. */
async function loadBridge(options: SolveOptions) {
  const bridge = await import("../../mdp/questions/solve.js");
  // The model may turn out to have its own discount.
  const discount = options.discount ?? (options.criterion === "discounted" ? 0 : undefined);
  await checkModelUsage((mdp, stop) => bridge.solve(mdp, { ...options, discount, ...stop }));
  return bridge;
}
