/** The slider and the policy that it shows. Without a script, the policy at the start of the range is listed. */
import type { Sensitivity } from "../../mdp/sensitivity/results.js";
import { showBreakpoints } from "../sensitivity-phrases.js";
import { count } from "../text.js";
import { axisOf } from "./axis.js";
import { note, scrollBox } from "./blocks.js";
import { hasSwitch, type History, type Selection } from "./histories.js";
import { labelElement, shortLabel } from "./labels.js";
import { element, Markup, type Content } from "./markup.js";
import type { ExplorerData } from "./script.js";

const SLIDER_STEPS = 200;

export function explorer(result: Sensitivity, { listed, switchingCount }: Selection): Content {
  const ordered = [...listed.filter(hasSwitch), ...listed.filter((history) => !hasSwitch(history))];
  const complete = listed.filter(hasSwitch).length === switchingCount;
  const items = ordered.map(({ state, stretches }) =>
    element("li", {}, labelElement(state), ": ", element("b", {}, labelElement(stretches[0].action))),
  );
  const json = JSON.stringify(dataOf(result, ordered)).replaceAll("<", "\\u003c");
  return [
    controls(),
    element(
      "div",
      { class: "panel" },
      element(
        "p",
        { id: "status", role: "status" },
        `Each state with its optimal action at discount ${result.intervals[0].from}.`,
      ),
      scrollBox("Each state and its action", element("ul", { id: "policy" }, items)),
      listed.length < result.ladder.length &&
        note(
          `Listed: ${listed.length} of the ${count(result.ladder.length, "state")} with a choice.`,
          !complete && " The slider knows only their breakpoints.",
        ),
    ),
    element("script", { type: "application/json", id: "data" }, new Markup(json)),
  ];
}

function controls(): Markup {
  const button = (id: string, text: string) => element("button", { id, type: "button" }, text);
  const box = {
    id: "typed",
    type: "text",
    autocomplete: "off",
    spellcheck: "false",
    "aria-describedby": "fault",
  };
  return element(
    "div",
    { id: "controls", hidden: "" },
    element("input", { id: "slider", type: "range", min: 0, max: SLIDER_STEPS, "aria-label": "Discount" }),
    element(
      "div",
      { class: "entry" },
      element("label", {}, "Type a discount ", element("input", box)),
      element("span", {}, button("previous", "Previous breakpoint"), button("next", "Next breakpoint")),
    ),
    element("p", { id: "fault", role: "alert" }),
  );
}

function dataOf(result: Sensitivity, histories: readonly History[]): ExplorerData {
  const { breakpoints, cost } = result;
  const axis = axisOf(result);
  const shown = showBreakpoints(breakpoints);
  const intervals = [
    ...new Set(histories.flatMap(({ stretches }) => stretches.map(({ interval }) => interval))),
  ];
  intervals.sort((a, b) => a - b);
  const stopsBefore = new Map(intervals.map((interval, k) => [interval, k]));
  const blackwell = new Map(cost.states.map(({ state, blackwellAction }) => [state, blackwellAction]));
  return {
    axis,
    noun: histories.length < result.ladder.length ? "listed state" : "state",
    isSampled: result.samples !== undefined,
    start: String(cost.discount >= axis.from && cost.discount <= axis.to ? cost.discount : axis.from),
    stops: intervals.slice(1).map((interval) => {
      const { discount, horizon } = breakpoints[interval - 1];
      return { discount, horizon: Math.min(horizon, Number.MAX_VALUE), label: shown[interval - 1] };
    }),
    states: histories.map(({ state, stretches }) =>
      stretches.map(({ interval, action }) => [
        stopsBefore.get(interval)!,
        shortLabel(action),
        action === blackwell.get(state),
      ]),
    ),
  };
}
