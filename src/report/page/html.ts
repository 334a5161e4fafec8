import type { Mdp } from "../../mdp/model/mdp.js";
import type { Sensitivity } from "../../mdp/sensitivity/results.js";
import { Run, type RunOptions } from "../../support/run.js";
import { breakpointsSection } from "./breakpoints-section.js";
import { costSection } from "./cost-section.js";
import { curvesSection } from "./curves-section.js";
import { header } from "./header.js";
import { selectionOf } from "./histories.js";
import { ladderSection } from "./ladder-section.js";
import { mapSection } from "./map-section.js";
import { element, Markup } from "./markup.js";
import { pageScript } from "./script.js";
import { sha256Base64 } from "./sha256.js";
import { STYLE } from "./style.js";

/**
 * The report on `sensitivity(mdp)` as the text of one HTML file, which needs and requests nothing else. Its curves are
 * left out if they pass the time limit.
 */
export function sensitivityHtml(
  mdp: Mdp,
  result: Sensitivity,
  options: { title?: string } & RunOptions = {},
): string {
  const run = new Run(options);
  const title = options.title ? `Discount sensitivity: ${options.title}` : "Discount sensitivity";
  const selection = selectionOf(result);
  const script = pageScript();
  const main = element(
    "main",
    {},
    mapSection(result, selection),
    curvesSection(mdp, result, selection, run),
    breakpointsSection(result),
    costSection(result),
    ladderSection(result),
  );
  const body = element(
    "body",
    {},
    header(mdp, result, title),
    main,
    element("script", {}, new Markup(script)),
  );
  return `<!doctype html>\n${element("html", { lang: "en" }, head(title, script), body).source}`;
}

function head(title: string, script: string): Markup {
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${sha256Base64(script)}'`,
    `style-src 'sha256-${sha256Base64(STYLE)}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return element(
    "head",
    {},
    element("meta", { charset: "utf-8" }),
    element("meta", { "http-equiv": "Content-Security-Policy", content: policy.join("; ") }),
    element("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    element("title", {}, title),
    element("style", {}, new Markup(STYLE)),
  );
}
