import fc from "fast-check";
import { parseHTML } from "linkedom";
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { generate, mdpFromCsv, sensitivity, solve } from "../../src/index.js";
import { valueCurves } from "../../src/mdp/sensitivity/curves.js";
import { sensitivityHtml, sensitivitySvg } from "../../src/report.js";
import { axisOf, horizonAt, positionOf } from "../../src/report/page/axis.js";
import { Fills } from "../../src/report/page/fills.js";
import { sha256Base64 } from "../../src/report/page/sha256.js";
import { readModel } from "../mdp/support/models.js";
import { past, withAdvantages } from "../mdp/support/paths.js";
import { evenPatience, patience } from "./page-models.js";

const texts = (source: string, selector: string) =>
  Array.from(parseHTML(source).document.querySelectorAll(selector), (node) => node.textContent);

test("the hash agrees with Node's", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary", maxLength: 200, size: "max" }), (text) => {
      expect(sha256Base64(text)).toBe(createHash("sha256").update(text).digest("base64"));
    }),
  );
});

test("the curves are the optimal values per step in the user's sign, and end at the gain", () => {
  const mdp = mdpFromCsv(
    "state,action,next_state,probability,cost\na,stay,a,1,3\na,move,b,1,10\nb,rest,b,1,1",
  );
  const [a, b] = valueCurves(mdp, sensitivity(mdp), ["a", "b"], [1, 2, 10, 1e20, Infinity]);
  [3, 3, 1.9, 1, 1].forEach((value, k) => expect(a[k]).toBeCloseTo(value, 12));
  b.forEach((value) => expect(value).toBeCloseTo(1, 12));
});

test("the curves follow the policy through many breakpoints", () => {
  const mdp = generate("inventory", { states: 10, actions: 5 });
  const result = sensitivity(mdp);
  expect(result.breakpoints.length).toBeGreaterThan(3);
  const discounts = [0.2, 0.5, 0.8, 0.99];
  const curves = valueCurves(
    mdp,
    result,
    mdp.states,
    discounts.map((b) => 1 / (1 - b)),
  );
  discounts.forEach((discount, k) => {
    const { states } = solve(mdp, { discount });
    states.forEach(({ value }, s) => expect(curves[s][k]).toBeCloseTo((1 - discount) * value!, 9));
  });
});

test.each([1, 9, 20, 200])("the axis reaches past a threshold of %i nines", (nines) => {
  const mdp = patience([["s", `0.${"9".repeat(nines)}`]]);
  const result = sensitivity(mdp);
  const axis = axisOf(result);
  const position = positionOf(axis, result.blackwellHorizon);
  expect(position).toBeGreaterThan(0.4);
  expect(position).toBeLessThan(axis.share);
  expect(Math.log10(horizonAt(axis, position))).toBeCloseTo(nines, 9);
  const html = sensitivityHtml(mdp, result);
  expect(texts(html, "#map .wide .threshold")).toEqual([
    `Blackwell threshold ${nines === 1 ? "0.9" : `1 - 1e-${nines}`}`,
  ]);
  expect(texts(html, "figure").length).toBe(2);
  expect(parseHTML(html).document.querySelector("main")!.innerHTML).not.toMatch(/NaN|Infinity|undefined/);
});

test("a narrowed range has its own ticks, and no mark for a threshold outside it", () => {
  const mdp = patience([
    ["s", "0.62"],
    ["t", "0.9"],
  ]);
  const labels = texts(sensitivitySvg(sensitivity(mdp, { from: 0.6, to: 0.65 })), "text");
  expect(labels).toEqual(expect.arrayContaining(["0.6", "0.61", "0.64", "0.65", "now", "later"]));
  expect(labels.join("|")).not.toMatch(/threshold|\|0\.5\||\|0\.9\|/);
});

test("an action that is best on too narrow an interval is still marked", () => {
  const mdp = patience([
    ["s", "0.0000001"],
    ["t", "0.5"],
  ]);
  expect(texts(sensitivitySvg(sensitivity(mdp)), ".too-narrow title")).toEqual([
    "State s: now, from 0 to 1e-7",
  ]);
});

test("fifty actions have fifty fills, and neighbours differ in texture", () => {
  const stretches = Array.from({ length: 50 }, (_, k) => ({ interval: k, action: String(49 - k) }));
  const fills = new Fills([{ state: "s", stretches }]);
  const patterns = [...parseHTML(fills.definitions().source).document.querySelectorAll("pattern")];
  expect(fills.of("10")).toBe("url(#fill-10)");
  expect(new Set(patterns.map((pattern) => pattern.innerHTML)).size).toBe(50);
  const textures = patterns.map((pattern) => pattern.querySelector("path")!.getAttribute("d"));
  textures.slice(1).forEach((texture, k) => expect(texture).not.toBe(textures[k]));
});

test("a model of one state and no choice has a page, with its warnings", () => {
  const mdp = mdpFromCsv("state,action,next_state,probability,reward\nonly,stay,only,0.999999,2");
  const html = sensitivityHtml(mdp, sensitivity(mdp));
  expect(texts(html, "#answer")[0]).toMatch(/does not matter/);
  expect(texts(html, ".warning")).toEqual([`Warning: ${mdp.warnings[0]}`]);
  expect(texts(html, "#policy li")).toEqual(["only: stay"]);
  expect(texts(html, "#ladder p")).toEqual(["No state has a choice."]);
});

test("the page for 20,000 states is of bounded size and says what it leaves out", () => {
  const [mdp, result] = evenPatience(20_000);
  const html = sensitivityHtml(mdp, result);
  expect(html.length).toBeLessThan(2e6);
  expect(sensitivitySvg(result).length).toBeLessThan(2e5);
  for (const words of [
    "Not drawn: 19,500 states with a switch",
    "Listed: 500 of the 20,000 states",
    "Showing 500 of 20,000 breakpoints",
    "Showing 100 of 20,000 states",
  ]) {
    expect(html.includes(words), words).toBe(true);
  }
});

test("the ladder does not tick bias for an action that the bias criterion rules out", () => {
  const mdp = readModel("data/field.csv");
  const rows = texts(sensitivityHtml(mdp, sensitivity(mdp)), "#ladder tbody tr").slice(1);
  expect(rows.map((row) => /^[a-z-]+[✓✕]+/.exec(row)[0])).toEqual([
    "beans✓✓✓",
    "wheat✓✓✕",
    "potatoes✓✕",
    "dig-gravel✕",
  ]);
});

test("a threshold that is only a bound is drawn and described as one", () => {
  const mdp = withAdvantages({ s: past(10n ** 50n - 1n, 10n ** 50n) });
  const page = sensitivityHtml(mdp, sensitivity(mdp, { certainty: "numeric" }));
  expect(texts(page, ".threshold")[0]).toBe("Blackwell threshold at least 1 - 1e-30");
  expect(texts(page, "header")[0]).toContain("only a lower bound");
});
