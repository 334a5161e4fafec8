/** The wording that several reports share. */
import type { Certainty, EvaluatedState, Mix, SolvedState, TimeKind } from "../mdp/results.js";
import type { Column } from "./table.js";
import { count, escapeControls, showLabel, showNumber } from "./text.js";

export interface ReportOptions {
  /** Show every row of a long table. */
  readonly all: boolean;
  /** Show fractions where the result has them. */
  readonly fractions: boolean;
}

type ReportedState = SolvedState | EvaluatedState;

interface PolicyRow {
  readonly state: string;
  readonly action: string | null;
  readonly mix?: Mix<number | string>;
}

type StageList = readonly { readonly name: string; readonly iterations: number }[];

export const POLICY_COLUMNS: readonly Column<PolicyRow>[] = [
  { heading: "state", align: "left", cell: (row) => showLabel(row.state) },
  { heading: "action", align: "left", cell: actionPhrase },
];

/** An action, or a mix such as "push 0.25, ease 0.75". */
function actionPhrase({ action, mix }: PolicyRow): string {
  const chances = mix ? Object.entries(mix) : [];
  if (chances.length <= 1) return showLabel(action);
  return chances
    .map(([name, chance]) => `${showLabel(name)} ${typeof chance === "number" ? showNumber(chance) : chance}`)
    .join(", ");
}

export function startPhrase(start: string | null): string {
  return start === null ? "from the start distribution" : `from state ${showLabel(start)}`;
}

/** `text` stands for a number beyond the range of doubles. */
export function showValue(
  rounded: number,
  exact: string | undefined,
  options: ReportOptions,
  text?: string,
): string {
  return options.fractions && exact !== undefined ? exact : (text ?? showNumber(rounded));
}

/** What gain is per, and what horizons count. */
export function timeUnit(time: TimeKind | undefined): { readonly one: string; readonly many: string } {
  return time ? { one: "unit of time", many: "units of time" } : { one: "step", many: "steps" };
}

/** What an answer assumes of the length of a stay. Rates leave nothing open. */
export function durationsPhrase(time: TimeKind | undefined): string | undefined {
  if (time !== "durations") return undefined;
  return "gain needs only their means; bias, finer terms and discounts assume memoryless ones";
}

export function gainPhrase(
  states: readonly ReportedState[],
  options: ReportOptions,
  time?: TimeKind,
): string {
  const [low, high] = [
    states.reduce((least, row) => (row.gain < least.gain ? row : least)),
    states.reduce((most, row) => (row.gain > most.gain ? row : most)),
  ].map((row) => showValue(row.gain, row.exact?.gain, options));
  const { one } = timeUnit(time);
  return low === high ? `${low} per ${one}` : `${low} to ${high} per ${one}, depending on the state`;
}

export function classesPhrase(recurrentClasses: number, transientStates: number): string {
  const recurrent = count(recurrentClasses, "recurrent class", "recurrent classes");
  return `${recurrent}, ${count(transientStates, "transient state")}`;
}

export function certaintyPhrase(certainty: Certainty, openComparisons: number): string {
  if (openComparisons === 0) return certainty;
  return `${certainty} (${count(openComparisons, "comparison")} taken as tied without proof)`;
}

export function orderPhrase(order: number): string {
  if (order === -1) return "order -1 (gain)";
  return order === 0 ? "order 0 (bias)" : `order ${order}`;
}

export function sensePhrase(sense: "maximize" | "minimize"): string {
  return sense === "maximize" ? "maximising reward" : "minimising cost";
}

export function statusPhrase(status: string, reason: string | undefined): string {
  return reason === undefined ? status : `${status} (${escapeControls(reason)})`;
}

/** "presolve; dual-simplex, 3 iterations", or undefined if nothing ran. */
export function stagesPhrase(stages: StageList): string | undefined {
  const phrases = stages.map(({ name, iterations }) =>
    name === "presolve" ? name : `${name}, ${count(iterations, "iteration")}`,
  );
  return phrases.join("; ") || undefined;
}

/** "phase 1 (2), phase 2 (3)", or undefined if nothing ran. */
export function briefStagesPhrase(stages: StageList): string | undefined {
  return stages.map(({ name, iterations }) => `${name} (${iterations})`).join(", ") || undefined;
}
