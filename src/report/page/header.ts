/** The top of the page: the answer, how sure it is, and what to beware of. */
import type { Mdp } from "../../mdp/model/mdp.js";
import type { Certainty } from "../../mdp/results.js";
import type { Sensitivity } from "../../mdp/sensitivity/results.js";
import { certaintyPhrase, sensePhrase } from "../phrases.js";
import { answerSentences, certifiedSentences } from "../sensitivity-phrases.js";
import { count } from "../text.js";
import { shortfall } from "./blocks.js";
import { element, type Markup } from "./markup.js";

const MOST_WARNINGS = 20;

const MEANINGS: Readonly<Record<Certainty, string>> = {
  exact: "every comparison was made in exact arithmetic.",
  certified: "every comparison was settled by an error bound, in a finite field, or exactly.",
  numeric: "it rests on floating-point arithmetic, and not all of it is proved.",
};

export function header(mdp: Mdp, result: Sensitivity, title: string): Markup {
  const { certainty, openComparisons, warnings, sense } = result;
  const [answer, ...more] = answerSentences(result);
  const facts = {
    Model: `${count(mdp.states.length, "state")}, ${sensePhrase(sense)}`,
    Certainty: [
      element("b", {}, certaintyPhrase(certainty, openComparisons)),
      [`: ${MEANINGS[certainty]}`, ...certifiedSentences(result)].join(" "),
    ],
  };
  const pairs = Object.entries(facts).map(([name, value]) =>
    element("div", {}, element("dt", {}, name), element("dd", {}, value)),
  );
  return element(
    "header",
    {},
    element("h1", {}, title),
    element("p", { id: "answer" }, answer),
    more.length > 0 && element("p", {}, more.join(" ")),
    element("dl", { class: "facts" }, pairs),
    warnings
      .slice(0, MOST_WARNINGS)
      .map((warning) => element("p", { class: "warning" }, element("b", {}, "Warning: "), warning)),
    shortfall(MOST_WARNINGS, warnings.length, "warning", "the first"),
  );
}
