import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import type { Mdp } from "../../mdp/model/mdp.js";
import { affordablePoints, valueCurves } from "../../mdp/sensitivity/curves.js";
import type { Sensitivity } from "../../mdp/sensitivity/results.js";
import { tabulate } from "../../support/arrays.js";
import { stopOf, type Run } from "../../support/run.js";
import { timeUnit } from "../phrases.js";
import { count, showNumber } from "../text.js";
import { axisOf, horizonAt } from "./axis.js";
import { note, section } from "./blocks.js";
import { AXIS_HEIGHT, Frame, NARROW, WIDE } from "./frame.js";
import { evenSample, hasSwitch, type Selection } from "./histories.js";
import { fitLabel } from "./labels.js";
import { legend, SYMBOL_WIDTH } from "./legend.js";
import { element, Markup } from "./markup.js";

/** Colours by Okabe and Ito, each with dashes of its own. */
const PENS = [
  { stroke: "#0072b2", dashes: "none" },
  { stroke: "#d55e00", dashes: "8 4" },
  { stroke: "#009e73", dashes: "1 4" },
  { stroke: "#cc79a7", dashes: "10 4 1 4" },
  { stroke: "#333333", dashes: "3 5" },
];
const PLOT_HEIGHT = 240;

interface Curves {
  readonly states: readonly string[];
  readonly horizons: readonly number[];
  readonly values: readonly (readonly number[])[];
}

export function curvesSection(mdp: Mdp, result: Sensitivity, selection: Selection, run: Run): Markup {
  const states = statesToDraw(mdp, selection);
  const horizons = horizonsToDraw(result, affordablePoints(mdp));
  const unit = result.sense === "maximize" ? "reward" : "cost";
  const heading = `The optimal ${unit} per ${timeUnit(result.time).one}`;
  let values: number[][] = [];
  if (stopOf(() => (values = valueCurves(mdp, result, states, horizons, run)))) {
    return section("curves", heading, note("The curves are left out, because time ran out."));
  }
  const curves = { states, horizons, values };
  return section(
    "curves",
    heading,
    note(
      `The optimal value times (1\u00a0−\u00a0discount): the immediate ${unit} at 0, and the long-run average (the gain) at 1.`,
      result.samples &&
        " Between samples it is the value of the policy of the sample before, which may not be optimal.",
      states.length < mdp.states.length &&
        ` Drawn for ${states.length} of ${count(mdp.states.length, "state")}.`,
    ),
    element(
      "figure",
      {},
      [WIDE, NARROW].map((layout) => chart(new Frame(result, layout), curves, heading)),
    ),
  );
}

/** Those that switch come first. */
function statesToDraw(mdp: Mdp, { listed }: Selection): string[] {
  const preferred = [listed.filter(hasSwitch), listed].flatMap((histories) =>
    evenSample(histories, PENS.length),
  );
  const states = [...preferred.map(({ state }) => state), ...evenSample(mdp.states, PENS.length)];
  return [...new Set(states)].slice(0, PENS.length);
}

/** Evenly along the axis, and at breakpoints, where the curves have their corners. */
function horizonsToDraw(result: Sensitivity, most: number): number[] {
  const axis = axisOf(result);
  const corners = evenSample(result.breakpoints, Math.floor(most / 4)).map(({ horizon }) => horizon);
  const steps = most - corners.length - 1;
  return [...corners, ...tabulate(steps + 1, (k) => horizonAt(axis, k / steps))].sort((a, b) => a - b);
}

function chart(frame: Frame, curves: Curves, heading: string): Markup {
  const keys = curves.states.map((state, k) => ({
    symbol: element("path", {
      d: `M${-SYMBOL_WIDTH / 2} 0h${SYMBOL_WIDTH}`,
      stroke: PENS[k].stroke,
      "stroke-dasharray": PENS[k].dashes,
      "stroke-width": 2,
      "stroke-linecap": "round",
    }),
    text: fitLabel(state, 220),
  }));
  const { content, bottom } = legend(frame.layout, 0, "state", keys);
  const [top, base] = [bottom + 26, bottom + 26 + PLOT_HEIGHT];
  const ends = curves.values.map(
    (values, k) => `${keys[k].text}, ${showNumber(values[0])} to ${showNumber(values.at(-1)!)}`,
  );
  return frame.svg(
    base + AXIS_HEIGHT,
    `${heading} from the lowest discount to the highest: ${ends.join("; ")}.`,
    [content, plot(frame, curves, top + 8, base), frame.scale(base)],
    [frame.threshold(top, base), frame.marker(top, base)],
  );
}

/** The lines and their vertical scale. No label of the user's goes in. */
function plot(frame: Frame, { horizons, values }: Curves, top: number, base: number): Markup {
  const { width, left, right } = frame.layout;
  const lines = values.map((curve, k) =>
    Plot.line(
      // Rounding keeps the noise in a flat curve from filling the scale.
      curve.map((value, i) => [frame.x(horizons[i]), Number(value.toPrecision(7))]),
      { stroke: PENS[k].stroke, strokeDasharray: PENS[k].dashes, strokeWidth: 2 },
    ),
  );
  const drawing = Plot.plot({
    document: parseHTML("<html></html>").document,
    ...{ width, height: base, marginLeft: left, marginRight: right, marginTop: top, marginBottom: 10 },
    x: { type: "identity", axis: null },
    y: { grid: true, nice: true, ticks: 5, tickSize: 0, tickPadding: 8, tickFormat: showNumber, label: null },
    marks: lines,
  });
  drawing.querySelector("style")?.remove();
  return element("g", {}, new Markup(drawing.innerHTML));
}
