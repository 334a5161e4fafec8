import { ASYMPTOTIC_METHODS, MAX_CLOSED_FORM_ROWS, MAX_TERMS } from "../../asymptotic/results.js";
import { choiceFlag, numberFlag, switchFlag } from "../flags.js";
import { textCommand } from "../text-command.js";

export const asymptoticCommand = textCommand({
  name: "asymptotic",
  describe: "Solve a linear program whose coefficients depend on t",
  format: "LP-like text or JSON",
  smallest: "min x",
  flags: {
    method: choiceFlag("method", "What to pivot on (default: auto)", ASYMPTOTIC_METHODS),
    terms: numberFlag("terms", `How many terms of each series to give: 1 to ${MAX_TERMS} (default: 4)`),
    "series-only": switchFlag(`Leave out the closed forms (default: above ${MAX_CLOSED_FORM_ROWS} rows)`),
  },
  examples: { "program.alp": "Solve for all large t" },
  async solve({ text, file, all }, options) {
    const [{ parseAsymptotic }, { solveAsymptotic }, { asymptoticLines }] = await Promise.all([
      import("../../io/asymptotic/parse.js"),
      import("../../asymptotic/solve.js"),
      import("../../report/asymptotic.js"),
    ]);
    const result = solveAsymptotic(parseAsymptotic(text, { file }), {
      ...options,
      seriesOnly: options["series-only"],
    });
    return [result, asymptoticLines(result, all)];
  },
});
