import { tabulate } from "../../support/arrays.js";
import { actionRows, family, statesParameter } from "./family.js";

/** An order arrives at once. Demand is then one of 0 to 4 units, with binomial chances, and unmet demand is lost. */
const DEMAND = [1 / 16, 4 / 16, 6 / 16, 4 / 16, 1 / 16];

export const inventory = family({
  describe: "order stock against random demand",
  parameters: {
    states: statesParameter("stock levels, from 0"),
    actions: { describe: "order sizes, from 0", kind: "count", default: 10, least: 1 },
    price: { describe: "earned by a unit sold", kind: "amount", default: 8, range: [6, 10] },
    unit: { describe: "cost of a unit ordered", kind: "amount", default: 2, range: [1, 3] },
    setup: { describe: "cost of placing an order", kind: "amount", default: 4, range: [2, 8] },
    holding: {
      describe: "cost of a unit in stock for a step",
      kind: "amount",
      default: 0.25,
      range: [0.1, 1],
    },
  },
  stateCount: ({ states }) => states,
  mostTransitions({ states, actions }) {
    const sizes = Math.min(actions, states);
    return DEMAND.length * sizes * (states - (sizes - 1) / 2);
  },
  *rows({ states, actions, price, unit, setup, holding }) {
    for (let stock = 0; stock < states; stock++) {
      for (let order = 0; order < Math.min(actions, states - stock); order++) {
        const held = stock + order;
        const sold = DEMAND.reduce((mean, chance, demand) => mean + chance * Math.min(demand, held), 0);
        const reward = price * sold - holding * held - (order > 0 ? setup + unit * order : 0);
        const outcomes = tabulate(
          DEMAND.length,
          (demand) => [Math.max(0, held - demand), DEMAND[demand]] as const,
        );
        yield* actionRows(stock, `order-${order}`, reward, outcomes);
      }
    }
  },
});
