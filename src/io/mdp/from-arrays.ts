/** A model from the arrays of the MDP toolboxes: P[a][s][s'], and R[s][a], R[s] or R[a][s][s']. */
import { parseFraction } from "../../algebra/fraction.js";
import type { Numeric } from "../../algebra/numeric.js";
import { tabulate } from "../../support/arrays.js";
import { InputError, quote } from "../../support/errors.js";
import { MdpBuilder, type ModelOptions } from "../../mdp/model/builder.js";
import { shapeOf, toGrid, toList, toNumeric, type MatrixEntry, type MatrixLike } from "./matrix-input.js";
import type { Mdp } from "../../mdp/model/mdp.js";

export interface ArrayOptions extends ModelOptions {
  /** Labels by index. The default is "0", "1", ... */
  readonly states?: readonly (string | number)[];
  readonly actions?: readonly (string | number)[];
}

type ArrayOf<T> = ArrayLike<T> | MatrixLike;
type InputVector = ArrayOf<MatrixEntry>;
type InputMatrix = ArrayOf<InputVector>;

/**
 * An all-zero row P[a][s] means that action a is not available in state s. Its reward is then not read. With `rates`,
 * P[a] is a generator matrix, in which such a row stays for ever.
 */
export function mdpFromArrays(
  P: ArrayOf<InputMatrix>,
  R: InputVector | InputMatrix | ArrayOf<InputMatrix>,
  options: ArrayOptions = {},
): Mdp {
  const shape = shapeOf(P);
  if (shape.length !== 3 || shape.includes(0) || shape[1] !== shape[2]) {
    throw new InputError(`P[a][s][s'] must be actions by states by states, not ${describeShape(shape)}`);
  }
  const [actionCount, stateCount] = shape;
  const states = labels(options.states, stateCount, "state");
  const actions = labels(options.actions, actionCount, "action");
  const transitions = squareGrids(P, "P", actionCount, stateCount);
  const rewardAt = rewards(R, actionCount, stateCount);

  const builder = new MdpBuilder(options);
  for (const state of states) builder.addState(state);
  for (let s = 0; s < stateCount; s++) {
    for (let a = 0; a < actionCount; a++) {
      const support = transitions[a].support(s);
      for (const next of options.rates ? new Set([...support, s]) : support) {
        try {
          const probability = toNumeric(transitions[a].at(s, next), "the probability");
          if (isZero(probability) && !(options.rates && next === s)) continue;
          const reward = toNumeric(rewardAt(a, s, next), "the reward");
          builder.add(states[s], actions[a], states[next], probability, reward);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          throw new InputError(`the transition at P[${a}][${s}][${next}]: ${error.message}`);
        }
      }
    }
  }
  return builder.build();
}

function rewards(
  R: unknown,
  actions: number,
  states: number,
): (a: number, s: number, next: number) => unknown {
  const shape = shapeOf(R);
  switch (shape.length) {
    case 1: {
      const byState = toList(R, "R", states, "state");
      return (_, s) => byState[s];
    }
    case 2: {
      const byAction = toGrid(R, "R", states, actions, "action");
      return (a, s) => byAction.at(s, a);
    }
    case 3: {
      const byTransition = squareGrids(R, "R", actions, states);
      return (a, s, next) => byTransition[a].at(s, next);
    }
    default:
      throw new InputError(`R must be R[s], R[s][a] or R[a][s][s'], not ${describeShape(shape)}`);
  }
}

function squareGrids(value: unknown, name: string, actions: number, states: number) {
  return Array.from(toList(value, name, actions, "action"), (matrix, a) =>
    toGrid(matrix, `${name}[${a}]`, states, states, "state"),
  );
}

function labels(given: ArrayOptions["states"], count: number, unit: string): readonly (string | number)[] {
  if (given === undefined) return tabulate(count, (index) => index);
  toList(given, `${unit}s`, count, unit);
  const seen = new Set<string>();
  for (const label of given.map(String)) {
    if (seen.has(label)) throw new InputError(`two ${unit}s have the label ${quote(label)}`);
    seen.add(label);
  }
  return given;
}

function isZero(value: Numeric): boolean {
  return typeof value === "number" ? value === 0 : parseFraction(value)?.n === 0n;
}

function describeShape(shape: readonly number[]): string {
  if (shape.length === 0) return "a single value";
  return shape.length === 1 ? `a list of ${shape[0]}` : shape.join(" by ");
}
