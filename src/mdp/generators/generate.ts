import { InputError, oneOf, quote } from "../../support/errors.js";
import { MAX_TABLE_ROWS } from "../../support/limits.js";
import { seededRandom } from "../../support/random.js";
import { addWarnings } from "../../support/warnings.js";
import { MAX_LABELS, MdpBuilder } from "../model/builder.js";
import type { Mdp } from "../model/mdp.js";
import { FAMILIES, type FamilyName } from "./families.js";
import { tidy, type Family, type Parameter, type GeneratedRow } from "./family.js";

/** A family's parameters. With a seed, the rates and prices that are not given are drawn at random. */
export type GenerateOptions<Name extends FamilyName = FamilyName> = Name extends unknown
  ? { readonly [Key in keyof (typeof FAMILIES)[Name]["parameters"] | "seed"]?: number }
  : never;

/** A model of one of the standard families. The same options always give the same model. */
export function generate<Name extends FamilyName>(name: Name, options?: GenerateOptions<Name>): Mdp {
  const builder = new MdpBuilder();
  const rows = generateRows(name, options);
  for (const row of rows) builder.add(...row);
  return addWarnings(builder.build(), rows.warnings);
}

/** Checks the options at once, and makes each row when it is asked for. */
export function generateRows(
  name: FamilyName,
  { seed, ...given }: Readonly<Record<string, number | undefined>> = {},
): Iterable<GeneratedRow> & { readonly stateCount: number; readonly warnings: readonly string[] } {
  const family: Family = FAMILIES[oneOf(Object.keys(FAMILIES) as FamilyName[], name, "family")];
  const names = Object.keys(family.parameters);
  const unknown = Object.keys(given).find((key) => given[key] !== undefined && !names.includes(key));
  if (unknown !== undefined) {
    throw new InputError(`${name} has no parameter ${quote(unknown)}; it has ${names.join(", ")} and seed`);
  }
  if (seed !== undefined && !(Number.isSafeInteger(seed) && seed >= 0)) {
    throw new InputError(`the seed must be an integer from 0 up, not ${String(seed)}`);
  }
  const random = seededRandom(seed ?? 0);
  const values = Object.fromEntries(
    Object.entries(family.parameters).map(([key, parameter]) => {
      // Drawn even if given, so that fixing one parameter leaves the others as they were.
      const usual = seed === undefined ? parameter.default : draw(parameter, random);
      return [key, checked(key, parameter, given[key] ?? usual)];
    }),
  );
  const rows = family.rows(values, random);
  const [stateCount, transitions] = [family.stateCount(values), family.mostTransitions(values)];
  if (stateCount > MAX_LABELS) throw new InputError(`a model may have at most ${MAX_LABELS} states`);
  if (transitions > MAX_TABLE_ROWS) {
    throw new InputError(
      `a model may have at most ${MAX_TABLE_ROWS} transitions, and this one would have about ${transitions}`,
    );
  }
  const draws =
    family.isRandom || names.some((key) => family.parameters[key].range && given[key] === undefined);
  const warnings =
    seed === undefined || draws ? [] : ["the seed has no effect, since all that it would draw is given"];
  return Object.assign(rows, { stateCount, warnings });
}

function draw({ range, default: usual }: Parameter, random: () => number): number {
  return range ? Number((range[0] + random() * (range[1] - range[0])).toPrecision(3)) : usual;
}

function checked(key: string, { kind, least = 0 }: Parameter, value: number): number {
  const [valid, rule] = {
    count: [
      Number.isInteger(value) && value >= least && value <= MAX_LABELS,
      `an integer from ${least} to ${MAX_LABELS}`,
    ],
    probability: [value >= 0 && value <= 1 && isShort(value), "from 0 to 1, with at most 10 decimals"],
    amount: [Math.abs(value) <= 1e15 && isShort(value), "at most 1e15 in size, with at most 10 decimals"],
  }[kind];
  if (!valid) throw new InputError(`${key} must be ${String(rule)}, not ${String(value)}`);
  return tidy(value);
}

function isShort(value: unknown): boolean {
  return typeof value === "number" && Number(value.toFixed(10)) === value;
}
