/**
 * A policy as a table with one state a row. An empty action means that the state has none. A randomised policy lists a
 * state once for each of its actions, and only then is the column of probabilities read.
 */
import { toNumber } from "../../../algebra/numeric.js";
import { MAX_LABELS } from "../../../mdp/model/builder.js";
import { byAction } from "../../../mdp/model/mixed-policy.js";
import { isRandomised } from "../../../mdp/model/policy.js";
import type { LimitedSolution } from "../../../mdp/questions/limits/results.js";
import type { TargetSolution } from "../../../mdp/questions/targets/results.js";
import type { PolicyEntry, Solution } from "../../../mdp/results.js";
import { InputError, locate } from "../../../support/errors.js";
import { readLabel, unguard, writeLabel } from "../../csv/cells.js";
import { columnOf, Header, headingKey } from "../../csv/header.js";
import type { Layout } from "../../csv/layout.js";
import { areLeftOut, contentOf, isIndex, type LeftOutColumn } from "../../csv/left-out.js";

/** What we write beside each action. It is for people: nothing reads it. */
const VALUES = ["gain", "bias", "value"] as const;
/** The chance of arriving in a target. Under the heading probability it would read as the chance of the action. */
const ARRIVAL = "arrival";

const policyReader: Layout<PolicyEntry[]> = (headings, place, number, leftOut) => {
  const { file } = place;
  const header = new Header(headings, place, "state,action");
  const state = header.require("state");
  const action = header.require("action");
  leftOut.watchAllBut([
    state,
    action,
    ...[...VALUES, ARRIVAL].map((name) => headings.map(headingKey).indexOf(name)),
  ]);
  const probability = headings.findIndex((heading) => columnOf(heading) === "probability");
  const entries: PolicyEntry[] = [];
  const chances: string[] = [];
  const label = (cell: string, line: number) => unguard(readLabel(cell, file, line));

  return {
    row(cells, line) {
      if (entries.length === MAX_LABELS) {
        throw new InputError(`a policy may have at most ${MAX_LABELS} rows`, { file, line });
      }
      const chosen = cells[action] === "" ? null : label(cells[action], line);
      entries.push({ state: label(cells[state], line), action: chosen, line });
      if (probability >= 0) chances.push(cells[probability]);
    },
    finish() {
      const isMixed = isRandomised(chances.map((chance, k) => ({ ...entries[k], probability: chance })));
      if (isMixed) header.find("probability");
      const isRead = isMixed || chances.every((chance) => toNumber(chance) === 1);
      const others = leftOut.columns.filter(({ position }) => !isRead || position !== probability);
      const rows = isMixed
        ? entries.map((entry, k) => ({ ...entry, probability: number(chances[k], entry.line) }))
        : entries;
      return Object.assign(rows, { file }, warningsOf(others, isMixed, file));
    },
  };
};

function warningsOf(
  columns: readonly LeftOutColumn[],
  isMixed: boolean,
  file: string | undefined,
): { warnings?: string[] } {
  const data = columns.filter((column) => contentOf(column) !== undefined && !isIndex(column));
  if (data.length === 0) return {};
  const assumed = isMixed
    ? "only the probabilities weigh the actions"
    : "each state takes what stands under the heading action, always and for certain";
  return { warnings: [locate(`${areLeftOut(data)}, so ${assumed}`, { file })] };
}

export const policyLayout = Object.assign(policyReader, { landmarks: ["state", "action"] as const });

/** The lines of a solution's policy file. */
export function* policyLines(solution: Solution | LimitedSolution | TargetSolution): Generator<string> {
  if ("limits" in solution) return yield* mixLines(solution);
  if ("target" in solution) return yield* targetPolicyLines(solution);
  const values = VALUES.filter((name) => name !== "value" || solution.criterion === "discounted");
  yield ["state", "action", ...values].join(",");
  for (const row of solution.states) {
    let line = `${writeLabel(row.state)},${writeLabel(row.action ?? "")}`;
    for (const key of values) line += `,${row.text?.[key] ?? row[key] ?? ""}`;
    yield line;
  }
}

function* mixLines({ states }: LimitedSolution): Generator<string, void> {
  yield "state,action,probability";
  for (const row of states) {
    for (const { action, probability } of byAction(row))
      yield `${writeLabel(row.state)},${writeLabel(String(action ?? ""))},${probability}`;
  }
}

function* targetPolicyLines({ states }: TargetSolution): Generator<string, void> {
  yield `state,action,${ARRIVAL},value`;
  for (const { state, action, probability, value, text, unbounded } of states) {
    const total = unbounded ? "unbounded" : (text?.value ?? value ?? "");
    yield `${writeLabel(state)},${writeLabel(action ?? "")},${probability},${total}`;
  }
}
