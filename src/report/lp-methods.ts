/** The list of LP methods, the page of one, and several side by side. */
import type { Compared, Comparison } from "../lp/compare.js";
import type { Lp } from "../lp/model.js";
import type { OptionSpec } from "../lp/options.js";
import type { MethodInfo } from "../lp/registry.js";
import { programLine } from "./lp.js";
import { summaryLines, tableLines, type Column } from "./table.js";
import { count, showObjective, showTime } from "./text.js";

export function* methodListLines(methods: readonly MethodInfo[], usual: string): Generator<string> {
  const width = Math.max(...methods.map(({ name }) => name.length));
  for (const family of new Set(methods.map((method) => method.family))) {
    yield family;
    for (const { name, describe } of methods.filter((method) => method.family === family)) {
      yield `  ${name.padEnd(width)}  ${describe}`;
    }
    yield "";
  }
  yield `The default is ${usual}. "blackwell methods NAME" shows the options of one.`;
}

export function* methodLines({ name, family, describe, source, options }: MethodInfo): Generator<string> {
  yield `${name}: ${describe}`;
  yield* summaryLines({ Family: family, Source: source });
  yield* ["", "Options, each given as --option KEY=VALUE:"];
  for (const [key, spec] of Object.entries(options)) {
    yield `  ${key}: ${valuesPhrase(spec)} (default: ${spec.default})`;
    yield `      ${spec.describe}`;
  }
}

function valuesPhrase(spec: OptionSpec): string {
  if (spec.type === "choice") return spec.choices.join(", ");
  if (spec.type === "boolean") return "true or false";
  return `${spec.type === "number" ? "a number" : "an integer"} from ${spec.min} to ${spec.max}`;
}

const COLUMNS: readonly Column<Compared>[] = [
  { heading: "method", align: "left", cell: (row) => row.method },
  { heading: "status", align: "left", cell: (row) => row.status },
  {
    heading: "objective",
    align: "right",
    cell: (row) => (row.objective === null ? "" : showObjective(row.objective)),
  },
  { heading: "iterations", align: "right", cell: (row) => String(row.iterations) },
  { heading: "time", align: "right", cell: (row) => showTime(row.stats.solveMs) },
  {
    heading: "",
    align: "left",
    cell: (row) => (row.agrees === false ? "DISAGREES" : (row.reason ?? help(row))),
  },
];

/** The stages "refinement" and "exact", if they followed the method. */
function help({ stages }: Compared): string {
  const later = stages.map(({ name }) => name).filter((name) => name === "refinement" || name === "exact");
  return later.length === 0 ? "" : `then ${later.join(", ")}`;
}

export function* comparisonLines(lp: Lp, { agree, results }: Comparison): Generator<string> {
  const answered = results.filter(({ agrees }) => agrees !== null).length;
  const verdict = answered < 2 ? "" : agree ? ", and they agree" : ", and they DISAGREE";
  yield* [programLine(lp), "", ...tableLines(COLUMNS, results, true), ""];
  yield `${answered} of ${count(results.length, "method")} answered${verdict}.`;
}
