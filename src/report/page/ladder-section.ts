import type { LadderEntry, Rung } from "../../mdp/results.js";
import type { Sensitivity } from "../../mdp/sensitivity/results.js";
import { ruledOutAt, rungSentence } from "../sensitivity-phrases.js";
import { count } from "../text.js";
import { note, row, section, shortfall, table, type PageColumn } from "./blocks.js";
import { labelElement } from "./labels.js";
import { element, type Content, type Markup } from "./markup.js";

const MOST_STATES = 100;
const MOST_ACTIONS = 8;
/** How many orders get a column. The sentence names any other. */
const MOST_ORDERS = 5;
/** A longer margin is shown rounded. */
const LONGEST_FRACTION = 40;

export function ladderSection({ ladder, sense, time }: Sensitivity): Markup {
  const heading = "Why the Blackwell-optimal action wins";
  if (ladder.length === 0) return section("ladder", heading, element("p", {}, "No state has a choice."));
  const entries = ladder.toSorted((a, b) => depth(b) - depth(a)).slice(0, MOST_STATES);
  const falls = entries.flatMap((entry) => entry.actions.map((rung) => ruledOutAt(rung, entry) ?? 0));
  const orders = [...new Set([-1, 0, ...falls])].sort((a, b) => a - b).slice(0, MOST_ORDERS);
  const columns: PageColumn[] = [
    { heading: "Action" },
    ...orders.map((order) => ({
      heading: ["Gain", "Bias"][order + 1] ?? `Order ${order}`,
      kind: "step minor",
    })),
    { heading: "Outcome", kind: "text" },
  ];
  const rungRow = (rung: Rung, entry: LadderEntry) => {
    const exact = rung.exact && rung.exact.length <= LONGEST_FRACTION ? rung.exact : undefined;
    const steps = orders.map((order) => step(ruledOutAt(rung, entry), order));
    return row(columns, [
      labelElement(rung.action),
      ...steps,
      rungSentence({ ...rung, exact }, entry, { sense, time }),
    ]);
  };
  const bodies = entries.map((entry) => stateRows(entry, columns.length, (rung) => rungRow(rung, entry)));
  return section(
    "ladder",
    heading,
    note(
      "The ladder of criteria. Each action is taken at every visit to its state, in place of the optimal one. Actions are ",
      "compared by gain (the long-run average), those that tie by bias (the total ",
      "beyond that average), and then by ever finer differences in timing. States that are decided latest come first.",
    ),
    table("The ladder of each state", columns, bodies),
    shortfall(entries.length, ladder.length, "state", "those decided latest"),
  );
}

/** The deepest order at which an action falls. */
function depth(entry: LadderEntry): number {
  return entry.actions.reduce((deepest, rung) => Math.max(deepest, ruledOutAt(rung, entry) ?? -2), -2);
}

function stateRows(
  { state, actions }: LadderEntry,
  colspan: number,
  rungRow: (rung: Rung) => Markup,
): Markup {
  const hidden = actions.length - MOST_ACTIONS;
  return element(
    "tbody",
    {},
    element("tr", {}, element("th", { scope: "rowgroup", colspan }, "State ", labelElement(state))),
    actions.slice(0, MOST_ACTIONS).map(rungRow),
    hidden > 0 &&
      element(
        "tr",
        {},
        element(
          "td",
          { colspan, class: "note" },
          `and ${count(hidden, "more action")}, no better than these`,
        ),
      ),
  );
}

function step(fallsAt: number | null, order: number): Content {
  if (fallsAt !== null && fallsAt < order) return undefined;
  const [name, sign] = fallsAt === order ? ["falls", "✕"] : ["survives", "✓"];
  return element("span", { class: name, role: "img", "aria-label": name }, sign);
}
