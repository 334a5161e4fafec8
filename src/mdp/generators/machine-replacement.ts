import { actionRows, family, statesParameter } from "./family.js";

export const machineReplacement = family({
  describe: "keep or replace a machine that wears out",
  parameters: {
    states: statesParameter("levels of wear, from 0"),
    wear: {
      describe: "chance of one more level in a step",
      kind: "probability",
      default: 0.3,
      range: [0.1, 0.6],
    },
    upkeep: { describe: "cost of a step for each level", kind: "amount", default: 0.1, range: [0.05, 0.5] },
    replacement: { describe: "cost of a new machine", kind: "amount", default: 10, range: [5, 50] },
  },
  stateCount: ({ states }) => states,
  mostTransitions: ({ states }) => 3 * states,
  *rows({ states, wear, upkeep, replacement }) {
    for (let level = 0; level < states; level++) {
      yield* actionRows(level, "keep", -upkeep * level, [
        [level, 1 - wear],
        [Math.min(level + 1, states - 1), wear],
      ]);
      yield* actionRows(level, "replace", -replacement, [[0, 1]]);
    }
  },
});
