import { bignumber, fraction, matrix, sparse } from "mathjs";
import { describe, expect, test } from "vitest";
import { mdpFromRows } from "../../src/io/mdp/from-rows.js";
import { mdpFromArrays } from "../../src/io/mdp/from-arrays.js";
import { InputError } from "../../src/support/errors.js";
import { contents, HEADER } from "../io/helpers.js";
import { contentsOfRows } from "../io/mdp-samples.js";

function refusal(call: () => unknown): string {
  try {
    call();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  return "accepted";
}

describe("mdpFromArrays", () => {
  // prettier-ignore
  const P = [[[0.1, 0.9], [0, 1]], [[1, 0], [0, 0]]];
  // prettier-ignore
  const R = [[2, -3], [4, -Infinity]];
  const expected = contentsOfRows("0,0,0,0.1,2 0,0,1,0.9,2 0,1,0,1,-3 1,0,1,1,4");
  const entries = <T>(convert: (x: number) => T) => P.map((rows) => rows.map((row) => row.map(convert)));

  test.each(
    Object.entries({
      arrays: P,
      "typed arrays": P.map((rows) => rows.map((row) => Float64Array.from(row))),
      text: entries((x) => `${x * 10}/10`),
      "one mathjs matrix": matrix(P),
      "dense matrices": P.map((rows) => matrix(rows)),
      "sparse matrices": P.map((rows) => sparse(rows)),
      fractions: entries((x) => fraction(x)),
      "big numbers": entries((x) => bignumber(x)),
    }),
  )("takes P as %s, where an all-zero row is an unavailable action", (_, transitions) => {
    expect(contents(mdpFromArrays(transitions, R))).toEqual(expected);
  });

  test("takes rewards by state, by action and by transition", () => {
    expect(contents(mdpFromArrays(P, matrix(R)))).toEqual(expected);
    expect(contents(mdpFromArrays(P, sparse(R)))).toEqual(expected);
    expect(contents(mdpFromArrays(P, [fraction(-1, 3), 5n]))).toEqual(
      contentsOfRows("0,0,0,0.1,-1/3 0,0,1,0.9,-1/3 0,1,0,1,-1/3 1,0,1,1,5"),
    );
    // prettier-ignore
    const byTransition = [sparse([[0, 2], [3, 4]]), [[5, 6], [7, 8]]];
    expect(contents(mdpFromArrays(P, byTransition))).toEqual(
      contentsOfRows("0,0,0,0.1,0 0,0,1,0.9,2 0,1,0,1,5 1,0,1,1,4"),
    );
  });

  test("takes labels and a sense", () => {
    const mdp = mdpFromArrays(P, R, { states: ["up", "down"], actions: ["run", "rest"], minimize: true });
    expect(contents(mdp)).toMatchObject({
      states: ["up", "down"],
      actions: [["run", "rest"], ["run"]],
      sense: "minimize",
    });
  });

  // prettier-ignore
  test.each([
    [P[0], R, {}, "must be actions by states by states, not 2 by 2"],
    [[[[1, 0]], [[0, 1]]], R, {}, "not 2 by 1 by 2"],
    [[], R, {}, "not a list of 0"],
    [[P[0], [[1, 0], [1]]], R, {}, "P[1][1] must have one entry for each state (2), not 1"],
    [[P[0], sparse([[1]])], R, {}, "P[1] must be 2 by 2, not 1 by 1"],
    [[P[0], [[1, null], [0, 0]]], R, {}, "P[1][0][1]: the probability must be a number, not null"],
    [[P[0], [[2, -1], [0, 0]]], R, {}, 'P[1][0][1]: the probability "-1" is negative'],
    [P, 1, {}, "R must be R[s], R[s][a] or R[a][s][s']"],
    [P, [1, 2, 3], {}, "R must have one entry for each state (2), not 3"],
    [P, [[1], [2]], {}, "R[0] must have one entry for each action (2), not 1"],
    [P, R, { actions: ["a"] }, "actions must have one entry for each action (2), not 1"],
    [P, R, { states: [1, "1"] }, 'two states have the label "1"'],
  ])("refusal %#", (transitions, rewards, options, cause) => {
    expect(refusal(() => mdpFromArrays(transitions as never, rewards as never, options))).toContain(cause);
  });
});

describe("mdpFromRows", () => {
  const move = { state: "a", action: 1, nextState: "a", probability: fraction(1, 2) };

  test("takes any iterable of rewards or of costs", () => {
    const rewards = new Set([1, "0.1"].map((reward) => ({ ...move, reward })));
    expect(contents(mdpFromRows(rewards))).toEqual(contentsOfRows("a,1,a,1/2,1 a,1,a,1/2,0.1"));
    expect(contents(mdpFromRows([{ ...move, cost: 2 }], { normalize: true }))).toEqual(
      contentsOfRows("a,1,a,1,2", HEADER.replace("reward", "cost")),
    );
  });

  // prettier-ignore
  test.each([
    [[], "there are no rows"],
    ["a,go,a,1,0", "must be an array"],
    [[null], "rows[0]: a row must be an object"],
    [[move], "rows[0]: reward is missing"],
    [[{ ...move, nextState: undefined, reward: 1 }], "rows[0]: nextState is missing"],
    [[{ ...move, reward: 1 }, { ...move, cost: 1 }], "rows[1]: give every row a reward or every row a cost"],
    [[{ ...move, reward: NaN }], 'rows[0]: the reward "NaN" is not a number'],
  ])("refusal %#", (rows, cause) => {
    expect(refusal(() => mdpFromRows(rows as never))).toContain(cause);
  });
});
