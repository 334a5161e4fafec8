/** What all the SVG drawings share: their colours, their type and their outermost element. */
import { FONT_SIZE } from "./labels.js";
import { element, type Attributes, type Content, type Markup } from "./markup.js";

export const INK = "#1b2430";
export const MUTED = "#55606e";

const TYPE = { "font-family": "system-ui, Helvetica, Arial, sans-serif", "font-size": FONT_SIZE, fill: INK };

/** Part of a drawing, and the y at which it ends. */
export interface DrawingPart {
  readonly content: Content;
  readonly bottom: number;
}

/** `name` is its class in a page. */
export function drawing(
  { width, height, name }: { readonly width: number; readonly height: number; readonly name?: string },
  description: string,
  ...children: Content[]
): Markup {
  const size = { width, height, viewBox: `0 0 ${width} ${Math.ceil(height)}` };
  const role = { class: name, role: "img", "aria-label": description };
  return element("svg", { xmlns: "http://www.w3.org/2000/svg", ...size, ...role, ...TYPE }, children);
}

/** The white ground and the heading of a drawing that is a file of its own. */
export function titledGround(x: number, heading: string): Content {
  return [
    element("rect", { width: "100%", height: "100%", fill: "#fff" }),
    element("text", { x, y: 26, "font-size": 16, "font-weight": 600 }, heading),
  ];
}

export function verticalLine(x: number, y1: number, y2: number, attributes: Attributes): Markup {
  return element("line", { x1: x, x2: x, y1, y2, ...attributes });
}
