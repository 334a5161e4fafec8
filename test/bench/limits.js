/** Shares of time and a binding limit, each in Blackwell solves of the same model, by the processor's time. */
import { evaluate, generate, MdpBuilder, solve } from "../../dist/index.js";
import { familyModel } from "../support/families/index.js";
import { table } from "./harness.js";

function timed(work) {
  const before = process.cpuUsage();
  const result = work();
  return [result, process.cpuUsage(before).user / 1e6];
}

/** `ask` gets the states of the Blackwell-optimal policy. */
function measure(model, mdp, ask) {
  const [{ states }, baseline] = timed(() => solve(mdp));
  const [{ certainty }, seconds] = timed(() => ask(mdp, states));
  return { model, states: states.length, certainty, seconds, "Blackwell solves": seconds / baseline };
}

const shares = (mdp, states) => evaluate(mdp, states, { start: mdp.states[0] });

/** The optimal action may be taken in at most 30% of the steps. */
function limited(mdp, states) {
  const best = new Map(states.map(({ state, action }) => [state, action]));
  const amounts = { optimal: (state, action) => Number(best.get(state) === action) };
  return solve(mdp, { criterion: "gain", limit: "optimal<=0.3", amounts });
}

export function run() {
  const rust = (states) => familyModel("rust", states, new MdpBuilder());
  table("Evaluation with shares of time", [
    measure("random", generate("random", { states: 100_000 }), shares),
    measure("rust", rust(100_000), shares),
  ]);
  table("The gain within one limit", [
    measure("random", generate("random", { states: 500 }), limited),
    measure("rust", rust(10_000), limited),
  ]);
}
