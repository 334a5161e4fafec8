import { PATH_OPTIONS } from "../../lp/methods/active-set/min-inf-norm/rules.js";
import { MIN_NORM_METHODS } from "../../problems/min-norm/results.js";
import { addWarnings } from "../../support/warnings.js";
import { checkUsage } from "../command.js";
import { choiceFlag, textFlag } from "../flags.js";
import { printResult } from "../output.js";
import { loadTable, tableCommand } from "../table-command.js";

function ruleFlag<T extends string>(
  name: string,
  rule: { describe: string; default: T; choices: readonly T[] },
) {
  return choiceFlag(name, `${rule.describe} (default: ${rule.default})`, rule.choices);
}

export const minNormCommand = tableCommand({
  name: "min-norm",
  describe: "Solve linear equations with the least largest absolute value",
  file: "A CSV file with an equation a row, under the names of the unknowns and the right side",
  flags: {
    rhs: textFlag("rhs", "The column of right sides (default: the last)"),
    method: choiceFlag("method", "The algorithm (default: min-inf-norm-path)", MIN_NORM_METHODS),
    ascent: ruleFlag("ascent", PATH_OPTIONS.ascent),
    exchange: ruleFlag("exchange", PATH_OPTIONS.exchange),
    transition: ruleFlag("transition", PATH_OPTIONS.transition),
  },
  examples: {
    "system.csv": "Keep the largest unknown as small as can be",
    "system.csv --exchange int-equal": "Release several unknowns at a time",
  },
  async run(file, args) {
    const {
      rhs,
      method,
      ascent,
      exchange,
      transition,
      json,
      all,
      onProgress,
      "time-limit": timeLimit,
    } = args;
    const [{ systemLayout }, { minNorm }, { minNormLines }] = await Promise.all([
      import("../../io/number-table.js"),
      import("../../problems/min-norm/min-norm.js"),
      import("../../report/norms.js"),
    ]);
    const settings = { method, ascent, exchange, transition, timeLimit };
    await checkUsage((stop) => minNorm({ matrix: [[1]], rhs: [1] }, { ...settings, ...stop }));
    const { warnings, ...system } = await loadTable(file, systemLayout(rhs), args);
    const result = addWarnings(minNorm(system, { ...settings, onProgress }), warnings);
    await printResult(result, minNormLines(result, all === true), json);
    return result.status;
  },
});
