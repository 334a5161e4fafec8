/** A sensitivity analysis as a table: for each state, each stretch of discounts over which it keeps one action. */
import type { Sensitivity } from "../../../mdp/sensitivity/results.js";
import { writeLabel } from "../../csv/cells.js";

/** Unless the whole range is proved, a last column says how far each row can be trusted. */
export function* stretchLines(result: Sensitivity): Generator<string> {
  const { intervals, breakpoints, cost, certifiedRange, partial, samples } = result;
  const isProved = (from: number, to: number) =>
    certifiedRange !== null && certifiedRange[0] <= from && to <= certifiedRange[1];
  const hasStatus = partial || samples !== undefined || !isProved(intervals[0].from, intervals.at(-1)!.to);
  const statusOf = (k: number, from: number, to: number) =>
    partial && k === 0 ? "partial" : samples ? "sampled" : isProved(from, to) ? "certified" : "numeric";
  const end = (discount: number) => ({ discount, horizon: 1 / (1 - discount) });
  const points = [end(intervals[0].from), ...breakpoints, end(intervals[intervals.length - 1].to)];
  const starts = new Map(cost.states.map(({ state }) => [state, [0]]));
  breakpoints.forEach(({ switches }, k) => switches.forEach(({ state }) => starts.get(state)!.push(k + 1)));

  yield `state,action,from,to,from_horizon,to_horizon${hasStatus ? ",status" : ""}`;
  for (const [state, indices] of starts) {
    for (const [i, k] of indices.entries()) {
      const [from, to] = [points[k], points[indices[i + 1] ?? intervals.length]];
      const action = writeLabel(intervals[k].changes[state] ?? "");
      const horizons = [from.horizon, to.horizon].map((horizon) => (horizon === Infinity ? "" : horizon));
      const status = hasStatus ? [statusOf(k, from.discount, to.discount)] : [];
      yield [writeLabel(state), action, from.discount, to.discount, ...horizons, ...status].join(",");
    }
  }
}
