/** The arguments that every command on a model takes, and what they mean to the library. */
import type { CommandModule, InferredOptionTypes } from "yargs";
import { MDP_FORMATS, mdpFormatOfName, type MdpFormat } from "../io/mdp/formats.js";
import type { Mdp } from "../mdp/model/mdp.js";
import { CERTAINTIES, type CertaintyOptions, type PolicyEntry, type SolveOptions } from "../mdp/results.js";
import type { ReportOptions } from "../report/phrases.js";
import { InputError } from "../support/errors.js";
import { Run, type Progress, type RunOptions } from "../support/run.js";
import { checkUsage, fileCommand, type About, type Flags } from "./command.js";
import { CSV_FLAGS, csvOptions } from "./csv-flags.js";
import { choiceFlag, JSON_FLAG, listFlag, numberFlag, switchFlag, textFlag } from "./flags.js";
import { showProgress, showsProgress } from "./progress.js";

export const READING_FLAGS = {
  minimize: switchFlag("Take the rewards as costs"),
  normalize: switchFlag("Divide each action's probabilities by their sum"),
  rates: switchFlag(
    "Take the probabilities as rates in continuous time, and the rewards as per unit of time",
  ),
  format: choiceFlag("format", "The format to read (default: by extension, else by content)", MDP_FORMATS),
  rewards: listFlag("A file with the rewards; a .tra file may take one by state and one by transition"),
  "reward-model": textFlag("reward-model", "Of several reward models in a .drn file, the one to read"),
  end: textFlag("end", "The state to which actions lead whose probabilities are all 0"),
  outcome: textFlag("outcome", "Of several models in one file, the idoutcome of the one to read"),
  ...CSV_FLAGS,
};

const MODEL_FLAGS = {
  certainty: choiceFlag("certainty", "The certainty to aim for (default: certified)", CERTAINTIES),
  exact: switchFlag("Compute in fractions: the same as --certainty exact"),
  ...READING_FLAGS,
  json: JSON_FLAG,
  "time-limit": numberFlag("time-limit", "Give up after this many seconds, reading included"),
};

export const POLICY_FLAG = {
  ...textFlag("policy", "A CSV file with the columns state and action"),
  demandOption: true,
} as const;

export const START_FLAG = textFlag(
  "start",
  "The state to start in, or a CSV file with the columns state and probability",
);

export type ModelArguments = InferredOptionTypes<typeof MODEL_FLAGS> & { model: string };

type CriterionArguments = Pick<SolveOptions, "criterion" | "order" | "discount">;

interface ModelCommand<Own extends Flags> extends About<Own> {
  readonly run: (args: ModelArguments & InferredOptionTypes<Own>) => Promise<void>;
}

export function modelCommand<Own extends Flags>(command: ModelCommand<Own>): CommandModule {
  const model =
    "A CSV file with one transition a row, or a .tra, .drn, .mdp or .json file; - is standard input";
  return fileCommand(command, { model }, MODEL_FLAGS, command.run);
}

/** `checkUsage` for a call on a model. */
export async function checkModelUsage(call: (mdp: Mdp, stopAtOnce: RunOptions) => unknown): Promise<void> {
  const { MdpBuilder } = await import("../mdp/model/builder.js");
  await checkUsage((stop) => call(new MdpBuilder().add("s", "a", "s", 1, 0).build(), stop));
}

/** Reads the model, and gives the options for the calls that follow. They all share one time limit. */
export async function loadModel(
  args: Partial<ModelArguments> & CriterionArguments & { model: string; policy?: string; limit?: string[] },
): Promise<{ mdp: Mdp; options: CertaintyOptions }> {
  const { model, minimize, normalize, rewards, outcome, certainty, exact, "time-limit": timeLimit } = args;
  if ([model, ...(rewards ?? []), args.policy].filter((path) => path === "-").length > 1) {
    throw new InputError("only one file can come from standard input");
  }
  if (rewards?.includes("")) throw new InputError("--rewards needs a value");
  await checkCriterion(args, args.format ?? mdpFormatOfName(model));
  const { readMdp } = await import("../node/read-mdp.js");
  const clock = new Run({ timeLimit });
  const watch = (progress: Progress): void => {
    clock.tick();
    showProgress(progress);
  };
  const onProgress = timeLimit !== undefined || showsProgress ? watch : undefined;
  const mdp = await readMdp(model, {
    minimize,
    normalize,
    end: args.end,
    rates: args.rates,
    format: args.format,
    rewards,
    rewardModel: args["reward-model"],
    outcome,
    limit: args.limit,
    ...csvOptions(args),
    onProgress,
  });
  return { mdp, options: { certainty, exact, onProgress } };
}

/** Refuses bad options before a long read. A model that is not a CSV may bring its own discount. */
async function checkCriterion(
  args: CertaintyOptions & CriterionArguments,
  format: MdpFormat | undefined,
): Promise<void> {
  const { aimOf, criterionOf } = await import("../mdp/questions/options.js");
  const { criterion, order, discount } = args;
  const mayHaveDiscount = criterion === "discounted" && format !== "csv";
  aimOf(args);
  criterionOf({ criterion, order, discount: discount ?? (mayHaveDiscount ? 0 : undefined) });
}

export async function loadPolicy(
  { policy, encoding }: { policy: string; encoding: string | undefined },
  options: CertaintyOptions,
): Promise<PolicyEntry[]> {
  const { readPolicy } = await import("../node/read-policy.js");
  return inEitherEncoding(policy, encoding, (each) => readPolicy(policy, { ...options, encoding: each }));
}

/** A second file shares only the model's `--encoding`, and only if it is not in UTF-8, as those we write are. */
export async function inEitherEncoding<T>(
  path: string,
  encoding: string | undefined,
  read: (encoding?: string) => Promise<T>,
): Promise<T> {
  if (encoding === undefined || path === "-") return read();
  return read("utf-8").catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    return read(encoding);
  });
}

export function reportOptions(args: ModelArguments & { all: boolean | undefined }): ReportOptions {
  return { all: args.all === true, fractions: args.exact === true || args.certainty === "exact" };
}
