/** Models and results for the tests of the page. */
import { MdpBuilder } from "../../src/mdp/model/builder.js";
import type { Mdp } from "../../src/mdp/model/mdp.js";
import type { Sensitivity } from "../../src/mdp/sensitivity/results.js";

export const HOSTILE = [
  "<script>alert(1)</script>",
  'a"b',
  "</script><img src=x onerror=alert(1)>",
  "<!--",
  "__proto__",
  "&amp;",
  "]]>",
  "bell\u0007\u0000",
  "\u202eesrever",
  "half\ud800\uffff",
];

/** In each state, `now` earns the given price at once and `later` earns 1 a step later: a switch at the price. */
export function patience(prices: [state: string, price: string, now?: string, later?: string][]): Mdp {
  const builder = new MdpBuilder();
  for (const [state, price, now = "now", later = "later"] of prices) {
    builder.add(state, now, "end", 1, price);
    builder.add(state, later, "waiting", 1, 0);
  }
  builder.add("waiting", "collect", "end", 1, 1);
  builder.add("end", "stay", "end", 1, 0);
  return builder.build();
}

/** A `patience` model with prices spread evenly, and its result written down instead of computed. */
export function evenPatience(size: number): [Mdp, Sensitivity] {
  const states = Array.from({ length: size }, (_, k) => `s${k}`);
  const price = (k: number) => (k + 1) / (size + 1);
  const mdp = patience(states.map((state, k) => [state, `${k + 1}/${size + 1}`]));
  const breakpoints = states.map((state, k) => ({
    discount: price(k),
    interestRate: 1 / price(k) - 1,
    horizon: 1 / (1 - price(k)),
    switches: [{ state, from: "now", to: "later" }],
  }));
  const first = {
    ...Object.fromEntries(states.map((state) => [state, "now"])),
    waiting: "collect",
    end: "stay",
  };
  const losses = { gainLost: 0, biasLost: 0, valueLost: 0 };
  const actions = [
    { action: "later", fallsAt: null, margin: null },
    { action: "now", fallsAt: 0, margin: 0.5 },
  ];
  const costs = mdp.states.map((state) => ({
    state,
    discountedAction: "now",
    blackwellAction: "later",
    ...losses,
  }));
  const result: Sensitivity = {
    sense: "maximize",
    certainty: "numeric",
    openComparisons: 0,
    blackwellThreshold: price(size - 1),
    blackwellHorizon: breakpoints[size - 1].horizon,
    intervals: [
      { from: 0, to: price(0), changes: first },
      ...states.map((state, k) => ({ from: price(k), to: price(k + 1), changes: { [state]: "later" } })),
    ],
    breakpoints,
    ladder: states.map((state) => ({ state, actions })),
    cost: { discount: 0, ...losses, states: costs },
    warnings: [],
    stats: { pivots: 0, rankOneUpdates: 0, factorizations: 0, solveMs: 0 },
  };
  return [mdp, result];
}
