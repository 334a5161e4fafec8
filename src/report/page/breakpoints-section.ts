import type { Breakpoint, ExactDiscount, Sensitivity } from "../../mdp/sensitivity/results.js";
import { exactPhrase, isWhollyProved, showBreakpoints } from "../sensitivity-phrases.js";
import { count, showNumber } from "../text.js";
import { note, row, section, shortfall, table, type PageColumn } from "./blocks.js";
import { labelElement } from "./labels.js";
import { element, type Content, type Markup } from "./markup.js";

const MOST_ROWS = 500;
const MOST_SWITCHES = 6;
const LONGEST_FORMULA = 400;

const COLUMNS: readonly PageColumn[] = [
  { heading: "Discount" },
  { heading: "State: old action → new", kind: "text" },
  { heading: "Interest rate", kind: "number" },
  { heading: "Horizon", kind: "number" },
  { heading: "Exactly, with b the discount", kind: "formula" },
];

export function breakpointsSection(result: Sensitivity): Markup {
  const { breakpoints, thresholdIsBound, partial, samples } = result;
  if (breakpoints.length === 0) {
    const none =
      partial || !isWhollyProved(result) ? "None was found." : "None: one policy is optimal throughout.";
    return section("breakpoints", "Breakpoints", element("p", {}, none));
  }
  const shown = showBreakpoints(breakpoints);
  const all = [...breakpoints.keys()];
  const kept = all.length > MOST_ROWS ? [...all.slice(0, MOST_ROWS / 2), ...all.slice(-MOST_ROWS / 2)] : all;
  const columns = breakpoints.some(({ exact }) => exact) ? COLUMNS : COLUMNS.slice(0, -1);
  const rows = kept.map((k) => {
    const { interestRate, horizon, switches, exact } = breakpoints[k];
    const cells = [
      shown[k],
      switchList(switches),
      showNumber(interestRate),
      showNumber(horizon),
      exact && formula(exact),
    ];
    return row(columns, cells.slice(0, columns.length));
  });
  return section(
    "breakpoints",
    count(all.length, "breakpoint"),
    note(
      samples
        ? "Each of these is a sample. The switches listed with it happen between the sample before and this one."
        : "At each of these discounts the old action and the new one are equally good. Just above it the new one wins.",
      thresholdIsBound && !samples
        ? " The switches at the bound on the threshold may happen closer to 1, and in several steps."
        : "",
    ),
    table("Breakpoints", columns, element("tbody", {}, rows)),
    shortfall(kept.length, all.length, "breakpoint", `the first and the last ${MOST_ROWS / 2}`),
  );
}

function switchList(switches: Breakpoint["switches"]): Content {
  const lines = switches
    .slice(0, MOST_SWITCHES)
    .map(({ state, from, to }) => [
      labelElement(state),
      ": ",
      labelElement(from),
      " → ",
      element("b", {}, labelElement(to)),
    ]);
  if (switches.length > lines.length)
    lines.push([`and ${count(switches.length - lines.length, "more state")}`]);
  return lines.map((line) => element("div", {}, line));
}

function formula(exact: ExactDiscount): Content {
  const text = exactPhrase(exact);
  if (text.length > LONGEST_FORMULA) return "too long to show; it is in the JSON result";
  return text.split(/\^(\d+)/).map((part, k) => (k % 2 === 0 ? part : element("sup", {}, part)));
}
