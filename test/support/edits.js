/** Seeded edits for a `WhatIf`, shared by its tests and its benchmark. */

/** Every mix of a reward or transitions, of a chosen action or another, and a small change or a drastic one. */
export const EDIT_KINDS = ["reward", "transitions"].flatMap((change) =>
  [true, false].flatMap((chosen) => [false, true].map((drastic) => ({ change, chosen, drastic }))),
);

/**
 * A function that makes one edit of the model, whose solution is given. A small edit moves a reward by up to a
 * twentieth, or shifts the chances by as much. A drastic one moves a reward by up to ten times the largest, or sends
 * the action to one or two states anywhere. `random` gives numbers in [0, 1).
 */
export function drawEdit(mdp, solution, { change, chosen, drastic }, random) {
  const { firstChoice, firstTransition, next, probability, reward } = mdp.tables;
  const pick = (list) => list[Math.floor(random() * list.length)];
  const { state, action: taken } = pick(solution.states.filter((each) => mdp.actions(each.state).length > 1));
  const action = chosen ? taken : pick(mdp.actions(state).filter((each) => each !== taken));
  const choice = firstChoice[mdp.states.indexOf(state)] + mdp.actions(state).indexOf(action);
  if (change === "reward") {
    const largest = reward.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
    const reach = drastic ? 10 * largest : (Math.abs(reward[choice]) || largest / 100) / 20;
    const value = (reward[choice] + reach * (2 * random() - 1)).toPrecision(6);
    return (whatIf) => whatIf.setReward(state, action, value);
  }
  const [from, to] = firstTransition.subarray(choice, choice + 2);
  const weights = drastic
    ? Array.from({ length: pick([1, 2]) }, () => [pick(mdp.states), 1])
    : Array.from(next.subarray(from, to), (s, k) => [
        mdp.states[s],
        probability[from + k] * (1 + random() / 20),
      ]);
  const total = weights.reduce((sum, [, weight]) => sum + weight, 0);
  const pairs = weights.map(([label, weight]) => [label, Math.max(1, Math.round((1e9 * weight) / total))]);
  const heaviest = pairs.reduce((a, b) => (b[1] > a[1] ? b : a));
  heaviest[1] += 1e9 - pairs.reduce((sum, [, parts]) => sum + parts, 0);
  const chances = pairs.map(([label, parts]) => [label, parts / 1e9]);
  return (whatIf) => whatIf.setTransitions(state, action, chances);
}
