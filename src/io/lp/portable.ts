/**
 * What MPS and CPLEX LP can hold but glpsol or clp misreads, and an equivalent program without it. Names and long
 * numbers are left to `Spelling`.
 */
import { toNumber } from "../../algebra/numeric.js";
import { LpDraft } from "../../lp/draft.js";
import type { Lp } from "../../lp/model.js";
import { negated } from "../../lp/numbers.js";
import { quote } from "../../support/errors.js";
import { termsByRow } from "./rows.js";
import { unusedName, type Spelling } from "./spelling.js";

/** Under `portable` the equivalent program, and otherwise the same one. `spelling` gets the warnings either way. */
export function programToWrite(lp: Lp, format: "mps" | "lp", spelling: Spelling): Lp {
  const { lower, upper, rowLower, rowUpper, constant } = lp.problem;
  const isMps = format === "mps";
  const free = new Set(
    isMps ? [] : [...rowLower.keys()].filter((i) => rowLower[i] === -Infinity && rowUpper[i] === Infinity),
  );
  const crossed = [...lower.keys()].filter((j) => lower[j] > upper[j]);
  const mends = (found: boolean, trouble: string, change: string) => found && spelling.mends(trouble, change);
  const changes = {
    negate: mends(
      isMps && lp.sense === "maximize",
      "glpsol refuses to maximise in MPS and clp minimises instead, though both do maximise in CPLEX LP",
      "the negated objective is minimised, so the optimum and the duals have the opposite sign",
    ),
    fixedVariable: mends(
      constant !== 0 || lp.variables.length === 0,
      constant === 0
        ? "HiGHS and glpsol solve no program without variables"
        : isMps
          ? "glpsol gives the constant of the objective the opposite sign"
          : "glpsol refuses a constant in the objective, and clp gives it the opposite sign",
      "the constant of the objective is the cost of a new variable that is fixed at 1",
    ),
    dropFree: mends(
      free.size > 0,
      "glpsol takes the -1e30 of a constraint with no sides for a real side",
      "constraints with no sides are left out",
    ),
    uncross: mends(
      crossed.length > 0,
      `glpsol and clp may refuse bounds that cross, as those of ${quote(lp.variables[crossed[0]] ?? "")} do`,
      "an upper bound below its lower bound is a constraint",
    ),
    emptyRow: mends(
      !isMps && free.size === lp.constraints.length,
      "glpsol refuses CPLEX LP without constraints",
      "there is a new constraint that always holds",
    ),
  };
  if (!Object.values(changes).includes(true)) return lp;

  const draft = draftOf(lp, free);
  const rows = new Set(lp.constraints);
  if (changes.fixedVariable) {
    const j = draft.variable(unusedName("constant", new Set(lp.variables)));
    [draft.cost[j], draft.lower[j], draft.upper[j], draft.constant] = [draft.constant, 1, 1, 0];
  }
  if (changes.negate) {
    draft.sense = "minimize";
    draft.cost.forEach((cost, j) => (draft.cost[j] = negated(cost)));
  }
  for (const j of crossed) {
    const name = unusedName(`${lp.variables[j]}_upper`, rows);
    draft.addEntry(draft.addConstraint(name, -Infinity, draft.upper[j]), j, 1);
    draft.upper[j] = Infinity;
  }
  if (changes.emptyRow) draft.addConstraint(unusedName("empty", rows), 0, Infinity);
  return draft.build();
}

function draftOf(lp: Lp, droppedRows: ReadonlySet<number>): LpDraft {
  const { cost, constant, lower, upper, rowLower, rowUpper } = lp.numbers;
  const draft = Object.assign(new LpDraft(), { name: lp.name, sense: lp.sense, constant });
  for (const name of lp.variables) {
    const j = draft.variable(name);
    [draft.cost[j], draft.lower[j], draft.upper[j]] = [cost[j], lower[j], upper[j]];
  }
  for (const [i, terms] of termsByRow(lp).entries()) {
    if (droppedRows.has(i)) continue;
    const row = draft.addConstraint(lp.constraints[i], rowLower[i], rowUpper[i]);
    for (const [j, value] of terms) draft.addEntry(row, j, value);
  }
  return draft;
}

/** Sizes that other solvers do not take, however they are written. These are the default limits of HiGHS. */
export function sizeWarnings({ numbers: { value, cost, lower, upper, rowLower, rowUpper } }: Lp): string[] {
  const limits = [
    [value, (size: number) => size <= 1e-9, "drops a coefficient of 1e-9 or less"],
    [value, (size: number) => size >= 1e15, "refuses a coefficient of 1e15 or more"],
    [
      cost.concat(lower, upper, rowLower, rowUpper),
      (size: number) => size >= 1e20 && size < Infinity,
      "takes a cost or a bound of 1e20 or more for infinite",
    ],
  ] as const;
  return limits.flatMap(([numbers, isBeyond, rule]) => {
    const found = numbers.find((number) => isBeyond(Math.abs(toNumber(number))));
    return found === undefined
      ? []
      : [
          `HiGHS ${rule}, such as ${quote(String(found))}, and other solvers have like limits; rescale the program`,
        ];
  });
}
