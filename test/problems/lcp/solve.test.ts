import { describe, expect, test } from "vitest";
import { fraction } from "../../../src/algebra/fraction.js";
import { checkSolution, provesNoSolution } from "../../../src/problems/lcp/check.js";
import { descend } from "../../../src/problems/lcp/descent.js";
import { enumerate } from "../../../src/problems/lcp/enumeration.js";
import { exactLcp } from "../../../src/problems/lcp/model.js";
import { LCP_RULES, type LcpRule } from "../../../src/problems/lcp/results.js";
import { solveLcp } from "../../../src/problems/lcp/solve.js";
import { ComplementaryTableau } from "../../../src/problems/lcp/tableau.js";
import { tabulate } from "../../../src/support/arrays.js";
import { seededRandom } from "../../../src/support/random.js";
import { anyProblem, pProblem } from "./problems.js";

const ENUMERATION = { method: "lcp-enumeration" } as const;
const tick = () => {};

function floats({ M, q }: { M: number[][]; q: number[] }) {
  return { M: M.map((row) => Float64Array.from(row)), q: Float64Array.from(q) };
}

/** The weights on independent columns that give q, by Gauss and Jordan. */
function weights(columns: number[][], q: number[]) {
  const rows = q.map((value, i) =>
    [...columns.map((column) => column[i]), value].map((a) => fraction(BigInt(a))),
  );
  for (let k = 0; k < columns.length; k++) {
    const at = rows.findIndex((row, i) => i >= k && !row[k].equals(0));
    if (at < 0) return undefined;
    const pivot = rows[at].map((a) => a.div(rows[at][k]));
    rows[at] = rows[k];
    for (const [i, row] of rows.entries())
      rows[i] = i === k ? pivot : row.map((a, j) => a.sub(row[k].mul(pivot[j])));
  }
  const last = rows.map((row) => row[columns.length]);
  return last.slice(columns.length).every((a) => a.equals(0)) ? last : undefined;
}

/** Every basic solution: each pair gives its w, its z or neither. */
function bruteForce({ M, q }: { M: number[][]; q: number[] }): Set<string> {
  const found = new Set<string>();
  for (let code = 0; code < 3 ** q.length; code++) {
    const kind = q.map((_, j) => Math.floor(code / 3 ** j) % 3);
    const used = [...q.keys()].filter((j) => kind[j] > 0);
    const x = weights(
      used.map((j) => M.map((row, i) => (kind[j] === 1 ? Number(i === j) : -row[j]))),
      q,
    );
    if (x?.every((a) => a.compare(0) >= 0))
      found.add(kind.map((k, j) => (k === 2 ? x[used.indexOf(j)].toFraction() : "0")).join());
  }
  return found;
}

test("both methods agree with brute force on degenerate, singular and indefinite matrices", () => {
  const random = seededRandom(1);
  const kinds = new Set<string>();
  for (let trial = 0; trial < 400; trial++) {
    const lcp = anyProblem(1 + (trial % 4), trial % 3 === 0 ? 4 : 1, random);
    const expected = bruteForce(lcp);
    const [listed, descended] = [solveLcp(lcp, ENUMERATION), solveLcp(lcp, { rule: LCP_RULES[trial % 3] })];
    const status = expected.size > 0 ? "solved" : "no-solution";
    expect(listed.status).toBe(status);
    expect([status, "failed"]).toContain(descended.status);
    for (const { exact } of [...listed.solutions, ...descended.solutions])
      expect(expected).toContain(exact.z.join());
    if (listed.complete) expect(listed.solutions).toHaveLength(expected.size);
    kinds.add(`${status} ${listed.complete}`).add(descended.status);
  }
  expect(kinds.size).toBe(6);
});

