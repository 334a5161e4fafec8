/** The map: its rows, with the legend, the breakpoints and the axis around them. */
import { count } from "../text.js";
import { MUTED, verticalLine, type DrawingPart } from "./drawing.js";
import { MOST_FILLS, type Fills } from "./fills.js";
import { AXIS_HEIGHT, type Frame } from "./frame.js";
import type { History } from "./histories.js";
import { fitLabel } from "./labels.js";
import { legend, SYMBOL_WIDTH, type Key } from "./legend.js";
import { diamond, LEAST_WIDTH, MapRows } from "./map-rows.js";
import { element, type Content } from "./markup.js";

/** More rows than this have a scale above them too. */
const TALL_ROWS = 30;
const RUG_HEIGHT = 16;

export class ActionMap {
  private readonly rows: MapRows;

  constructor(
    readonly frame: Frame,
    private readonly fills: Fills,
  ) {
    this.rows = new MapRows(frame, fills);
  }

  /** The legend, and under it the rows with their axis. */
  draw(histories: readonly History[], top: number): DrawingPart {
    const { frame } = this;
    const keys = legend(frame.layout, top, "action", this.keys(histories));
    const tall = histories.length > TALL_ROWS;
    const rugTop = keys.bottom + (tall ? 52 : 26);
    const rowsTop = rugTop + RUG_HEIGHT;
    const rows = this.rows.draw(histories, rowsTop);
    const base = rows.bottom + 4;
    const narrow = element("g", { class: "too-narrow" }, rows.marks);
    return {
      content: [
        [
          keys.content,
          tall && frame.upperScale(keys.bottom + 30),
          rows.content,
          frame.scale(base),
          frame.threshold(rugTop, base),
        ],
        [frame.marker(rowsTop, base), this.rug(rugTop + RUG_HEIGHT / 2), narrow],
      ],
      bottom: base + AXIS_HEIGHT,
    };
  }

  private keys(histories: readonly History[]): Key[] {
    const used = new Set(histories.flatMap(({ stretches }) => stretches.map(({ action }) => action)));
    const actions = this.fills.actions.filter((action) => used.has(action));
    const swatch = { x: -SYMBOL_WIDTH / 2, y: -8, width: SYMBOL_WIDTH, height: 16, rx: 2 };
    const keys = actions.slice(0, MOST_FILLS).map((action): Key => ({
      symbol: element("rect", { ...swatch, fill: this.fills.of(action) }),
      text: fitLabel(action, 220),
    }));
    if (actions.length > MOST_FILLS) {
      keys.push({
        symbol: undefined,
        text: `and ${count(actions.length - MOST_FILLS, "more action")}; fills repeat`,
      });
    }
    if (this.narrowPlaces().length > 0)
      keys.push({ symbol: diamond(0, 0, 5, "#fff"), text: "interval too narrow to see" });
    return keys;
  }

  /** A tick for every breakpoint, whether or not its state is drawn, and diamonds where they crowd. */
  private rug(y: number): Content {
    const ticks = new Set(this.rows.edges.slice(1, -1).map(Math.round));
    return [
      Array.from(ticks, (x) => verticalLine(x, y - 4, y + 5, { stroke: MUTED })),
      this.narrowPlaces().map((x) => diamond(x, y, 4, "#fff")),
    ];
  }

  /** Where intervals are too narrow to see, far enough apart for a diamond each. */
  private narrowPlaces(): number[] {
    const places: number[] = [];
    const { edges } = this.rows;
    edges.forEach((x, k) => {
      if (edges[k + 1] - x < LEAST_WIDTH && x > (places.at(-1) ?? 0) + 9) places.push(x);
    });
    return places;
  }
}
