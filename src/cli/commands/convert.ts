import type { InferredOptionTypes } from "yargs";
import { lpFormatOfName, LP_FORMATS, type LpFormat } from "../../io/lp/formats.js";
import { mdpFormatOfName, MDP_FORMATS } from "../../io/mdp/formats.js";
import type { Lp } from "../../lp/model.js";
import type { Mdp } from "../../mdp/model/mdp.js";
import { InputError } from "../../support/errors.js";
import { fileCommand } from "../command.js";
import { choiceFlag, INTEREST_FLAG, switchFlag, textFlag } from "../flags.js";
import { loadLp, LP_FLAGS } from "../lp-command.js";
import { loadModel, READING_FLAGS } from "../model-command.js";
import { printWarnings, warnIfGiven } from "../output.js";
import { onProgress } from "../progress.js";

const PROGRAMS = ["discounted", "gain", "blackwell"] as const;

const FLAGS = {
  to: choiceFlag("to", "The format to write (default: by extension)", [...LP_FORMATS, "csv"]),
  criterion: choiceFlag(
    "criterion",
    "Write this program of an MDP; that of blackwell depends on t",
    PROGRAMS,
  ),
  discount: textFlag("discount", "The factor of the discounted program"),
  interest: INTEREST_FLAG,
  ...READING_FLAGS,
  format: choiceFlag("format", READING_FLAGS.format.describe, [...LP_FORMATS, ...MDP_FORMATS]),
  relax: LP_FLAGS.relax,
  portable: switchFlag("Write an equivalent linear program wherever glpsol or clp would misread this one"),
};

const FILES = {
  input: "A linear program or an MDP, plain or packed (gzip, xz, one-file tar); - is standard input",
  output: "The file to write, gzipped if it ends in .gz; - is standard output",
};

type Arguments = InferredOptionTypes<typeof FLAGS> & Record<keyof typeof FILES, string>;

/** "text" is the form of a program in t. */
type OutputFormat = LpFormat | "csv" | "text";

interface Converted {
  readonly lines: Iterable<string>;
  readonly warnings: readonly string[];
}

const ABOUT = {
  name: "convert",
  describe: "Write an MDP as CSV or as a linear program, or a linear program in another format",
  flags: FLAGS,
  examples: {
    "model.mps.gz model.lp": "Make a model readable",
    "model.drn model.csv": "Write any MDP as CSV",
    "model.csv model.lp --discount 0.9": "Write an MDP's discounted program",
  },
};

export const convertCommand = fileCommand(ABOUT, FILES, {}, convert);

async function convert(args: Arguments): Promise<void> {
  const { input, output } = args;
  const { checkOutputs, save } = await import("../save.js");
  const target = targetOf(args);
  await checkOutputs({ output }, { output: target }, [input, ...(args.rewards ?? [])]);
  if (target === "csv" || target === "text") warnIfGiven(args, ["portable"], "outside MPS and CPLEX LP");
  const { lines, warnings } = await converted(args, target);
  printWarnings(warnings);
  await save(output, lines);
}

function targetOf({ to, output, criterion, discount }: Arguments): OutputFormat {
  if (criterion === "blackwell" && to !== undefined)
    throw new InputError("a program in t is written as text only");
  const target = to ?? (/\.csv(\.gz)?$/i.test(output) ? "csv" : lpFormatOfName(output));
  if (target === "csv" && (criterion ?? discount) !== undefined) {
    throw new InputError("a CSV file holds the model itself, so it takes no --criterion or --discount");
  }
  if (criterion === "blackwell") return "text";
  if (target !== undefined) return target;
  const cause = "cannot tell which format to write: end the name in .csv, .mps, .lp or .json, or use --to";
  throw new InputError(cause, { file: output });
}

function converted(args: Arguments, target: OutputFormat): Promise<Converted> {
  if (target === "csv") return modelAsCsv(args);
  const takesModel = target === "text" || (args.criterion ?? args.discount) !== undefined;
  return takesModel ? modelAsProgram(args, target) : programAsProgram(args, target);
}

async function modelAsCsv(args: Arguments): Promise<Converted> {
  const [mdp, { csvLines }] = await Promise.all([modelIn(args), import("../../io/mdp/table/writer.js")]);
  return afterReading(mdp, csvLines(mdp));
}

async function modelAsProgram(args: Arguments, target: LpFormat | "text"): Promise<Converted> {
  const [mdp, { criterionOf }, { asymptoticProgram, linearProgram }, { equationLines }] = await Promise.all([
    modelIn(args),
    import("../../mdp/questions/options.js"),
    import("../../mdp/methods/linear-programs.js"),
    import("../../io/asymptotic/writer.js"),
  ]);
  (await import("../../mdp/model/mdp.js")).refuseTime(mdp, "writing a linear program");
  if (target === "text") return { lines: [...equationLines(asymptoticProgram(mdp))], warnings: mdp.warnings };
  const criterion = criterionOf({ criterion: args.criterion, discount: args.discount }, mdp.discount);
  return afterReading(mdp, await writtenLp(linearProgram(mdp, criterion), target, args));
}

async function programAsProgram(args: Arguments, target: LpFormat): Promise<Converted> {
  const { input, format, relax } = args;
  const lpFormat = LP_FORMATS.find((name) => name === format);
  if (
    lpFormat === undefined &&
    (format !== undefined || (mdpFormatOfName(input) && !lpFormatOfName(input)))
  ) {
    throw new InputError("say which program to write, with --criterion or --discount", { file: input });
  }
  const forModels = Object.keys(READING_FLAGS).filter((flag) => flag !== "format");
  warnIfGiven(args, forModels, "on a linear program; it is for reading an MDP");
  return writtenLp(await loadLp(input, { format: lpFormat, relax }, onProgress), target, args);
}

async function modelIn(args: Arguments): Promise<Mdp> {
  const { input } = args;
  const format = MDP_FORMATS.find((name) => name === args.format);
  if (
    format === undefined &&
    (args.format !== undefined || (lpFormatOfName(input) && !mdpFormatOfName(input)))
  ) {
    throw new InputError("this conversion takes an MDP, not a linear program", { file: input });
  }
  warnIfGiven(args, ["relax"], "on an MDP, which has no integer variables");
  return (await loadModel({ ...args, format, model: input })).mdp;
}

async function writtenLp(lp: Lp, format: LpFormat, { portable }: Arguments): Promise<Converted> {
  return afterReading(lp, (await import("../../io/lp/write.js")).lpLines(lp, format, { portable }));
}

/** With the warnings of both reading and writing. */
function afterReading(read: Lp | Mdp, { lines, warnings }: Converted): Converted {
  return { lines, warnings: [...read.warnings, ...warnings] };
}