describe("principal-pivot-descent", () => {
  test.each(LCP_RULES)("by the rule %s, the distance falls to 0 on P-matrices", (rule) => {
    const random = seededRandom(2);
    for (let n = 2; n <= 14; n++) {
      const lcp = pProblem(n, random);
      const cones = [...descend(floats(lcp), [...lcp.q.keys()], rule, tick)];
      for (const [k, { basis, distance }] of cones.slice(1).entries()) {
        expect(distance).toBeLessThan(cones[k].distance);
        if (rule !== "block")
          expect(basis.filter((column, j) => column !== cones[k].basis[j])).toHaveLength(1);
      }
      expect(solveLcp(lcp, { rule })).toMatchObject({
        solutions: solveLcp(lcp, ENUMERATION).solutions,
        stages: [{ name: "principal-pivot-descent", iterations: cones.length - 1 }],
      });
    }
  });

  test("least-index goes back to an earlier pair, least-recent goes on, and block swaps several", () => {
    const lcp = floats({
      M: [
        [1, -2, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
      q: [0, -1, -1],
    });
    const path = (rule: LcpRule) =>
      [...descend(lcp, [0, 1, 2], rule, tick)].map(({ basis }) => basis.join(""));
    expect(path("least-index")).toEqual(["012", "042", "342", "345"]);
    expect(path("least-recent")).toEqual(["012", "042", "045", "345"]);
    expect(path("block")).toEqual(["012", "045", "345"]);
  });

  test("a linear program and its dual are solved together", () => {
    const M = [
      [0, 0, -1, 1],
      [0, 0, 1, 1],
      [1, -1, 0, 0],
      [-1, -1, 0, 0],
    ];
    expect(solveLcp({ M, q: [-1, -2, 2, 4] }).solutions[0].z).toEqual([1, 3, 0.5, 1.5]);
  });

  test("on skew-symmetric matrices, proximal rounds finish what the descent cannot", () => {
    const random = seededRandom(4);
    let rescued = 0;
    for (let trial = 0; trial < 60; trial++) {
      const { M, q } = anyProblem(6, 5, random);
      const lcp = { M: M.map((row, i) => row.map((a, j) => a - M[j][i])), q };
      const { status, stages } = solveLcp(lcp);
      expect(status === "solved").toBe(solveLcp(lcp, ENUMERATION).status === "solved");
      if (status === "solved" && stages[1]?.name === "proximal-descent") rescued++;
    }
    expect(rescued).toBeGreaterThan(0);
  });
});

describe("lcp-enumeration", () => {
  test("no basis repeats, and most are never examined", () => {
    const lcp = exactLcp(anyProblem(12, 99, seededRandom(5)), tick);
    const bases = [...enumerate(12, new ComplementaryTableau(lcp, tick), tick)].map(([basis]) =>
      basis.join(),
    );
    expect(new Set(bases).size).toBe(bases.length);
    expect(bases.length).toBeLessThan(2 ** 12 / 8);
  });

  const minusIdentity = (n: number) => ({
    M: tabulate(n, (i) => tabulate(n, (j) => (i === j ? -1 : 0))),
    q: tabulate(n, () => "1/3"),
  });

  test("it lists a solution in every cone", () => {
    expect(solveLcp(minusIdentity(6), ENUMERATION)).toMatchObject({
      solutions: { length: 64 },
      complete: true,
    });
  });

  test("it finds a solution that only a singular basis holds", () => {
    const result = solveLcp(
      {
        M: [
          [0, 0],
          [1, 0],
        ],
        q: [0, -1],
      },
      ENUMERATION,
    );
    expect(result).toMatchObject({ solutions: [{ z: [1, 0] }], complete: false });
  });

  test("a list cut short is not called complete, and a large problem is refused", () => {
    const result = solveLcp(minusIdentity(30), { ...ENUMERATION, timeLimit: 0.05 });
    expect(result.complete).toBe(false);
    expect(result.reason ?? result.warnings[0]).toMatch(/time limit/);
    expect(solveLcp(minusIdentity(31), ENUMERATION).status).toBe("limit");
  });
});

test("the checker turns away wrong solutions and incomplete proofs", () => {
  const lcp = exactLcp({ M: [[1]], q: [-1] }, tick);
  expect([0n, 1n, 2n].map((z) => checkSolution(lcp, [fraction(z)], tick) !== undefined)).toEqual([
    false,
    true,
    false,
  ]);
  for (const vectors of [[], [[1n]], [[1n], [-1n]], [[0n]]])
    expect(provesNoSolution(lcp, vectors, tick)).toBe(false);
  expect(solveLcp({ M: [["-1/2"]], q: [-1] })).toMatchObject({ status: "no-solution", certificate: [["1"]] });
});
