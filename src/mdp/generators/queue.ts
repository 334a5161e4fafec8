import { InputError } from "../../support/errors.js";
import { actionRows, family, statesParameter, tidy } from "./family.js";

/** In a step one customer arrives, or one is served, or nothing happens. A full queue must reject. */
export const queue = family({
  describe: "admit or reject arrivals to a queue",
  parameters: {
    states: statesParameter("queue lengths, from 0"),
    arrival: {
      describe: "chance of an arrival in a step",
      kind: "probability",
      default: 0.49,
      range: [0.3, 0.49],
    },
    service: {
      describe: "chance of a departure in a step",
      kind: "probability",
      default: 0.51,
      range: [0.4, 0.51],
    },
    fee: { describe: "paid by each admitted customer", kind: "amount", default: 1, range: [1, 5] },
    holding: {
      describe: "cost of a customer for a step",
      kind: "amount",
      default: 1e-4,
      range: [1e-4, 1e-2],
    },
  },
  stateCount: ({ states }) => states,
  mostTransitions: ({ states }) => 6 * states,
  rows({ states, arrival, service, fee, holding }) {
    const idle = tidy(1 - arrival - service);
    if (idle < 0) throw new InputError(`arrival and service must sum to at most 1, not ${tidy(1 - idle)}`);
    return (function* () {
      for (let n = 0; n < states; n++) {
        const step = (afterArrival: number) =>
          [
            [Math.max(0, n - 1), service],
            [n, idle],
            [afterArrival, arrival],
          ] as const;
        if (n + 1 < states) yield* actionRows(n, "admit", fee * arrival - holding * n, step(n + 1));
        yield* actionRows(n, "reject", -holding * n, step(n));
      }
    })();
  },
});
