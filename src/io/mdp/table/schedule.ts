/** The tables of a finite horizon: the final values that it takes, and the schedule that it gives. */
import { MAX_LABELS } from "../../../mdp/model/builder.js";
import type { Mdp } from "../../../mdp/model/mdp.js";
import type { FinalEntry, FinalValues, HorizonSolution } from "../../../mdp/questions/horizon/results.js";
import { InputError, locate, quote } from "../../../support/errors.js";
import { readLabel, unguard, writeLabel } from "../../csv/cells.js";
import { Header, headingKey } from "../../csv/header.js";
import type { Layout } from "../../csv/layout.js";
import { areLeftOut, contentOf, isIndex } from "../../csv/left-out.js";

const VALUE = /^(final|terminal)?values?$|^final$/;

/** A table with the columns state and value. The second may also be headed reward or cost, as in the model. */
export function finalLayout(sense: Mdp["sense"]): Layout<FinalValues> {
  const layout: Layout<FinalValues> = (headings, place, number, leftOut) => {
    const { file } = place;
    const header = new Header(headings, place, "state,value");
    const state = header.require("state");
    const named = headings.findIndex((heading) => VALUE.test(headingKey(heading)));
    const payoff = named < 0 ? header.payoff() : undefined;
    const value = payoff?.index ?? named;
    if (value < 0)
      throw new InputError("the header has no value column; a full header is state,value", place);
    if (payoff && payoff.isCost !== (sense === "minimize")) {
      const [given, wanted] = payoff.isCost ? ["costs", "rewards"] : ["rewards", "costs"];
      const cause = `the final values are ${given}, but the model has ${wanted}`;
      throw new InputError(`${cause}; give them as ${wanted}, under the heading value`, place);
    }
    leftOut.watchAllBut([state, value, header.find("action")]);
    const entries: FinalEntry[] = [];
    return {
      row(cells, line) {
        if (entries.length === MAX_LABELS) {
          throw new InputError(`there may be at most ${MAX_LABELS} final values`, { file, line });
        }
        entries.push({
          state: unguard(readLabel(cells[state], file, line)),
          value: number(cells[value], line),
          line,
        });
      },
      finish() {
        const data = leftOut.columns.filter((column) => contentOf(column) !== undefined && !isIndex(column));
        const warning = `${areLeftOut(data)}, so the final values are those under ${quote(headings[value])}`;
        return Object.assign(entries, {
          file,
          warnings: data.length === 0 ? [] : [locate(warning, { file })],
        });
      },
    };
  };
  return Object.assign(layout, { landmarks: ["state"] as const });
}

/** Every state at step 0, with its value, and then a row for each change. */
export function* scheduleLines({ states, schedule, stageLabels }: HorizonSolution): Generator<string> {
  const when = (step: number) => (stageLabels ? `${step},${writeLabel(stageLabels[step])}` : step);
  yield `step,${stageLabels ? "stage," : ""}state,action,value`;
  for (const { state, action, value } of states) {
    yield `${when(0)},${writeLabel(state)},${writeLabel(action ?? "")},${value}`;
  }
  for (const { step, changes } of schedule.slice(1)) {
    for (const [state, action] of Object.entries(changes)) {
      yield `${when(step)},${writeLabel(state)},${writeLabel(action ?? "")},`;
    }
  }
}
