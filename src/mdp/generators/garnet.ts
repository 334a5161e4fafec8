import { InputError } from "../../support/errors.js";
import { family, statesParameter, type GeneratedRow } from "./family.js";

/** Probabilities and rewards are multiples of one over this. */
const GRAIN = 1e9;

/** A Garnet: successors drawn at random, chances by cutting [0, 1] at random points, rewards uniform on [0, 1). */
export const garnet = family({
  describe: "random successors, chances and rewards (a Garnet)",
  parameters: {
    states: statesParameter("states", 1),
    actions: { describe: "actions in each state", kind: "count", default: 4, least: 1 },
    successors: { describe: "next states of each action", kind: "count", default: 5, least: 1 },
  },
  isRandom: true,
  stateCount: ({ states }) => states,
  mostTransitions: ({ states, actions, successors }) => states * actions * successors,
  rows({ states, actions, successors }, random) {
    if (successors > states) {
      throw new InputError(`there cannot be ${successors} successors among ${states} states`);
    }
    return (function* (): Generator<GeneratedRow> {
      for (let s = 0; s < states; s++) {
        for (let a = 0; a < actions; a++) {
          const [state, action] = [String(s), String(a)];
          const reward = Math.floor(random() * GRAIN) / GRAIN;
          const next = sample(states, successors, random);
          const cuts = sample(GRAIN - 1, successors - 1, random);
          for (let k = 0; k < successors; k++) {
            const width = (cuts[k] ?? GRAIN - 1) - (k === 0 ? -1 : cuts[k - 1]);
            yield [state, action, String(next[k]), width / GRAIN, reward];
          }
        }
      }
    })();
  },
});

/** `count` different integers below `bound`, in increasing order, by Floyd's method. */
function sample(bound: number, count: number, random: () => number): Int32Array {
  const chosen = new Set<number>();
  for (let top = bound - count; top < bound; top++) {
    const draw = Math.floor(random() * (top + 1));
    chosen.add(chosen.has(draw) ? top : draw);
  }
  return new Int32Array([...chosen]).sort();
}
