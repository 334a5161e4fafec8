/** Keys to a drawing, set in lines like words. */
import type { DrawingPart } from "./drawing.js";
import type { FrameSize } from "./frame.js";
import { textWidth } from "./labels.js";
import { element, type Content } from "./markup.js";

export interface Key {
  /** Drawn about the origin, at most `SYMBOL_WIDTH` wide. */
  readonly symbol: Content;
  readonly text: string;
}

export const SYMBOL_WIDTH = 26;
const LINE_HEIGHT = 22;

export function legend(
  { width, left }: FrameSize,
  top: number,
  heading: string,
  keys: readonly Key[],
): DrawingPart {
  let [x, y] = [left, top + LINE_HEIGHT / 2];
  const title = element(
    "text",
    { x: left - 14, y: y + 4, "text-anchor": "end", "font-weight": 600 },
    heading,
  );
  const items = keys.map(({ symbol, text }) => {
    const length = SYMBOL_WIDTH + 6 + textWidth(text);
    if (x > left && x + length > width) [x, y] = [left, y + LINE_HEIGHT];
    const transform = `translate(${Math.round(x + SYMBOL_WIDTH / 2)} ${y})`;
    x += length + 14;
    return element("g", { transform }, symbol, element("text", { x: SYMBOL_WIDTH / 2 + 6, y: 4 }, text));
  });
  return { content: element("g", { class: "legend" }, title, items), bottom: y + LINE_HEIGHT / 2 };
}
