/** A command whose arguments are files and flags. */
import type { Argv, CommandModule, InferredOptionTypes, Options } from "yargs";
import { InputError, StoppedError } from "../support/errors.js";
import type { RunOptions } from "../support/run.js";
import { warnIfGiven } from "./output.js";

export type Flags = Record<string, Options>;

export interface About<Own extends Flags> {
  readonly name: string;
  readonly describe: string;
  readonly flags: Own;
  /** The arguments after the command's name, and what they do. */
  readonly examples: Readonly<Record<string, string>>;
}

/** `files` are the positional arguments in order, with what they are. `shared` are the flags of a kind of command. */
export function fileCommand<File extends string, Own extends Flags, Shared extends Flags>(
  { name, describe, flags, examples }: About<Own>,
  files: Readonly<Record<File, string>>,
  shared: Shared,
  run: (args: Record<File, string> & InferredOptionTypes<Own> & InferredOptionTypes<Shared>) => Promise<void>,
): CommandModule {
  const positionals = Object.entries<string>(files);
  return {
    command: [name, ...positionals.map(([key]) => `<${key}>`)].join(" "),
    describe,
    builder(parser: Argv) {
      // Without nargs, yargs drops a lone "-".
      for (const [key, describe] of positionals)
        parser.positional(key, { type: "string", describe }).nargs(key, 1);
      for (const [args, effect] of Object.entries(examples)) parser.example(`$0 ${name} ${args}`, effect);
      return parser.options({ ...flags, ...shared });
    },
    async handler(args) {
      const missing = positionals.find(([key]) => typeof args[key] !== "string" || args[key] === "");
      if (missing !== undefined) throw new InputError(`give one name for <${missing[0]}>`);
      if (args.json) warnIfGiven(args, ["all"], "with --json, which holds every row");
      // Commands see only the discount that an interest rate stands for.
      if (args.interest !== undefined) {
        args.discount = (await import("../mdp/questions/options.js")).givenDiscount(args as object);
        delete args.interest;
      }
      await run(args as Parameters<typeof run>[0] & typeof args);
    },
  };
}

/**
 * Finds bad options before a file is read, by the library's own rules. A solver checks its options before it starts,
 * so `call` gives it the smallest problem there is, and options under which it stops at once.
 */
export async function checkUsage(call: (stopAtOnce: RunOptions) => unknown): Promise<void> {
  try {
    await call({ signal: AbortSignal.abort() });
  } catch (error) {
    if (!(error instanceof StoppedError)) throw error;
  }
}
