/** A model from objects, one for each transition. */
import { AmountsBuilder, limitedColumns, type AmountOptions } from "../../mdp/model/amounts.js";
import { CHAIN_ACTION, MdpBuilder, type ModelOptions } from "../../mdp/model/builder.js";
import { toNumeric, type MatrixEntry } from "./matrix-input.js";
import type { Mdp } from "../../mdp/model/mdp.js";
import { InputError } from "../../support/errors.js";
import { addWarnings } from "../../support/warnings.js";
import { hasRoom, note, type LeftOutColumn } from "../csv/left-out.js";
import { BY_KEY, leftOutWarnings, mergedRowsCause } from "./column-advice.js";
import { idleMinimize } from "./idle-minimize.js";

export type TransitionRow = {
  readonly state: string | number;
  readonly action: string | number;
  readonly nextState: string | number;
  readonly probability: MatrixEntry;
} & Payoff;

type Payoff =
  | { readonly reward: MatrixEntry; readonly cost?: undefined }
  | { readonly cost: MatrixEntry; readonly reward?: undefined };

/** With a `rate` in place of the probability, the model is in continuous time. */
type TimedRow =
  | (TransitionRow & { readonly duration: MatrixEntry })
  | (Pick<TransitionRow, "state" | "action" | "nextState"> & Payoff & { readonly rate: MatrixEntry });

/** A transition of a Markov chain, which has no choices. */
type ChainRow<Row> = Row extends unknown ? Omit<Row, "action"> & { readonly action?: undefined } : never;

/** Limits may name further keys, and then a cost may stand beside a reward. */
type LimitedRow = Pick<TransitionRow, "state" | "action" | "nextState" | "probability"> &
  Readonly<Record<string, MatrixEntry>>;

interface RowOptions extends ModelOptions, AmountOptions {
  /** Each row has a `duration`, and its reward is for that whole time. */
  readonly durations?: boolean;
}

const KEYS = ["state", "action", "nextState"] as const;

/** The model also holds the keys that the limits name. */
export function mdpFromRows(rows: Iterable<LimitedRow>, options: RowOptions & Required<AmountOptions>): Mdp;
/** Either every row has a `reward`, or every row has a `cost`, which means minimise. */
export function mdpFromRows(
  rows: Iterable<TransitionRow | TimedRow> | Iterable<ChainRow<TransitionRow | TimedRow>>,
  options?: RowOptions,
): Mdp;
export function mdpFromRows(
  rows: Iterable<TransitionRow | TimedRow | ChainRow<TransitionRow | TimedRow> | LimitedRow>,
  options: RowOptions = {},
): Mdp {
  if (typeof rows !== "object" || rows === null || !(Symbol.iterator in rows)) {
    throw new InputError("the rows must be an array or another iterable of objects");
  }
  let builder: MdpBuilder | undefined;
  let payoff: "reward" | "cost" | undefined;
  let weight: "probability" | "rate" | undefined;
  const others = new Map<string, LeftOutColumn>();
  let isChain: boolean | undefined;
  const limited = limitedColumns(options);
  const amounts = new AmountsBuilder(limited, options);
  let index = 0;
  for (const row of rows) {
    try {
      if (typeof row !== "object" || row === null) throw new InputError("a row must be an object");
      payoff ??=
        row.cost === undefined || (row.reward !== undefined && limited.includes("cost")) ? "reward" : "cost";
      isChain ??= row.action === undefined;
      const cells: Readonly<Record<string, unknown>> = row;
      weight ??=
        cells.rate !== undefined && (options.rates || cells.probability === undefined)
          ? "rate"
          : "probability";
      checkKeys(cells, weight, payoff, isChain, limited);
      noteOtherKeys(row, others, weight, options.durations);
      builder ??= new MdpBuilder({
        ...options,
        minimize: options.minimize || payoff === "cost",
        rates: options.rates || weight === "rate",
      });
      const { state, action = CHAIN_ACTION, nextState } = row;
      const chance = toNumeric(cells[weight], weight === "rate" ? "the rate" : "the probability");
      const pay = toNumeric(row[payoff], `the ${payoff}`);
      if (!options.durations) builder.add(state, action, nextState, chance, pay);
      else
        builder.addTimed(
          state,
          action,
          nextState,
          chance,
          pay,
          toNumeric(cells.duration ?? "", "the duration"),
        );
      if (limited.length > 0)
        amounts.add(
          [state, action, nextState],
          chance,
          limited.map((key) => toNumeric(cells[key] ?? "", key)),
        );
    } catch (error) {
      throw error instanceof InputError ? new InputError(`rows[${index}]: ${error.message}`) : error;
    }
    index++;
  }
  if (builder === undefined) throw new InputError("there are no rows");
  for (const key of limited) others.delete(key);
  builder.excessCause = isChain
    ? "the rows have no action, so all those of a state are one action"
    : mergedRowsCause([...others.values()], BY_KEY.noun);
  return addWarnings(amounts.addedTo(builder.build()), [
    ...leftOutWarnings([...others.values()], BY_KEY, `the present ${payoff}`, options.file),
    ...idleMinimize(options, payoff === "cost", options.file),
  ]);
}

function noteOtherKeys(
  row: Readonly<Record<string, unknown>>,
  others: Map<string, LeftOutColumn>,
  weight: string,
  isTimed = false,
): void {
  let position = -1;
  for (const key in row) {
    position++;
    // Comparing with literals is several times as fast as a look-up.
    if (key === "state" || key === "action" || key === "nextState" || key === weight) continue;
    if (key === "reward" || key === "cost" || (isTimed && key === "duration")) continue;
    let column = others.get(key);
    if (column === undefined) others.set(key, (column = { heading: key, position, sample: [] }));
    if (hasRoom(column) && row[key] !== undefined && row[key] !== null) note(column, textOf(row[key]));
  }
}

/** A value as a cell would hold it. Anything but a number or a truth value counts as text. */
function textOf(value: unknown): string {
  if (typeof value === "boolean") return String(value);
  try {
    return String(toNumeric(value, "the value"));
  } catch {
    return "(other)";
  }
}

function checkKeys(
  row: Readonly<Record<string, unknown>>,
  weight: string,
  payoff: "reward" | "cost",
  isChain: boolean,
  limited: readonly string[],
): void {
  if (isChain && row.action !== undefined) throw new InputError("give every row an action, or none");
  const rival = payoff === "cost" ? "reward" : "cost";
  if (row[rival] !== undefined && !limited.includes(rival)) {
    throw new InputError("give every row a reward or every row a cost, not both");
  }
  const missing =
    KEYS.find((key) => row[key] === undefined && !(isChain && key === "action")) ??
    (row[weight] === undefined ? weight : row[payoff] === undefined ? payoff : null);
  if (missing !== null) throw new InputError(`${missing} is missing`);
}
