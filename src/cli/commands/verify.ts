import { loadModel, loadPolicy, modelCommand, POLICY_FLAG } from "../model-command.js";
import { printResult } from "../output.js";

export const verifyCommand = modelCommand({
  name: "verify",
  describe: "Say to which order a policy is optimal, and which action beats it",
  flags: { policy: POLICY_FLAG },
  examples: { "model.csv --policy policy.csv": "Check a saved policy" },
  async run(args) {
    const [{ mdp, options }, { verify }, { verificationLines }] = await Promise.all([
      loadModel(args),
      import("../../mdp/questions/verify.js"),
      import("../../report/verification.js"),
    ]);
    const verification = verify(mdp, await loadPolicy(args, options), options);
    await printResult(verification, verificationLines(verification), args.json);
  },
});
