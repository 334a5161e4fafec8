/** What a family of generated models is. Its numbers are decimals of at most 12 places, written exactly. */

export type GeneratedRow = readonly [
  state: string,
  action: string,
  next: string,
  probability: number,
  reward: number,
];

export interface Parameter {
  readonly describe: string;
  readonly kind: "count" | "probability" | "amount";
  readonly default: number;
  /** Where a seed draws it from, if it is not given. */
  readonly range?: readonly [low: number, high: number];
  /** For a count. */
  readonly least?: number;
}

export interface Family<Name extends string = string> {
  readonly describe: string;
  readonly parameters: Readonly<Record<Name, Parameter>>;
  /** Whether the rows are random in themselves, whichever parameters are given. */
  readonly isRandom?: boolean;
  stateCount(values: Readonly<Record<Name, number>>): number;
  /** A bound on the number of rows. It is close wherever that number can pass the limit. */
  mostTransitions(values: Readonly<Record<Name, number>>): number;
  /** State by state. It checks what single parameters cannot show before it returns. */
  rows(values: Readonly<Record<Name, number>>, random: () => number): Iterable<GeneratedRow>;
}

/** Only infers the names of the parameters. */
export function family<Name extends string>(definition: Family<Name>): Family<Name> {
  return definition;
}

export function statesParameter(describe: string, least = 2): Parameter {
  return { describe, kind: "count", default: 100, least };
}

/** Takes off the rounding error of a few operations on short decimals, so that 1 - 0.7 is 0.3. */
export function tidy(x: number): number {
  return Number(Number(x.toPrecision(15)).toFixed(12)) + 0;
}

/** The rows of one action. Outcomes with the same next state are merged, and impossible ones left out. */
export function actionRows<State extends string | number>(
  state: State,
  action: string,
  reward: number,
  outcomes: readonly (readonly [next: State, probability: number])[],
): GeneratedRow[] {
  const merged = new Map<State, number>();
  for (const [next, probability] of outcomes) merged.set(next, (merged.get(next) ?? 0) + probability);
  const paid = tidy(reward);
  return Array.from(merged, ([next, probability]): GeneratedRow => {
    return [String(state), action, String(next), Math.round(probability * 1e12) / 1e12, paid];
  }).filter((row) => row[3] > 0);
}
