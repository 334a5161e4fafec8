import type { Sensitivity } from "../../mdp/sensitivity/results.js";
import { answerSentences, certifiedSentences, coverageSentences } from "../sensitivity-phrases.js";
import { MUTED, titledGround } from "./drawing.js";
import { Fills } from "./fills.js";
import { Frame, WIDE } from "./frame.js";
import { selectionOf } from "./histories.js";
import { ActionMap } from "./map.js";
import { element } from "./markup.js";

const LINE_HEIGHT = 17;

/** The map of the optimal action by state and discount, with its legend, as the text of an SVG file. */
export function sensitivitySvg(result: Sensitivity): string {
  const { drawn, omissions } = selectionOf(result);
  const frame = new Frame(result, WIDE);
  const fills = new Fills(drawn);
  const { content, bottom } = new ActionMap(frame, fills).draw(drawn, 40);
  const notes = [
    `Certainty: ${result.certainty}.`,
    ...certifiedSentences(result),
    ...coverageSentences(result),
    ...omissions,
  ];
  const heading = "The optimal action by state and discount";
  return frame.svg(
    bottom + LINE_HEIGHT * (notes.length + 1),
    heading,
    element("desc", {}, answerSentences(result).join(" ")),
    fills.definitions(),
    titledGround(WIDE.left, heading),
    content,
    notes.map((note, k) =>
      element("text", { x: WIDE.left, y: bottom + LINE_HEIGHT * (k + 1), fill: MUTED }, note),
    ),
  ).source;
}
