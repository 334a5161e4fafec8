/** The flag --start, which names a state or a file. */
import { existsSync } from "node:fs";
import { startLayout } from "../io/mdp/table/start.js";
import type { Mdp } from "../mdp/model/mdp.js";
import type { Start } from "../mdp/results.js";
import { readTable } from "../node/read-table.js";
import { InputError, quote } from "../support/errors.js";
import { lookAlikeHint } from "../support/look-alikes.js";
import { Run, type RunOptions } from "../support/run.js";
import { inEitherEncoding } from "./model-command.js";

interface StartArguments {
  readonly start: string | undefined;
  readonly model: string;
  readonly policy?: string;
  readonly rewards: readonly string[] | undefined;
  readonly encoding: string | undefined;
}

/** A state or a label of the model wins over a file of the same name. */
export async function loadStart(
  mdp: Mdp,
  args: StartArguments,
  options: RunOptions,
): Promise<Start | undefined> {
  const { start, model, policy, rewards = [] } = args;
  if (start === undefined || mdp.states.includes(start) || mdp.labels.stateLabels?.has(start)) return start;
  if (start === "-" && [model, policy, ...rewards].includes("-")) {
    throw new InputError("only one file can come from standard input");
  }
  if (start !== "-" && !existsSync(start)) {
    throw new InputError(
      `--start ${quote(start)} is neither a state of the model nor a file${lookAlikeHint(mdp.states, start)}`,
    );
  }
  return inEitherEncoding(start, args.encoding, (encoding) =>
    readTable(start, startLayout, new Run(options), { encoding }),
  );
}
