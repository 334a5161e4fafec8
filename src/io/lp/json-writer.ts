/** Writes our own format, a variable or a constraint to a line. */
import type { Numeric } from "../../algebra/numeric.js";
import type { Lp } from "../../lp/model.js";
import { FORMAT, VERSION } from "./json-reader.js";
import { termsByRow, type RowTerm } from "./rows.js";
import type { Written } from "./spelling.js";

export function writeJson(lp: Lp): Written {
  const { cost, constant, lower, upper, rowLower, rowUpper } = lp.numbers;
  const names = lp.variables.map(json);
  const terms = (row: readonly RowTerm[]) =>
    `{${row.map(([j, value]) => `${names[j]}: ${json(value)}`).join(", ")}}`;
  const variables = names.map((name, j) => `"name": ${name}${boundFields(lower[j], upper[j], 0)}`);
  const constraints = termsByRow(lp).map(
    (row, i) =>
      `"name": ${json(lp.constraints[i])}, "terms": ${terms(row)}${boundFields(rowLower[i], rowUpper[i], -Infinity)}`,
  );
  const items = (list: string[]) => list.map((item, k) => `    {${item}}${k < list.length - 1 ? "," : ""}`);
  const head = { format: FORMAT, version: VERSION, name: lp.name, sense: lp.sense, constant };
  const lines = [
    "{",
    ...Object.entries(head).map(([key, value]) => `  "${key}": ${json(value)},`),
    `  "objective": ${terms([...cost.entries()].filter(([, value]) => value !== 0))},`,
    ...['  "variables": [', ...items(variables), "  ],"],
    ...['  "constraints": [', ...items(constraints), "  ]"],
    "}",
  ];
  return { lines, warnings: [] };
}

function json(value: Numeric): string {
  return JSON.stringify(value === -Infinity ? "-inf" : value);
}

function boundFields(lower: Numeric, upper: Numeric, usualLower: number): string {
  if (lower === upper) return `, "equal": ${json(lower)}`;
  return (
    (lower === usualLower ? "" : `, "lower": ${json(lower)}`) +
    (upper === Infinity ? "" : `, "upper": ${json(upper)}`)
  );
}
