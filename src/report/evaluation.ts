import type { EvaluatedState, Evaluation, LabelShare } from "../mdp/results.js";
import {
  classesPhrase,
  durationsPhrase,
  gainPhrase,
  POLICY_COLUMNS,
  showValue,
  startPhrase,
  timeUnit,
  type ReportOptions,
} from "./phrases.js";
import { furtherTable, summaryLines, tableLines, type Column } from "./table.js";
import { count, showLabel } from "./text.js";

/** Classes are numbered from 0, as in the result. */
const CLASS_COLUMN: Column<EvaluatedState> = {
  heading: "class",
  align: "left",
  cell: (row) => String(row.recurrentClass ?? "transient"),
};

export function* evaluationLines(evaluation: Evaluation, options: ReportOptions): Generator<string> {
  const { states, discount, start, objective, labels = [] } = evaluation;
  const terms = states[0].coefficients.map((_, k): Column<EvaluatedState> => ({
    heading: ["gain", "bias"][k] ?? `y[${k - 1}]`,
    align: "right",
    cell: (row) =>
      showValue(
        row.coefficients[k],
        row.exact?.coefficients[k],
        options,
        [row.text?.gain, row.text?.bias][k],
      ),
  }));
  const value: Column<EvaluatedState> = {
    heading: "value",
    align: "right",
    cell: (row) => showValue(row.value!, row.exact?.value, options, row.text?.value),
  };
  const share: Column<EvaluatedState> = {
    heading: "share of time",
    align: "right",
    cell: (row) => showShare(row.share!, row.exact?.share, options),
  };
  const byLabel: Column<LabelShare>[] = [
    { heading: "label", align: "left", cell: (row) => showLabel(row.label) },
    { ...share, cell: (row) => showShare(row.share, row.exact, options) },
  ];
  const unit = discount === undefined ? `per ${timeUnit(evaluation.time).one}` : `at discount ${discount}`;
  yield `${evaluation.sense === "maximize" ? "Rewards" : "Costs"} of the policy in ${count(states.length, "state")}`;
  yield* summaryLines({
    Objective:
      objective === undefined
        ? undefined
        : `${showValue(objective, evaluation.exact?.objective, options)} ${unit}, ${startPhrase(start!)}`,
    Discount: objective === undefined ? discount?.toString() : undefined,
    Gain: gainPhrase(states, options, evaluation.time),
    Durations: durationsPhrase(evaluation.time),
    Classes: classesPhrase(evaluation.recurrentClasses.length, evaluation.transientStates.length),
    Certainty: evaluation.certainty,
  });
  yield* furtherTable(byLabel, labels, options.all);
  yield "";
  const numbers = [
    ...(discount === undefined ? [] : [value]),
    ...terms,
    ...(states[0].share === undefined ? [] : [share]),
  ];
  yield* tableLines([...POLICY_COLUMNS, CLASS_COLUMN, ...numbers], states, options.all);
}

/** A share near 1 keeps the digits of what is left, as far as they are proved. */
function showShare(share: number, exact: string | undefined, options: ReportOptions): string {
  return showValue(share, exact, options, share > 0.999 ? String(Number(share.toFixed(11))) : undefined);
}
