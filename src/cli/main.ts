#!/usr/bin/env node
/** The `blackwell` command. Each command loads its solver only when it runs, which keeps start-up short. */
import { readFileSync } from "node:fs";
import yargs from "yargs";
import { quote } from "../support/errors.js";
import { asymptoticCommand } from "./commands/asymptotic.js";
import { compareCommand } from "./commands/compare.js";
import { convertCommand } from "./commands/convert.js";
import { convexCommand } from "./commands/convex.js";
import { evaluateCommand } from "./commands/evaluate.js";
import { fitCommand } from "./commands/fit.js";
import { generateCommand } from "./commands/generate.js";
import { lcpCommand } from "./commands/lcp.js";
import { solveLpCommand } from "./commands/lp.js";
import { methodsCommand } from "./commands/methods.js";
import { minNormCommand } from "./commands/min-norm.js";
import { sdpCommand } from "./commands/sdp.js";
import { sensitivityCommand } from "./commands/sensitivity.js";
import { solveCommand } from "./commands/solve.js";
import { verifyCommand } from "./commands/verify.js";
import { reportFailure, usageError } from "./failure.js";
import { warn } from "./output.js";

const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
const { version } = JSON.parse(manifest) as { version: string };

// A failed write is reported to whoever made it. Without a listener it would also end the process.
process.stdout.on("error", () => {});
process.stderr.on("error", () => {});

const words = process.argv.slice(2);
const parser = yargs(words);

/** yargs lets these pass, and no command reads them. */
function warnOfRest(): void {
  const rest = words.includes("--") ? words.slice(words.indexOf("--") + 1) : [];
  if (rest.length > 0) warn(`what comes after -- has no effect: ${quote(rest.join(" "))}`);
}

/** yargs has no typed way to list the flags that it now knows. */
const knownFlags = () =>
  Object.keys((parser as unknown as { getOptions(): { key: object } }).getOptions().key);

// Before a command runs, yargs lays out its help in case it fails. That slows the start, and we never show it.
(parser as unknown as { getInternalMethods(): { getUsageInstance(): Record<string, unknown> } })
  .getInternalMethods()
  .getUsageInstance().cacheHelpMessage = () => {};

try {
  await parser
    .scriptName("blackwell")
    .usage("$0 <command>\n\nBlackwell-optimal policies for Markov decision processes.")
    .command(solveCommand)
    .command(evaluateCommand)
    .command(verifyCommand)
    .command(sensitivityCommand)
    .command(generateCommand)
    .command(solveLpCommand)
    .command(methodsCommand)
    .command(compareCommand)
    .command(asymptoticCommand)
    .command(fitCommand)
    .command(minNormCommand)
    .command(convexCommand)
    .command(lcpCommand)
    .command(sdpCommand)
    .command(convertCommand)
    .example("$0 solve model.csv", "Find a Blackwell-optimal policy")
    .example("$0 solve --help", "List the flags of a command")
    .demandCommand(1, "name a command, such as solve or lp")
    .middleware(warnOfRest)
    .recommendCommands()
    .strict()
    .parserConfiguration({
      "boolean-negation": false,
      "camel-case-expansion": false,
      "dot-notation": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
    })
    .locale("en")
    .wrap(Math.min(process.stdout.columns || 100, 100))
    .version(version)
    .alias("help", "h")
    .exitProcess(false)
    .fail((message: string | null, error: Error) => {
      throw message === null ? error : usageError(message, knownFlags());
    })
    .parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
