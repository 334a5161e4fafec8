/** The rows of the map: one for each state, filled with its optimal action at each discount. */
import { showBreakpoints } from "../sensitivity-phrases.js";
import { INK, type DrawingPart } from "./drawing.js";
import type { Fills } from "./fills.js";
import type { Frame } from "./frame.js";
import type { History } from "./histories.js";
import { fitLabel, shortLabel, textWidth } from "./labels.js";
import { coordinate, element, type Content, type Markup } from "./markup.js";

/** More rows than this are drawn as thin lines, with only some of them named. */
export const MOST_LABELLED_ROWS = 60;
const THIN_ROWS_HEIGHT = 560;
const LABEL_SPACING = 18;
/** A stretch narrower than this is marked with a diamond. */
export const LEAST_WIDTH = 2;

interface MapCell {
  readonly action: string | null;
  readonly x: number;
  readonly width: number;
  readonly range: string;
}

export class MapRows {
  /** Where each interval begins, and then where the last one ends: as a coordinate and in digits. */
  readonly edges: readonly number[];
  private readonly shown: readonly string[];

  constructor(
    private readonly frame: Frame,
    private readonly fills: Fills,
  ) {
    const { result, axis, layout, span } = frame;
    this.edges = [
      layout.left,
      ...result.breakpoints.map(({ horizon }) => frame.x(horizon)),
      layout.left + span,
    ];
    this.shown = [String(axis.from), ...showBreakpoints(result.breakpoints), String(axis.to)];
  }

  /** The `marks` of stretches too narrow to see are to be drawn over everything else. */
  draw(histories: readonly History[], top: number): DrawingPart & { readonly marks: Content } {
    if (histories.length > MOST_LABELLED_ROWS) return { ...this.thinRows(histories, top), marks: [] };
    return { ...this.labelledRows(histories, top), marks: this.diamonds(histories, top) };
  }

  private cells({ stretches }: History): MapCell[] {
    const { edges, shown } = this;
    return stretches.map(({ interval, action }, k) => {
      const end = stretches[k + 1]?.interval ?? edges.length - 1;
      const range = `from ${shown[interval]} to ${shown[end]}`;
      return { action, x: edges[interval], width: edges[end] - edges[interval], range };
    });
  }

  private labelledRows(histories: readonly History[], top: number): DrawingPart {
    const height = rowHeight(histories.length);
    const content = histories.map((history, k) => {
      const y = top + k * height;
      const cells = this.cells(history).filter(({ width }) => width >= LEAST_WIDTH);
      return [
        this.stateName(history, y + height / 2),
        cells.map((cell) => this.box(history, cell, y, height)),
      ];
    });
    return { content, bottom: top + histories.length * height };
  }

  private box(history: History, cell: MapCell, y: number, height: number): Markup {
    const { action, x, width } = cell;
    const text = fitLabel(action, width - 4);
    const legible = text === shortLabel(action) ? textWidth(text) <= width - 4 : text.length > 5;
    const halo = { stroke: "#fff", "stroke-width": 3, "stroke-opacity": 0.6, "stroke-linejoin": "round" };
    const place = {
      x: this.labelPlace(cell, textWidth(text)),
      y: y + height / 2 + 4,
      "text-anchor": "middle",
    };
    return element(
      "g",
      {},
      tooltip(history, cell),
      element("rect", { x, y, width, height, fill: this.fills.of(action), stroke: "#fff" }),
      legible && element("text", { ...place, ...halo, "paint-order": "stroke" }, text),
    );
  }

  /** The middle of a cell, or just beside the threshold if its line would run through the label. */
  private labelPlace({ x, width }: MapCell, length: number): number {
    const [middle, reach] = [x + width / 2, length / 2 + 6];
    const line = this.frame.x(this.frame.result.blackwellHorizon);
    if (Math.abs(middle - line) >= reach) return middle;
    const aside = middle < line ? line - reach : line + reach;
    return Math.abs(aside - middle) + reach <= width / 2 ? aside : middle;
  }

  private diamonds(histories: readonly History[], top: number): Content {
    const height = rowHeight(histories.length);
    return histories.map((history, k) =>
      this.cells(history)
        .filter(({ width }) => width < LEAST_WIDTH)
        .map((cell) => {
          const shape = diamond(cell.x, top + (k + 0.5) * height, height / 4 + 1, this.fills.of(cell.action));
          return element("g", {}, tooltip(history, cell), shape);
        }),
    );
  }

  /** One outline for each action. A stretch too narrow to see is widened, and drawn over the others. */
  private thinRows(histories: readonly History[], top: number): DrawingPart {
    const height = THIN_ROWS_HEIGHT / histories.length;
    const layers = [new Map<string, string>(), new Map<string, string>()];
    histories.forEach((history, k) => {
      const [y1, y2] = [k, k + 1].map((row) => coordinate(top + row * height));
      for (const { action, x, width } of this.cells(history)) {
        const [layer, fill] = [layers[Number(width < LEAST_WIDTH)], this.fills.of(action)];
        const [x1, x2] = [x, x + Math.max(width, LEAST_WIDTH)].map(coordinate);
        layer.set(fill, `${layer.get(fill) ?? ""}M${x1} ${y1}H${x2}V${y2}H${x1}z`);
      }
    });
    const outlines = layers.flatMap((layer) =>
      Array.from(layer, ([fill, d]) => element("path", { d, fill })),
    );
    const every = Math.ceil(LABEL_SPACING / height);
    const names = histories.map(
      (history, k) => k % every === 0 && this.stateName(history, top + (k + 0.5) * height),
    );
    return {
      content: [element("g", { "shape-rendering": "crispEdges" }, outlines), names],
      bottom: top + THIN_ROWS_HEIGHT,
    };
  }

  private stateName({ state }: History, y: number): Markup {
    const x = this.frame.layout.left - 8;
    const [fitted, full] = [fitLabel(state, x), shortLabel(state)];
    return element(
      "text",
      { x, y: y + 4, "text-anchor": "end" },
      fitted !== full && element("title", {}, full),
      fitted,
    );
  }
}

function rowHeight(rowCount: number): number {
  return rowCount <= 6 ? 40 : rowCount <= 16 ? 26 : LABEL_SPACING;
}

function tooltip({ state }: History, { action, range }: MapCell): Markup {
  return element("title", {}, `State ${shortLabel(state)}: ${shortLabel(action)}, ${range}`);
}

export function diamond(x: number, y: number, size: number, fill: string): Markup {
  const d = `M${coordinate(x)} ${coordinate(y - size)}l${size} ${size}l-${size} ${size}l-${size}-${size}z`;
  return element("path", { d, fill, stroke: INK });
}
