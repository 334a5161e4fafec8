/** The columns of a model that limits name. Each is held as the same model with that column for its rewards. */
import { fraction, fractions, parseFraction, toDouble, type Fraction } from "../../algebra/fraction.js";
import { numberFault, toNumber, type Numeric } from "../../algebra/numeric.js";
import { InputError, quote, shownValue } from "../../support/errors.js";
import { MdpBuilder, type ModelOptions } from "./builder.js";
import type { ExactRow } from "./exact-rows.js";
import { Mdp, refuseTime } from "./mdp.js";
import type { Tables } from "./tables.js";

export interface AmountOptions {
  /** The limits that `solve` will be given, or just their columns, which the model then holds. */
  readonly limit?: string | readonly string[];
}

export interface WrittenLimit {
  readonly column: string;
  readonly relation: "<=" | ">=";
  readonly bound: Fraction;
}

const LIMIT = /^(.*)([<>]=)(.*)$/s;

function textsOf(limit: AmountOptions["limit"]): string[] {
  const texts = [limit ?? []].flat();
  if (texts.every((text) => typeof text === "string")) return texts;
  throw new InputError('a limit must be text such as "fuel<=1"');
}

export function parseLimits(limit: AmountOptions["limit"]): WrittenLimit[] {
  const limits = textsOf(limit).map((text): WrittenLimit => {
    const [, column = "", relation, rest = ""] = LIMIT.exec(text)?.map((part) => part.trim()) ?? [];
    const number = parseFraction(rest.replace(/%$/, ""));
    if (column === "" || /[<>]=/.test(column) || number === undefined || !Number.isFinite(toDouble(number))) {
      throw new InputError(
        `a limit must be COLUMN<=X or COLUMN>=X with a number for X, not ${quote(text)}; in a shell, put it in quotes`,
      );
    }
    const bound = rest.endsWith("%") ? fractions.div(number, fraction(100n)) : number;
    return { column, relation: relation as WrittenLimit["relation"], bound };
  });
  if (limits.length > 0) return limits;
  throw new InputError("the list of limits is empty");
}

export function limitedColumns({ limit }: AmountOptions): string[] {
  return [...new Set(textsOf(limit).map((text) => (LIMIT.exec(text)?.[1] ?? text).trim()))];
}

/** It gets each transition after the model's own builder has taken it. */
export class AmountsBuilder {
  private readonly builders: readonly MdpBuilder[];

  constructor(
    private readonly columns: readonly string[],
    private readonly options: ModelOptions,
  ) {
    const { normalize, end, rates, file } = options;
    this.builders = columns.map(() => new MdpBuilder({ normalize, end, rates, file }));
  }

  add(
    labels: readonly [string | number, string | number, string | number],
    probability: Numeric,
    amounts: readonly Numeric[],
    line?: number,
  ): void {
    this.builders.forEach((builder, k) => {
      const amount = typeof amounts[k] === "string" ? amounts[k].trim() : amounts[k];
      if (!Number.isFinite(toNumber(amount))) {
        const cause = `the amount${shownValue(amount)} of ${quote(this.columns[k])} ${numberFault(amount)}`;
        throw new InputError(cause, { file: this.options.file, line });
      }
      builder.add(...labels, probability, amount, line);
    });
  }

  addedTo(mdp: Mdp): Mdp {
    if (this.columns.length === 0) return mdp;
    refuseTime(mdp, "a limit");
    const amounts = new Map(this.columns.map((column, k) => [column, this.builders[k].build().tables]));
    return new Mdp({ ...mdp.labels, amounts }, mdp.tables, mdp.sense, mdp.warnings, mdp.discount);
  }
}

/** The same transitions with another reward for each choice. */
export function withRewards(tables: Tables, rewards: readonly Fraction[]): Tables {
  const reward = Float64Array.from(rewards, toDouble);
  const rows = new Array<ExactRow | undefined>(reward.length);
  return {
    ...tables,
    reward,
    rewardError: reward.map((value, c) =>
      fractions.isZero(rewards[c]) ? 0 : Number.EPSILON * Math.abs(value) + 1e-300,
    ),
    exactRow: (c) => (rows[c] ??= { ...tables.exactRow(c), reward: rewards[c] }),
    sameNumbers: (a, b) => tables.sameNumbers(a, b) && rewards[a].equals(rewards[b]),
  };
}
