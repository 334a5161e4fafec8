import { FIT_METHODS, NORMS, SHORT_STEP_RULES } from "../../problems/fit/results.js";
import { addWarnings } from "../../support/warnings.js";
import { checkUsage } from "../command.js";
import { choiceFlag, listFlag, outputFlag, switchFlag, textFlag } from "../flags.js";
import { printResult, warnIfGiven } from "../output.js";
import { loadTable, tableCommand } from "../table-command.js";

export const fitCommand = tableCommand({
  name: "fit",
  describe: "Fit a column by least absolute deviations or in the Chebyshev norm",
  file: "A CSV file with a header and one observation a row",
  flags: {
    response: { ...textFlag("response", "The column to explain"), demandOption: true } as const,
    predictor: listFlag("A column to explain it by; may be repeated (default: all the others)"),
    "no-intercept": switchFlag("Fit no constant term"),
    norm: choiceFlag(
      "norm",
      "Minimise the sum or the largest of the absolute residuals (default: l1)",
      NORMS,
    ),
    method: choiceFlag(
      "method",
      "The algorithm (default: l1-long-step, or chebyshev-path for linf)",
      FIT_METHODS,
    ),
    rule: choiceFlag("rule", "How l1-dual-simplex chooses a row (default: cyclic)", SHORT_STEP_RULES),
    output: outputFlag("output", "Also write the residuals to this CSV file"),
    plot: outputFlag("plot", "Also draw the fit and its residuals in this SVG file"),
  },
  examples: {
    "data.csv --response price": "A fit that outliers do not drag along",
    "data.csv --response y --predictor x --norm linf": "The line with the least worst error",
  },
  async run(file, args) {
    const { response, norm, method, rule, output, plot, onProgress, "time-limit": timeLimit } = args;
    const [{ checkOutputs, save }, { fitLayout, residualLines }, { fit }, { fitLines }] = await Promise.all([
      import("../save.js"),
      import("../../io/number-table.js"),
      import("../../problems/fit/fit.js"),
      import("../../report/norms.js"),
    ]);
    await checkOutputs(args, { output: "csv", plot: "svg" }, [file]);
    const settings = { response, norm, method, rule, timeLimit };
    await checkUsage((stop) => fit({ [response]: [0] }, { ...settings, ...stop }));
    const table = await loadTable(file, fitLayout(response, args.predictor), args);
    const { data, predictors, lines } = table;
    const intercept = args["no-intercept"] !== true;
    const result = addWarnings(fit(data, { ...settings, predictors, intercept, onProgress }), table.warnings);
    if (result.status === "optimal") {
      if (output) await save(output, residualLines(table, result));
      if (plot) await save(plot, (await import("../../report/page/fit-svg.js")).fitSvg(data, result));
    } else warnIfGiven(args, ["output", "plot"], "without a fit, so nothing is written");
    await printResult(result, fitLines(result, data, lines, args.all === true), args.json);
    return result.status;
  },
});
