/** What the map and the curves share: their width, the discount axis, the threshold and the slider's marker. */
import type { Sensitivity } from "../../mdp/sensitivity/results.js";
import { showBreakpoints } from "../sensitivity-phrases.js";
import { axisOf, positionOf, ticksOf, type Axis, type AxisTick } from "./axis.js";
import { drawing, INK, MUTED, verticalLine } from "./drawing.js";
import { textWidth } from "./labels.js";
import { element, type Content, type Markup } from "./markup.js";

export interface FrameSize {
  readonly name: string;
  readonly width: number;
  /** The margins beside the axis. */
  readonly left: number;
  readonly right: number;
}

/** A page holds each drawing in both, so that its text is legible on any screen without a script. */
export const WIDE: FrameSize = { name: "wide", width: 880, left: 112, right: 16 };
export const NARROW: FrameSize = { name: "narrow", width: 360, left: 68, right: 10 };

export const AXIS_HEIGHT = 44;

export class Frame {
  readonly axis: Axis;
  readonly span: number;

  constructor(
    readonly result: Sensitivity,
    readonly layout: FrameSize,
  ) {
    this.axis = axisOf(result);
    this.span = layout.width - layout.left - layout.right;
  }

  x(horizon: number): number {
    return this.layout.left + this.span * positionOf(this.axis, horizon);
  }

  svg(height: number, description: string, ...children: Content[]): Markup {
    const { name, width } = this.layout;
    return drawing({ width, height, name }, description, children);
  }

  /** Discounts, with their horizons below them. */
  scale(y: number): Content {
    const { left } = this.layout;
    const caption = { x: left - 14, "text-anchor": "end", fill: MUTED };
    const gap = left + (this.span * (1 + this.axis.share)) / 2;
    return [
      element("path", { d: `M${left} ${y}h${this.span}`, stroke: MUTED }),
      this.axis.share < 1 && element("path", { d: `M${gap - 4} ${y + 4}l4-8m4 0l-4 8`, stroke: MUTED }),
      element("text", { ...caption, y: y + 19 }, "discount"),
      element("text", { ...caption, y: y + 35 }, "horizon"),
      this.placedTicks().map(({ label, horizon, middle }) => [
        verticalLine(this.x(horizon), y, y + 5, { stroke: MUTED }),
        element("text", { x: middle, y: y + 19, "text-anchor": "middle" }, label),
        element("text", { x: middle, y: y + 35, "text-anchor": "middle", fill: MUTED }, showHorizon(horizon)),
      ]),
    ];
  }

  /** The discounts once more, for the top of a tall drawing. */
  upperScale(y: number): Content {
    return this.placedTicks().map(({ label, horizon, middle }) => [
      verticalLine(this.x(horizon), y - 4, y, { stroke: MUTED }),
      element("text", { x: middle, y: y - 8, "text-anchor": "middle" }, label),
    ]);
  }

  /** A dashed line with its name above it, if the threshold is a breakpoint within the range. */
  threshold(top: number, bottom: number): Content {
    const { blackwellHorizon, breakpoints, thresholdIsBound } = this.result;
    if (breakpoints.at(-1)?.horizon !== blackwellHorizon) return undefined;
    const x = this.x(blackwellHorizon);
    const name = `Blackwell threshold ${thresholdIsBound ? "at least " : ""}${showBreakpoints(breakpoints.slice(-2)).at(-1)}`;
    const middle = this.within(x, 1.1 * textWidth(name), 0);
    return element(
      "g",
      { class: "threshold" },
      verticalLine(x, top, bottom, { stroke: INK, "stroke-width": 1.5, "stroke-dasharray": "5 3" }),
      element("text", { x: middle, y: top - 5, "text-anchor": "middle", "font-weight": 600 }, name),
    );
  }

  /** Hidden until the page's script places it. */
  marker(top: number, bottom: number): Markup {
    const { left } = this.layout;
    return element(
      "g",
      { class: "marker", "data-span": this.span, visibility: "hidden" },
      verticalLine(left, top, bottom, { stroke: "#fff", "stroke-width": 4 }),
      verticalLine(left, top, bottom, { stroke: "currentColor", "stroke-width": 2 }),
      element("circle", { cx: left, cy: bottom, r: 4, fill: "currentColor", stroke: "#fff" }),
    );
  }

  private placedTicks(): (AxisTick & { middle: number })[] {
    const placed: (AxisTick & { middle: number; width: number })[] = [];
    for (const tick of ticksOf(this.axis)) {
      const width = Math.max(textWidth(tick.label), textWidth(showHorizon(tick.horizon)));
      const middle = this.within(this.x(tick.horizon), width, this.layout.left - 8);
      const clear = placed.every((other) => Math.abs(other.middle - middle) > (other.width + width) / 2 + 8);
      if (clear) placed.push({ ...tick, middle, width });
    }
    return placed;
  }

  /** The middle of a text that is as near to x as the drawing allows. */
  private within(x: number, width: number, leftmost: number): number {
    return Math.max(leftmost + width / 2, Math.min(this.layout.width - width / 2, x));
  }
}

function showHorizon(horizon: number): string {
  if (horizon === Infinity) return "∞";
  const rounded = Number(horizon.toPrecision(3));
  return rounded < 1e5 ? String(rounded) : rounded.toExponential().replace("+", "");
}
