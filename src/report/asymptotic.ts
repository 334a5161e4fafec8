import { quotientToDouble } from "../algebra/integers.js";
import { seriesText, type AsymptoticResult, type FunctionOfT } from "../asymptotic/results.js";
import { briefStagesPhrase } from "./phrases.js";
import { furtherTable, summaryLines, type Column } from "./table.js";
import { showFormula, showLabel, showNumber } from "./text.js";

const LONGEST_FORMULA = 120;

export function* asymptoticLines(result: AsymptoticResult, all: boolean): Generator<string> {
  const { status, validFrom, objective, variables, duals, certificate, closedForms } = result;
  const fit = (text: string) => showFormula(text, LONGEST_FORMULA, all);
  const forLargeT = (f: FunctionOfT) => {
    const exact = closedForms ? seriesText(f.series, ends(f)) : f.text;
    return fit(all || exact.length <= LONGEST_FORMULA ? exact : (roundedSeries(f) ?? exact));
  };
  const table = (name: string, value: string, values: Readonly<Record<string, FunctionOfT>>) => {
    const columns: Column<[string, FunctionOfT]>[] = [
      { heading: name, align: "left", cell: ([label]) => showLabel(label) },
      {
        heading: closedForms ? "for large t" : `${value} for large t`,
        align: "left",
        cell: ([, f]) => forLargeT(f),
      },
    ];
    if (closedForms) columns.splice(1, 0, { heading: value, align: "left", cell: ([, f]) => fit(f.text) });
    return furtherTable(columns, Object.entries(values), all);
  };
  yield* summaryLines({
    Status: `${status} for every t >= ${/^10{10,}$/.test(validFrom) ? `10^${validFrom.length - 1}` : validFrom}`,
    Objective: objective === null ? undefined : closedForms ? fit(objective.text) : forLargeT(objective),
    Stages: briefStagesPhrase(result.stages),
  });
  yield* table("variable", status === "optimal" ? "value" : "feasible point", variables);
  yield* table("constraint", "dual", duals);
  if (certificate?.kind === "ray") yield* table("variable", "ray", certificate.values);
  if (certificate?.kind === "farkas") yield* table("constraint", "Farkas multiplier", certificate.values);
}

/** Whether the terms that are given are the whole of a closed form. */
function ends({ series, denominator, numerator }: FunctionOfT): boolean {
  return [...denominator.slice(0, -1), ...numerator.slice(0, -series.length)].every((c) => c === "0");
}

/** Undefined if a coefficient is beyond the range of doubles. */
function roundedSeries({ series }: FunctionOfT): string | undefined {
  const rounded = [];
  for (const { power, coefficient } of series) {
    const [top, bottom = 1n] = coefficient.split("/").map(BigInt);
    const value = quotientToDouble(top, bottom);
    if (!Number.isFinite(value) || (top !== 0n && Math.abs(value) < 2 ** -1022)) return undefined;
    rounded.push({ power, coefficient: showNumber(value) });
  }
  return `about ${seriesText(rounded, false)}`;
}
