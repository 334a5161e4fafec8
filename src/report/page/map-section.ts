import type { Sensitivity } from "../../mdp/sensitivity/results.js";
import { tabulate } from "../../support/arrays.js";
import { timeUnit } from "../phrases.js";
import { count } from "../text.js";
import { folded, note, section } from "./blocks.js";
import { explorer } from "./explorer.js";
import { Fills } from "./fills.js";
import { Frame, NARROW, WIDE } from "./frame.js";
import type { History, Selection } from "./histories.js";
import { MOST_LABELLED_ROWS } from "./map-rows.js";
import { ActionMap } from "./map.js";
import { element, type Markup } from "./markup.js";

/** The map with the slider under it. A map of thin rows is followed by the same rows at full height. */
export function mapSection(result: Sensitivity, selection: Selection): Markup {
  const { drawn, omissions } = selection;
  const fills = new Fills(drawn);
  const maps = [WIDE, NARROW].map((layout) => new ActionMap(new Frame(result, layout), fills));
  const figure = (histories: readonly History[]) => {
    const description = `The optimal action in ${count(histories.length, "state")} by discount. The table of breakpoints lists the switches.`;
    const drawings = maps.map((map) => {
      const { content, bottom } = map.draw(histories, 0);
      return map.frame.svg(bottom, description, content);
    });
    return element("figure", {}, drawings);
  };
  const sheetCount = Math.ceil(drawn.length / MOST_LABELLED_ROWS);
  const size = Math.ceil(drawn.length / sheetCount);
  const sheet = (k: number) => figure(drawn.slice(k * size, (k + 1) * size));
  return section(
    "map",
    "The optimal action at each discount",
    note(
      "Each row is a state, and each tick above the rows a breakpoint, where the policy changes. ",
      `The axis spreads out the approach to 1. The horizon, 1\u00a0/\u00a0(1\u00a0−\u00a0discount), is about how many ${timeUnit(result.time).many} ahead count.`,
      omissions.map((sentence) => ` ${sentence}`),
    ),
    element("svg", { class: "definitions", "aria-hidden": "true" }, fills.definitions()),
    figure(drawn),
    explorer(result, selection),
    sheetCount > 1 &&
      folded(`The map's ${drawn.length} rows at full height, with labels`, tabulate(sheetCount, sheet)),
  );
}
