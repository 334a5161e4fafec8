import type { LimitedSolution, LimitedState, LimitUse } from "../mdp/questions/limits/results.js";
import { POLICY_COLUMNS, sensePhrase, showValue, startPhrase, type ReportOptions } from "./phrases.js";
import { furtherTable, summaryLines, type Column } from "./table.js";
import { count, showLabel, showNumber } from "./text.js";

const TITLES = {
  optimal: "Optimal policy within the limits",
  "not-stationary": "No stationary policy attains the optimum. A lesser policy",
  unattained: "No stationary policy was found that attains the optimum. A lesser policy",
  infeasible: "The limits cannot be kept. A policy that comes near",
};

export function* limitLines(solution: LimitedSolution, options: ReportOptions): Generator<string> {
  const { status, states, limits, discount, start, objective, attained, exact } = solution;
  const unit = discount === undefined ? "per step" : `at discount ${discount}`;
  const from = start === undefined ? "from every state" : startPhrase(start);
  const total = (value: number, fraction?: string | null) =>
    `${showValue(value, fraction ?? undefined, options)} ${unit}, ${from}`;
  const broken = limits.every(({ kept }) => kept) ? "within the limits" : "and it breaks a limit";
  yield `${TITLES[status]} for ${count(states.length, "state")}, ${sensePhrase(solution.sense)}`;
  yield* summaryLines({
    Objective: objective === null ? undefined : total(objective, exact?.objective),
    "This policy": status === "optimal" ? undefined : `${total(attained, exact?.attained)}, ${broken}`,
    Certainty: solution.certainty,
  });

  const number = (key: "used" | "price" | "nearest"): Column<LimitUse> => ({
    heading: key,
    align: "right",
    cell: (row) => showValue(row[key]!, row.exact?.[key] ?? undefined, options),
  });
  const limit: Column<LimitUse> = {
    heading: "limit",
    align: "left",
    cell: (row) => `${showLabel(row.column)} ${row.relation} ${showNumber(row.bound)}`,
  };
  yield* furtherTable(
    [limit, number("used"), number(status === "infeasible" ? "nearest" : "price")],
    limits,
    options.all,
  );

  const key = discount === undefined ? "gain" : "value";
  const value: Column<Omit<LimitedState, "mix">> = {
    heading: key,
    align: "right",
    cell: (row) => showValue(row[key]!, row.exact?.[key], options),
  };
  const rows = states.map((row) => ({
    ...row,
    mix: (options.fractions ? row.exact?.mix : undefined) ?? row.mix,
  }));
  yield* furtherTable<(typeof rows)[number]>([...POLICY_COLUMNS, value], rows, options.all);
}
