import { basename } from "node:path";
import { ALL_FLAG, outputFlag, textFlag } from "../flags.js";
import { checkModelUsage, loadModel, modelCommand, reportOptions } from "../model-command.js";
import { printResult } from "../output.js";

export const sensitivityCommand = modelCommand({
  name: "sensitivity",
  describe: "Find the optimal policy at every discount",
  flags: {
    from: textFlag("from", "The lowest discount to look at (default: 0)"),
    to: textFlag("to", "The highest (default: all the way to 1)"),
    discount: textFlag("discount", "The discount whose cost to work out (default: 0.99)"),
    html: outputFlag("html", "Also write a self-contained report to this file"),
    svg: outputFlag("svg", "Also write the map of actions to this file"),
    output: outputFlag("output", "Also write each state's actions by discount to this CSV file"),
    all: ALL_FLAG,
  },
  examples: {
    "model.csv --html report.html": "See whether the discount matters",
    "model.csv --from 0.9 --exact": "Breakpoints above 0.9, as fractions or roots",
  },
  async run(args) {
    const { from, to, discount, html, svg, output } = args;
    const { checkOutputs, save } = await import("../save.js");
    await checkOutputs(args, { html: "html", svg: "svg", output: "csv" }, [
      args.model,
      ...(args.rewards ?? []),
    ]);
    const [{ sensitivity }, { sensitivityLines }] = await Promise.all([
      import("../../mdp/questions/sensitivity.js"),
      import("../../report/sensitivity.js"),
    ]);
    await checkModelUsage((mdp, stop) => sensitivity(mdp, { from, to, discount, ...stop }));
    const { mdp, options } = await loadModel(args);
    const result = sensitivity(mdp, { ...options, from, to, discount });
    if (output) await save(output, (await import("../../io/mdp/table/sensitivity.js")).stretchLines(result));
    if (svg) await save(svg, (await import("../../report/page/svg.js")).sensitivitySvg(result));
    if (html) {
      const { sensitivityHtml } = await import("../../report/page/html.js");
      await save(html, sensitivityHtml(mdp, result, { title: basename(args.model) }));
    }
    await printResult(result, sensitivityLines(result, reportOptions(args)), args.json);
  },
});
