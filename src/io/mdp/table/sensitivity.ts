/** A sensitivity analysis as a table: for each state, each stretch of discounts over which it keeps one action. */
import type { Sensitivity } from "../../../mdp/sensitivity/results.js";
import { writeLabel } from "../../csv/cells.js";

export function* stretchLines({ intervals, breakpoints, cost }: Sensitivity): Generator<string> {
  const end = (discount: number) => ({ discount, horizon: 1 / (1 - discount) });
  const points = [end(intervals[0].from), ...breakpoints, end(intervals[intervals.length - 1].to)];
  const starts = new Map(cost.states.map(({ state }) => [state, [0]]));
  breakpoints.forEach(({ switches }, k) => switches.forEach(({ state }) => starts.get(state)!.push(k + 1)));

  yield "state,action,from,to,from_horizon,to_horizon";
  for (const [state, indices] of starts) {
    for (const [i, k] of indices.entries()) {
      const [from, to] = [points[k], points[indices[i + 1] ?? intervals.length]];
      const action = writeLabel(intervals[k].changes[state] ?? "");
      const horizons = [from.horizon, to.horizon].map((horizon) => (horizon === Infinity ? "" : horizon));
      yield [writeLabel(state), action, from.discount, to.discount, ...horizons].join(",");
    }
  }
}
