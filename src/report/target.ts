import type {
  Arrival,
  Prospect,
  TargetEvaluation,
  TargetSolution,
} from "../mdp/questions/targets/results.js";
import { certaintyPhrase, sensePhrase, showValue, type ReportOptions } from "./phrases.js";
import { summaryLines, tableLines, type Column } from "./table.js";
import { count, showLabel } from "./text.js";

type Row = Arrival & { readonly optimalActions?: readonly string[] };

/** The most initial states, and names of the target, that a summary lists. */
const MAX_LISTED = 5;

export function* targetLines(
  result: TargetSolution | TargetEvaluation,
  options: ReportOptions,
): Generator<string> {
  const states: readonly Row[] = result.states;
  const solution = "criterion" in result ? result : undefined;
  const hasTotals =
    solution?.criterion === "total" ||
    states.some(({ value, exact }) => value || (exact?.value ?? "0") !== "0");
  const chance = (row: Prospect) => showValue(row.probability, row.exact?.probability, options);
  const total = ({ value, exact, text, unbounded }: Prospect) =>
    value !== null
      ? showValue(value, exact?.value ?? undefined, options, text?.value)
      : unbounded
        ? "unbounded"
        : "none";
  const outcome = (row: Prospect) =>
    `probability ${chance(row)}` +
    (!hasTotals
      ? ""
      : row.value === null && !row.unbounded
        ? ", no total, since arrival is not sure"
        : `, total ${total(row)}`);
  const initial = new Set(result.initialStates);
  const from = (name: string | null, row: Prospect) =>
    `${name === null ? "the distribution" : `state ${showLabel(name)}`}: ${outcome(row)}`;
  const starts = result.fromStart
    ? [from(result.start!, result.fromStart)]
    : states.filter(({ state }) => initial.has(state)).map((row) => from(row.state, row));
  const inTarget = states.filter((row) => row.inTarget).length;
  const sure = states.filter((row) => row.value !== null || row.unbounded).length - inTarget;
  const unbounded = states.filter((row) => row.unbounded).length;

  yield solution ? title(solution) : `Arrival under the policy in ${count(states.length, "state")}`;
  yield* summaryLines({
    Target: `${listed(result.target.map(showLabel), ", ")} (${count(inTarget, "state")})`,
    Start: listed(starts, "; ") || undefined,
    Arrival: `sure from ${count(sure, "state")} of the ${states.length - inTarget} outside the target`,
    Unbounded:
      unbounded === 0
        ? undefined
        : `the total from ${count(unbounded, "state")}, where the policy arrives instead`,
    Certainty: certaintyPhrase(result.certainty, solution?.openComparisons ?? 0),
  });
  yield "";
  const others = (row: Row) =>
    row.inTarget ? [] : (row.optimalActions ?? []).filter((action) => action !== row.action);
  const columns: (Column<Row> | false)[] = [
    { heading: "state", align: "left", cell: (row) => showLabel(row.state) },
    { heading: "action", align: "left", cell: (row) => (row.inTarget ? "(target)" : showLabel(row.action)) },
    { heading: "probability", align: "right", cell: chance },
    hasTotals && { heading: "total", align: "right", cell: total },
    states.some((row) => others(row).length > 0) && {
      heading: "also optimal",
      align: "left",
      cell: (row) => others(row).map(showLabel).join(", "),
    },
  ];
  yield* tableLines(
    columns.filter((column) => column !== false),
    states,
    options.all,
  );
}

function title({ criterion, states, sense }: TargetSolution): string {
  const size = count(states.length, "state");
  if (criterion === "total")
    return `Policy with the best total until the target for ${size}, ${sensePhrase(sense)}`;
  return `Policy with the ${criterion === "reach" ? "greatest" : "least"} chance of arriving for ${size}`;
}

function listed(items: readonly string[], separator: string): string {
  const more = items.length > MAX_LISTED ? [`and ${items.length - MAX_LISTED} more`] : [];
  return [...items.slice(0, MAX_LISTED), ...more].join(separator);
}
