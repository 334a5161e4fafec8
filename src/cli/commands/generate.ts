import { isatty } from "node:tty";
import type { Argv, CommandModule } from "yargs";
import { FAMILIES, type FamilyName } from "../../mdp/generators/families.js";
import type { Family, GeneratedRow } from "../../mdp/generators/family.js";
import { Run } from "../../support/run.js";
import { numberFlag, outputFlag } from "../flags.js";
import { printWarnings } from "../output.js";
import { clearProgress, onProgress } from "../progress.js";

const ROWS_PER_TICK = 1000;

export const generateCommand: CommandModule = {
  command: "generate",
  describe: "Write a standard model of any size as CSV",
  builder: (parser: Argv) =>
    parser
      .usage("$0 generate <family>\n\nWrite a standard model of any size as CSV.")
      .command(Object.entries(FAMILIES).map(([name, family]) => familyCommand(name as FamilyName, family)))
      .demandCommand(1, `name a family: ${Object.keys(FAMILIES).join(", ")}`)
      .example("$0 generate random --states 1000 --seed 7", "A random model on standard output")
      .example("$0 generate grid --help", "List the parameters of a family"),
  handler: () => {},
};

function familyCommand(name: FamilyName, { describe, parameters }: Family): CommandModule {
  const numbers = Object.entries(parameters).map(
    ([key, parameter]) =>
      [key, numberFlag(key, `${parameter.describe} (default: ${parameter.default})`)] as const,
  );
  return {
    command: name,
    describe,
    builder: (parser: Argv) =>
      parser
        .options(Object.fromEntries(numbers))
        .option("seed", numberFlag("seed", "draws what is random, and the rates and prices not given"))
        .option("output", outputFlag("output", "write to this file"))
        .example(`$0 generate ${name} --${numbers[0][0]} 50 --output model.csv`, "Save a model"),
    async handler(args) {
      const [{ generateRows }, { transitionLines }, { checkOutputs, save }] = await Promise.all([
        import("../../mdp/generators/generate.js"),
        import("../../io/mdp/table/transitions.js"),
        import("../save.js"),
      ]);
      const keys = [...Object.keys(parameters), "seed"];
      const rows = generateRows(
        name,
        Object.fromEntries(keys.map((key) => [key, args[key] as number | undefined])),
      );
      const output = (args.output as string | undefined) ?? "-";
      const [destination] = await checkOutputs({ output }, { output: "csv" }, []);
      printWarnings(rows.warnings);
      // Rows that scroll past on a terminal are progress enough, and a bar would be drawn among them.
      const mayScroll =
        destination.kind === "stream" ? isatty(destination.fd) : destination.kind === "device";
      await save(
        output,
        transitionLines(onProgress && !mayScroll ? withProgress(rows, rows.stateCount) : rows),
      );
      clearProgress();
    },
  };
}

function* withProgress(rows: Iterable<GeneratedRow>, stateCount: number): Generator<GeneratedRow> {
  const run = new Run({ onProgress });
  let [count, started, state] = [0, 0, ""];
  for (const row of rows) {
    if (row[0] !== state) [started, state] = [started + 1, row[0]];
    if (++count % ROWS_PER_TICK === 0) run.enter("writing", (started - 1) / stateCount);
    yield row;
  }
}
