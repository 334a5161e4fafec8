import { TERMS_RULE } from "../../support/limits.js";
import { ALL_FLAG, INTEREST_FLAG, numberFlag, textFlag } from "../flags.js";
import {
  checkModelUsage,
  loadModel,
  loadPolicy,
  modelCommand,
  reportOptions,
  START_FLAG,
} from "../model-command.js";
import { printResult } from "../output.js";
import { evaluateForTarget, TARGET_FLAG } from "../target.js";

export const evaluateCommand = modelCommand({
  name: "evaluate",
  describe: "Give a policy's gain, bias or discounted value, and where its time is spent",
  flags: {
    policy: textFlag(
      "policy",
      "A CSV file with the columns state and action, and probability if it is randomised",
    ),
    discount: textFlag("discount", "Also give the values at this discount factor"),
    interest: INTEREST_FLAG,
    target: TARGET_FLAG,
    start: START_FLAG,
    terms: numberFlag("terms", `How many Laurent coefficients to give: ${TERMS_RULE} (default: 2)`),
    all: ALL_FLAG,
  },
  examples: {
    "model.csv --policy p.csv --terms 3": "Gain, bias and one more term",
    "chain.csv --start new": "The long-run share of time in each state",
  },
  async run(args) {
    if (args.target !== undefined) return evaluateForTarget(args, args.target);
    const { terms, discount } = args;
    const [{ evaluate }, { evaluationLines }] = await Promise.all([
      import("../../mdp/questions/evaluate.js"),
      import("../../report/evaluation.js"),
    ]);
    await checkModelUsage((mdp, stop) => evaluate(mdp, [], { terms, discount, ...stop }));
    // A file that was solved within limits may have costs beside its rewards.
    const { mdp, options } = await loadModel({ ...args, limit: [] });
    const policy =
      args.policy === undefined ? undefined : await loadPolicy({ ...args, policy: args.policy }, options);
    const start = await (await import("../start.js")).loadStart(mdp, args, options);
    const evaluation = evaluate(mdp, policy, { ...options, terms, discount, start });
    await printResult(evaluation, evaluationLines(evaluation, reportOptions(args)), args.json);
  },
});
