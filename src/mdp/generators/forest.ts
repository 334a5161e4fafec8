import { actionRows, family, statesParameter } from "./family.js";

/** A young forest sells for 1, bare land for nothing. A fire or a cut starts it again. */
export const forest = family({
  describe: "cut a forest or let it grow, at the risk of fire",
  parameters: {
    states: statesParameter("ages, from 0"),
    fire: { describe: "chance of a fire in a step", kind: "probability", default: 0.1, range: [0.01, 0.2] },
    habitat: { describe: "earned by keeping the oldest forest", kind: "amount", default: 4, range: [2, 8] },
    timber: { describe: "earned by cutting the oldest forest", kind: "amount", default: 2, range: [1, 4] },
  },
  stateCount: ({ states }) => states,
  mostTransitions: ({ states }) => 3 * states,
  *rows({ states, fire, habitat, timber }) {
    for (let age = 0; age < states; age++) {
      const oldest = age === states - 1;
      yield* actionRows(age, "wait", oldest ? habitat : 0, [
        [0, fire],
        [oldest ? age : age + 1, 1 - fire],
      ]);
      yield* actionRows(age, "cut", oldest ? timber : Math.min(age, 1), [[0, 1]]);
    }
  },
});
