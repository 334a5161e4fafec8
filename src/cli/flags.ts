/** Kinds of flag, each stricter than its default in yargs. */
import { InputError, quote } from "../support/errors.js";
import { suggestion } from "../support/suggestion.js";

/** A flag without a value. yargs would otherwise read `--minimize=yes` as false. */
export function switchFlag(describe: string) {
  return { describe, type: "boolean", nargs: 0 } as const;
}

/** A flag with one value, which may be repeated only with the same value. */
function valueFlag<T>(name: string, describe: string, convert: (text: string) => T) {
  const coerce = (given: string | string[]): T => {
    const [text, other] = new Set([given].flat());
    if (other !== undefined) throw new InputError(`--${name} is given as ${quote(text)} and ${quote(other)}`);
    if (text === "") throw new InputError(`--${name} needs a value`);
    return convert(text);
  };
  return { describe, type: "string", requiresArg: true, coerce } as const;
}

export function textFlag(name: string, describe: string) {
  return valueFlag(name, describe, (text) => text);
}

/** The name of an output. `checkOutputs` and `save` give it its meaning. */
export function outputFlag(name: string, describe: string) {
  return textFlag(name, `${describe}; .gz packs it, and - is standard output`);
}

export function numberFlag(name: string, describe: string) {
  return valueFlag(name, describe, (text) => {
    if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text);
    throw new InputError(`--${name} must be a number, not ${quote(text)}`);
  });
}

export function choiceFlag<T extends string>(name: string, describe: string, choices: readonly T[]) {
  const flag = valueFlag(name, describe, (text) => {
    const choice = choices.find((candidate) => candidate === text);
    if (choice !== undefined) return choice;
    throw new InputError(
      `--${name} must be one of ${choices.join(", ")}, not ${quote(text)}${suggestion(choices, text)}`,
    );
  });
  return { ...flag, choices };
}

/** A flag that takes one value each time it is given. */
export function listFlag(describe: string) {
  const coerce = (given: string | string[]): string[] => [...new Set([given].flat())];
  return { describe, type: "string", requiresArg: true, coerce } as const;
}

export const JSON_FLAG = switchFlag("Print the result as one JSON object");
export const INTEREST_FLAG = textFlag("interest", "In place of --discount: an interest rate, such as 5%");
export const ALL_FLAG = switchFlag("Show every row of a long table");

/** The flags of every command that solves one problem and reports a status. */
export const SOLVING_FLAGS = {
  json: JSON_FLAG,
  all: ALL_FLAG,
  "time-limit": numberFlag(
    "time-limit",
    "Give up after this many seconds of solving, or of waiting for a pipe",
  ),
};
