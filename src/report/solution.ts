import type { Solution, SolvedState } from "../mdp/results.js";
import { explanationLines } from "./explanation.js";
import {
  briefStagesPhrase,
  certaintyPhrase,
  classesPhrase,
  durationsPhrase,
  gainPhrase,
  orderPhrase,
  POLICY_COLUMNS,
  sensePhrase,
  showValue,
  timeUnit,
  type ReportOptions,
} from "./phrases.js";
import { summaryLines, tableLines, type Column } from "./table.js";
import { count, showLabel } from "./text.js";

export function* solutionLines(solution: Solution, options: ReportOptions): Generator<string> {
  const { states, deepestOrder } = solution;
  const decided = deepestOrder === null ? "no action was ruled out" : orderPhrase(deepestOrder);
  yield `${title(solution)} for ${count(states.length, "state")}, ${sensePhrase(solution.sense)}`;
  yield* summaryLines({
    Gain: gainPhrase(states, options, solution.time),
    Durations: durationsPhrase(solution.time),
    Classes: classesPhrase(solution.recurrentClassCount, solution.transientStateCount),
    Certainty: certaintyPhrase(solution.certainty, solution.openComparisons),
    Stages: briefStagesPhrase(solution.stages ?? []),
    "Deepest decision": solution.criterion === "discounted" ? undefined : decided,
  });
  if (solution.settlingTime !== undefined) {
    yield (
      `The long run begins only after about ${solution.settlingTime} ${timeUnit(solution.time).many}, so you may well want a discount: ` +
      "blackwell sensitivity shows the policy at each."
    );
  }
  yield "";
  yield* tableLines(columns(solution, options), states, options.all);
  if (solution.explanation) yield* ["", ...explanationLines(solution, solution.explanation)];
}

function title({ criterion, order, discount }: Solution): string {
  switch (criterion) {
    case "blackwell":
      return "Blackwell-optimal policy";
    case "gain":
      return "Gain-optimal policy";
    case "bias":
      return "Bias-optimal policy";
    case "n-discount":
      return `${order}-discount-optimal policy`;
    case "discounted":
      return `Optimal policy at discount ${discount}`;
  }
}

function columns({ criterion, states }: Solution, options: ReportOptions): Column<SolvedState>[] {
  const number = (key: "gain" | "bias" | "value"): Column<SolvedState> => ({
    heading: key,
    align: "right",
    cell: (row) => showValue(row[key] ?? NaN, row.exact?.[key], options, row.text?.[key]),
  });
  return [
    ...POLICY_COLUMNS,
    ...(criterion === "discounted" ? [number("value")] : []),
    number("gain"),
    number("bias"),
    ...tieColumns(states),
  ];
}

type TiedState = Pick<SolvedState, "action" | "optimalActions">;

/** The column of the other optimal actions, if there are any. */
export function tieColumns(states: readonly TiedState[]): Column<TiedState>[] {
  const ties: Column<TiedState> = {
    heading: "also optimal",
    align: "left",
    cell: (row) =>
      row.optimalActions
        .filter((action) => action !== row.action)
        .map(showLabel)
        .join(", "),
  };
  return states.some((row) => row.optimalActions.length > 1) ? [ties] : [];
}
