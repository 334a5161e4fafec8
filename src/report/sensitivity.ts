import type { Breakpoint, Sensitivity } from "../mdp/sensitivity/results.js";
import { certaintyPhrase, durationsPhrase, type ReportOptions } from "./phrases.js";
import {
  answerSentences,
  certifiedSentences,
  costSentences,
  exactPhrase,
  inB,
  showBreakpoints,
} from "./sensitivity-phrases.js";
import { furtherTable, tableLines, type Column } from "./table.js";
import { count, showFormula, showLabel, showNumber } from "./text.js";

const LISTED_CHANGES = 4;
const LONGEST_FORMULA = 200;

export function* sensitivityLines(result: Sensitivity, options: ReportOptions): Generator<string> {
  const { intervals, breakpoints } = result;
  const shown = showBreakpoints(breakpoints);
  yield* answerSentences(result);
  yield `Certainty: ${certaintyPhrase(result.certainty, result.openComparisons)}`;
  yield* certifiedSentences(result);
  const assumed = durationsPhrase(result.time);
  if (assumed) yield `Durations: ${assumed}`;
  yield "";
  const rate = (key: "interestRate" | "horizon") => (k: number) =>
    k === 0 ? "" : showNumber(breakpoints[k - 1][key]);
  const columns: Column<number>[] = [
    {
      heading: "from discount",
      align: "left",
      cell: (k) => (k === 0 ? String(intervals[0].from) : shown[k - 1]),
    },
    { heading: "interest rate", align: "right", cell: rate("interestRate") },
    { heading: "horizon", align: "right", cell: rate("horizon") },
    {
      heading: "policy",
      align: "left",
      cell: (k) => list(k === 0 ? firstPolicy(result) : switchPhrases(breakpoints[k - 1]), options),
    },
  ];
  yield* tableLines(columns, [...intervals.keys()], options.all);
  yield "";
  yield* costSentences(result);
  if (intervals[0].values) yield* formulaLines(result, shown, options);
}

/** Only the states that have a choice. */
function firstPolicy({ intervals, ladder }: Sensitivity): string[] {
  return ladder.map(({ state }) => `${showLabel(state)}: ${showLabel(intervals[0].changes[state])}`);
}

function switchPhrases(breakpoint: Breakpoint): string[] {
  return breakpoint.switches.map(
    ({ state, from, to }) => `${showLabel(state)}: ${showLabel(from)} -> ${showLabel(to)}`,
  );
}

function list(items: readonly string[], { all }: ReportOptions): string {
  if (items.length === 0) return "(no state has a choice)";
  if (all || items.length <= LISTED_CHANGES) return items.join(", ");
  return `${items.slice(0, LISTED_CHANGES - 1).join(", ")} and ${count(items.length - LISTED_CHANGES + 1, "more state")}`;
}

function* formulaLines(
  result: Sensitivity,
  shown: readonly string[],
  { all }: ReportOptions,
): Generator<string> {
  const fit = (text: string) => showFormula(text, LONGEST_FORMULA, all);
  const table = (headings: readonly string[], rows: readonly (readonly string[])[]) => {
    const columns = headings.map((heading, k): Column<readonly string[]> => ({
      heading,
      align: "left",
      cell: (row) => row[k],
    }));
    return furtherTable(columns, rows, all);
  };
  yield* table(
    ["breakpoint", "exactly, with b the discount"],
    result.breakpoints.map(({ exact }, k) => [shown[k], fit(exactPhrase(exact!))]),
  );
  yield* table(
    ["from discount", "state", "value at discount b"],
    result.intervals.flatMap(({ from, values }, k) =>
      result.cost.states.map(({ state }) => {
        const [top, bottom] = [values![state].numerator, values![state].denominator].map(inB);
        return [
          shown[k - 1] ?? String(from),
          showLabel(state),
          fit(bottom === "1" ? top : `(${top}) / (${bottom})`),
        ];
      }),
    ),
  );
}
