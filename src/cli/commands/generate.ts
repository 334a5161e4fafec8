import type { Argv, CommandModule } from "yargs";
import { FAMILIES, type FamilyName } from "../../mdp/generators/families.js";
import type { Family } from "../../mdp/generators/family.js";
import { numberFlag, textFlag } from "../flags.js";
import { printLines } from "../output.js";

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
        .option("output", textFlag("output", "write to this file instead of standard output"))
        .example(`$0 generate ${name} --${numbers[0][0]} 50 --output model.csv`, "Save a model"),
    async handler(args) {
      const [{ generateRows }, { transitionLines }] = await Promise.all([
        import("../../mdp/generators/generate.js"),
        import("../../io/mdp-table.js"),
      ]);
      const keys = [...Object.keys(parameters), "seed"];
      const lines = transitionLines(
        generateRows(name, Object.fromEntries(keys.map((key) => [key, args[key] as number | undefined]))),
      );
      if (typeof args.output !== "string") return printLines(lines);
      await (await import("../save.js")).save(args.output, lines);
    },
  };
}
