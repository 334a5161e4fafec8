/** What a model's labels may show to be a slip: states without rows, and labels that look alike. */
import {
  describeTwins,
  hidesSomething,
  mentioned,
  twinsOf,
  type Mention,
} from "../../support/look-alikes.js";

export interface WrittenLabels {
  readonly states: readonly string[];
  readonly actions: readonly string[];
  /** The line that first names a state, or 0. */
  lineOf(state: number): number;
}

/**
 * A look-alike is named only where something speaks for a slip, since "AA" and "Aa" may well be two states: one of
 * the two is absorbing, or nothing leads to it, or the difference cannot be seen.
 */
export function labelWarnings(
  written: WrittenLabels,
  absorbing: readonly number[],
  isReached: Uint8Array,
): string[] {
  const { states, actions } = written;
  const state = (k: number): Mention => ({ label: states[k], line: written.lineOf(k) });
  const action = (k: number): Mention => ({ label: actions[k], line: 0 });
  const describe = (kind: string, mention: typeof state, twins: Iterable<[number, number]>): string[] => {
    const pairs = Array.from(twins, ([a, b]) => [mention(a), mention(b)] as const);
    return pairs.length === 0 ? [] : [describeTwins(kind, pairs)];
  };
  const slips = twinsOf(states, absorbing);
  const named = new Set([...slips].flat());
  const odd = where(states, (label, k) => !named.has(k) && (!isReached[k] || hidesSomething(label)));
  const warnings = [
    ...describe("state", state, twinsOf(states, odd)),
    ...describe("action", action, twinsOf(actions, where(actions, hidesSomething))),
  ];
  if (absorbing.length === 0) return warnings;
  return [[absorbingWarning(absorbing, state), ...describe("state", state, slips)].join("; "), ...warnings];
}

function where(labels: readonly string[], holds: (label: string, k: number) => boolean): number[] {
  const found: number[] = [];
  labels.forEach((label, k) => holds(label, k) && found.push(k));
  return found;
}

function absorbingWarning(states: readonly number[], mention: (state: number) => Mention): string {
  const names = states.slice(0, 10).map((state) => mentioned(mention(state)));
  const list = names.join(", ") + (states.length > 10 ? ` and ${states.length - 10} more` : "");
  const subject =
    states.length === 1
      ? `state ${list} has no rows of its own, so it is`
      : `states ${list} have no rows of their own, so they are`;
  return `${subject} taken as absorbing with reward 0`;
}
