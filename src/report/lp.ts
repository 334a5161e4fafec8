/** The report on a solved linear program. */
import type { Lp } from "../lp/model.js";
import type { ByName, Certificate, LpResult, RangingInterval } from "../lp/results.js";
import { stagesPhrase, statusPhrase } from "./phrases.js";
import { furtherTable, summaryLines, tableLines, type Column } from "./table.js";
import { count, showLabel, showNumber, showObjective, showTime } from "./text.js";

const CERTIFICATES: Record<Certificate["kind"], readonly [meaning: string, owner: string, heading: string]> =
  {
    farkas: [
      "These constraints, times their multipliers, add up to one that no point within the bounds meets.",
      "constraint",
      "multiplier",
    ],
    ray: [
      "From this feasible point, the objective improves without end along the direction.",
      "variable",
      "direction",
    ],
    bounds: ["A lower bound lies above its upper bound.", "name", "by"],
  };

export function* lpResultLines(lp: Lp, result: LpResult, all: boolean): Generator<string> {
  const { status, reason, objective, exact, certificate } = result;
  const rounded = objective === null ? undefined : showObjective(objective);
  const fraction = exact?.objective ?? rounded;
  yield programLine(lp);
  yield* summaryLines({
    Status: statusPhrase(status, reason) + (exact ? ", proved in fractions" : ""),
    Objective: fraction === rounded ? rounded : `${fraction} (${rounded})`,
    Method: `${result.method}, ${showTime(result.stats.solveMs)}`,
    Stages: stagesPhrase(result.stages),
  });
  if (status === "optimal") yield* optimumLines(lp, result, all);
  if (certificate !== undefined) yield* certificateLines(lp, result, certificate, all);
}

export function programLine({ name, sense, variables, constraints }: Lp): string {
  const size = `${count(variables.length, "variable")} and ${count(constraints.length, "constraint")}`;
  return `${name === "" ? "Linear program" : showLabel(name)}: ${size}, ${sense === "maximize" ? "maximising" : "minimising"}`;
}

function nameColumn(heading: string): Column<string> {
  return { heading, align: "left", cell: showLabel };
}

function valueColumn(heading: string, values: ByName<number>, exact?: ByName<string>): Column<string> {
  return { heading, align: "right", cell: (name) => exact?.[name] ?? showNumber(values[name]) };
}

function spanColumns(what: string, spans: ByName<RangingInterval> | undefined): Column<string>[] {
  if (spans === undefined) return [];
  return [`${what} from`, "to"].map((heading, end) => ({
    heading,
    align: "right",
    cell: (name) => (spans[name][end] === null ? ["-inf", "inf"][end] : showNumber(spans[name][end])),
  }));
}

function* optimumLines(lp: Lp, result: LpResult, all: boolean): Generator<string> {
  const { exact, ranging } = result;
  const activity = activities(lp, result.variables);
  const variables = [
    nameColumn("variable"),
    valueColumn("value", result.variables, exact?.variables),
    valueColumn("reduced cost", result.reducedCosts, exact?.reducedCosts),
    ...spanColumns("cost", ranging?.costs),
  ];
  const constraints = [
    nameColumn("constraint"),
    valueColumn("activity", Object.fromEntries(lp.constraints.map((name, i) => [name, activity[i]]))),
    valueColumn("dual", result.duals, exact?.duals),
    ...spanColumns("side", ranging?.rightSides),
  ];
  yield* furtherTable(variables, lp.variables, all);
  yield* furtherTable(constraints, lp.constraints, all);
}

/** The value of each row. What is left of terms that cancel is shown as 0. */
function activities({ problem, variables }: Lp, values: ByName<number>): Float64Array {
  const { rows, start, index, value } = problem.matrix;
  const [sum, size] = [new Float64Array(rows), new Float64Array(rows)];
  for (const [j, name] of variables.entries()) {
    for (let e = start[j]; e < start[j + 1]; e++) {
      sum[index[e]] += value[e] * values[name];
      size[index[e]] += Math.abs(value[e] * values[name]);
    }
  }
  return sum.map((total, i) => (Math.abs(total) <= 1e-13 * size[i] ? 0 : total));
}

function* certificateLines(
  lp: Lp,
  result: LpResult,
  { kind, values }: Certificate,
  all: boolean,
): Generator<string> {
  const { exact } = result;
  const [meaning, owner, heading] = CERTIFICATES[kind];
  const point = kind === "ray" ? [valueColumn("value", result.variables, exact?.variables)] : [];
  const columns = [nameColumn(owner), ...point, valueColumn(heading, values, exact?.certificate?.values)];
  const names = {
    farkas: lp.constraints.filter((name) => values[name] !== 0),
    ray: lp.variables,
    bounds: Object.keys(values),
  };
  yield* ["", meaning, ...tableLines(columns, names[kind], all)];
}
