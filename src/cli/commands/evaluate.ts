import { TERMS_RULE } from "../../support/limits.js";
import { ALL_FLAG, numberFlag } from "../flags.js";
import {
  checkModelUsage,
  loadModel,
  loadPolicy,
  modelCommand,
  POLICY_FLAG,
  reportOptions,
} from "../model-command.js";
import { printResult } from "../output.js";

export const evaluateCommand = modelCommand({
  name: "evaluate",
  describe: "Give a policy's gain, bias, further terms and recurrent classes",
  flags: {
    policy: POLICY_FLAG,
    terms: numberFlag("terms", `How many Laurent coefficients to give: ${TERMS_RULE} (default: 2)`),
    all: ALL_FLAG,
  },
  examples: { "model.csv --policy p.csv --terms 3": "Gain, bias and one more term" },
  async run(args) {
    const { terms } = args;
    const [{ evaluate }, { evaluationLines }] = await Promise.all([
      import("../../mdp/questions/evaluate.js"),
      import("../../report/evaluation.js"),
    ]);
    await checkModelUsage((mdp, stop) => evaluate(mdp, [], { terms, ...stop }));
    const { mdp, options } = await loadModel(args);
    const policy = await loadPolicy(args, options);
    const evaluation = evaluate(mdp, policy, { ...options, terms });
    await printResult(evaluation, evaluationLines(evaluation, reportOptions(args)), args.json);
  },
});
