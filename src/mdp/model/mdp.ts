import { InputError, quote, type Place } from "../../support/errors.js";
import { lookAlikeHint } from "../../support/look-alikes.js";
import type { TimeKind } from "../results.js";
import type { StageTables } from "./stages.js";
import type { Tables } from "./tables.js";

/** @internal */
export interface Labels {
  readonly states: readonly string[];
  readonly actions: readonly string[];
  /** For each choice its index in `actions`, or -1 for the stay of a state with no actions of its own. */
  readonly actionOf: Int32Array;
  /** How the model says that its steps differ in length, if they do. Its tables then have a `timing`. */
  readonly time?: TimeKind;
  /** If the table changes from step to step. Only a question with a horizon may then look at the `Tables`. */
  readonly stages?: StageTables;
  /** Where the process starts, if the file says so. */
  readonly initialStates?: readonly string[];
  /** The sets of states that the file names, each as ascending indices into `states`. A set may be empty. */
  readonly stateLabels?: ReadonlyMap<string, Int32Array>;
  /** For each column that was read for a limit, the same model with that column for its rewards. */
  readonly amounts?: ReadonlyMap<string, Tables>;
  /** With a done column: for each next state of a row that ends the run, the index of the state added for it. */
  readonly endings?: ReadonlyMap<string, number>;
}

/** @internal How the warning about a model that pays nothing starts. It does not concern the chance of arriving. */
export const NO_REWARDS = "the model has no rewards";

/** A finite Markov decision process. It never changes once built. */
export class Mdp {
  /** In the order in which they were first given an action; states without actions come last. */
  readonly states: readonly string[];
  readonly sense: "maximize" | "minimize";
  readonly warnings: readonly string[];
  /** @internal */
  readonly tables: Tables;
  /** @internal */
  readonly labels: Labels;
  /** @internal The file's own discount, which serves the criterion discounted if no other is given. */
  readonly discount: string | undefined;
  #indices: Map<string, number> | undefined;

  /** @internal */
  constructor(
    labels: Labels,
    tables: Tables,
    sense: "maximize" | "minimize",
    warnings: readonly string[],
    discount?: string,
  ) {
    this.states = labels.states;
    this.labels = labels;
    this.tables = tables;
    this.sense = sense;
    this.warnings = warnings;
    this.discount = discount;
  }

  /** The actions of a state, in order of first appearance. */
  actions(state: string | number): string[] {
    return this.actionsAt(this.indexOf(state));
  }

  /** @internal */
  actionsAt(index: number): string[] {
    const { firstChoice } = this.tables;
    const { actionOf, stages } = this.labels;
    const inRow = (row: number) => Array.from(actionOf.subarray(firstChoice[row], firstChoice[row + 1]));
    return (stages ? [...new Set(stages.rowsOfState[index].flatMap(inRow))] : inRow(index))
      .filter((action) => action >= 0)
      .map((action) => this.labels.actions[action]);
  }

  /** @internal */
  indexOf(state: string | number, place?: Place): number {
    this.#indices ??= new Map(this.states.map((label, index) => [label, index]));
    const index = this.#indices.get(String(state));
    if (index !== undefined) return index;
    const hint = lookAlikeHint(this.states, String(state));
    throw new InputError(`the model has no state ${quote(String(state))}${hint}`, place);
  }

  /** @internal */
  actionAt(choice: number): string | null {
    const action = this.labels.actionOf[choice];
    return action < 0 ? null : this.labels.actions[action];
  }
}

/**
 * @internal The numbers of what a caller gave as a model. One with durations, rates, stages or limited columns is only
 * for who `takes` them.
 */
export function tablesOf(
  mdp: Mdp,
  takes: { readonly time?: boolean; readonly stages?: boolean; readonly amounts?: boolean } = {},
): Tables {
  if (!(mdp instanceof Mdp)) {
    throw new InputError("the first argument must be a model, from mdpFromCsv or MdpBuilder for example");
  }
  if (!takes.time) refuseTime(mdp, "this question");
  const [limited] = mdp.labels.amounts?.keys() ?? [];
  if (limited !== undefined && !takes.amounts) {
    throw new InputError(
      `the model was read for a limit on ${quote(limited)}, so only solve with a limit and evaluate take it`,
    );
  }
  const steps = mdp.labels.stages?.labels.length;
  if (steps === undefined || takes.stages) return mdp.tables;
  throw new InputError(
    `the model has stages, so it can only be solved for a horizon, as by solve --horizon ${steps}`,
  );
}

/** @internal For what knows only steps of equal length. */
export function refuseTime(mdp: Mdp, what: string): void {
  const time = mdp instanceof Mdp ? mdp.labels.time : undefined;
  if (time) throw new InputError(`${what} does not go with a model that has ${time}`);
}

/** @internal The field of a result that says that it is in units of time. */
export function timeOf({ labels: { time } }: Mdp): { time?: TimeKind } {
  return time ? { time } : {};
}

/** @internal Turns rewards, which are maximised inside, back into the user's sign. */
export function userSign(mdp: Mdp): 1 | -1 {
  return mdp.sense === "minimize" ? -1 : 1;
}
