import type { EvaluatedState, Evaluation } from "../mdp/results.js";
import { classesPhrase, gainPhrase, POLICY_COLUMNS, showValue, type ReportOptions } from "./phrases.js";
import { summaryLines, tableLines, type Column } from "./table.js";
import { count } from "./text.js";

/** Classes are numbered from 0, as in the result. */
const CLASS_COLUMN: Column<EvaluatedState> = {
  heading: "class",
  align: "left",
  cell: (row) => String(row.recurrentClass ?? "transient"),
};

export function* evaluationLines(evaluation: Evaluation, options: ReportOptions): Generator<string> {
  const { states } = evaluation;
  const terms = states[0].coefficients.map((_, k): Column<EvaluatedState> => ({
    heading: ["gain", "bias"][k] ?? `y[${k - 1}]`,
    align: "right",
    cell: (row) => showValue(row.coefficients[k], row.exact?.coefficients[k], options, [row.text?.gain, row.text?.bias][k]),
  }));
  yield `${evaluation.sense === "maximize" ? "Rewards" : "Costs"} of the policy in ${count(states.length, "state")}`;
  yield* summaryLines({
    Gain: gainPhrase(states, options),
    Classes: classesPhrase(evaluation.recurrentClasses.length, evaluation.transientStates.length),
    Certainty: evaluation.certainty,
  });
  yield "";
  yield* tableLines([...POLICY_COLUMNS, CLASS_COLUMN, ...terms], states, options.all);
}
