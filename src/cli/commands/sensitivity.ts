import { basename } from "node:path";
import type { Progress } from "../../support/run.js";
import { EXIT } from "../failure.js";
import { ALL_FLAG, INTEREST_FLAG, numberFlag, outputFlag, textFlag } from "../flags.js";
import { checkModelUsage, loadModel, modelCommand, reportOptions } from "../model-command.js";
import { printNotice, printResult } from "../output.js";

/** A path is called slow before it starts if its states times its transitions pass this, or once it takes this long. */
const SLOW_SIZE = 3e8;
const SLOW_MS = 10_000;
const SLOW_NOTICE =
  "note: the whole path may take minutes or more; --samples 20 solves at 20 discounts instead";

export const sensitivityCommand = modelCommand({
  name: "sensitivity",
  describe: "Find the optimal policy at every discount",
  flags: {
    from: textFlag("from", "The lowest discount to look at (default: 0)"),
    to: textFlag("to", "The highest (default: all the way to 1)"),
    discount: textFlag("discount", "The discount whose cost to work out (default: 0.99)"),
    interest: INTEREST_FLAG,
    samples: numberFlag("samples", "Solve at this many discounts only, which is quicker on a large model"),
    html: outputFlag("html", "Also write a self-contained report to this file"),
    svg: outputFlag("svg", "Also write the map of actions to this file"),
    output: outputFlag("output", "Also write each state's actions by discount to this CSV file"),
    all: ALL_FLAG,
  },
  examples: {
    "model.csv --html report.html": "See whether the discount matters",
    "model.csv --from 0.9 --exact": "Breakpoints above 0.9, as fractions or roots",
    "large.csv --samples 20": "The optimal policy at 20 discounts",
  },
  async run(args) {
    const { from, to, discount, samples, html, svg, output } = args;
    const { checkOutputs, save } = await import("../save.js");
    await checkOutputs(args, { html: "html", svg: "svg", output: "csv" }, [
      args.model,
      ...(args.rewards ?? []),
    ]);
    const [{ sensitivity }, { sensitivityLines }] = await Promise.all([
      import("../../mdp/questions/sensitivity-in-time.js"),
      import("../../report/sensitivity.js"),
    ]);
    await checkModelUsage((mdp, stop) => sensitivity(mdp, { from, to, discount, samples, ...stop }));
    const { mdp, options } = await loadModel(args);
    let mayNotify = samples === undefined;
    const onProgress = (progress: Progress): void => {
      const isLarge = mdp.states.length * mdp.tables.next.length > SLOW_SIZE;
      if (mayNotify && (isLarge || progress.elapsedMs > SLOW_MS)) {
        mayNotify = false;
        printNotice(SLOW_NOTICE);
      }
      options.onProgress?.(progress);
    };
    const timeLimit = args["time-limit"];
    const result = sensitivity(mdp, { ...options, from, to, discount, samples, timeLimit, onProgress });
    if (result.partial) process.exitCode = EXIT.stopped;
    if (output) await save(output, (await import("../../io/mdp/table/sensitivity.js")).stretchLines(result));
    if (svg) await save(svg, (await import("../../report/page/svg.js")).sensitivitySvg(result));
    if (html) {
      const { sensitivityHtml } = await import("../../report/page/html.js");
      await save(
        html,
        sensitivityHtml(mdp, result, { title: basename(args.model), onProgress: options.onProgress }),
      );
    }
    await printResult(result, sensitivityLines(result, reportOptions(args)), args.json);
  },
});
