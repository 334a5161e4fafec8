/** A start distribution as a table with one state a row. */
import { MAX_LABELS } from "../../../mdp/model/builder.js";
import type { StartEntry } from "../../../mdp/results.js";
import { InputError, locate } from "../../../support/errors.js";
import { readLabel, unguard } from "../../csv/cells.js";
import { Header } from "../../csv/header.js";
import type { Layout } from "../../csv/layout.js";
import { areLeftOut, contentOf, isIndex } from "../../csv/left-out.js";

const startReader: Layout<StartEntry[]> = (headings, place, number, leftOut) => {
  const { file } = place;
  const header = new Header(headings, place, "state,probability");
  const [state, probability] = [header.require("state"), header.require("probability")];
  leftOut.watchAllBut([state, probability]);
  const entries: StartEntry[] = [];
  return {
    row(cells, line) {
      if (entries.length === MAX_LABELS)
        throw new InputError(`a start may have at most ${MAX_LABELS} rows`, { file, line });
      entries.push({
        state: unguard(readLabel(cells[state], file, line)),
        probability: number(cells[probability], line),
        line,
      });
    },
    finish() {
      const data = leftOut.columns.filter((column) => contentOf(column) !== undefined && !isIndex(column));
      return Object.assign(entries, {
        file,
        warnings: data.length === 0 ? [] : [locate(areLeftOut(data), { file })],
      });
    },
  };
};

export const startLayout = Object.assign(startReader, { landmarks: ["state", "probability"] as const });
