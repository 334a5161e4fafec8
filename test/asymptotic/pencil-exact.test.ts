import { describe, expect, it } from "vitest";
import { dot, fractions as F, formatFraction, type Fraction } from "../../src/algebra/fraction.js";
import { ExactPencil } from "../../src/asymptotic/pencil/exact.js";
import { factorize } from "../../src/asymptotic/pencil/factorize.js";
import { PencilFactors } from "../../src/asymptotic/pencil/factors.js";
import { update } from "../../src/asymptotic/pencil/update.js";
import { ExactSpace } from "../../src/linalg/dense/exact-space.js";
import type { Matrix } from "../../src/linalg/dense/matrix.js";
import { tabulate } from "../../src/support/arrays.js";
import { Run } from "../../src/support/run.js";
import { seeded, type Draw } from "../support/seeded.js";
import {
  columnStep,
  exactColumn,
  hasIndexAtMostOne,
  multichainAction,
  plusOuter,
  product,
  rankOf,
  sparseVector,
  take,
  transpose,
  whole,
  type Rows,
  type Step,
} from "./pencil-models.js";

const tick = () => {};
const text = (m: Rows) => m.map((row) => row.map(formatFraction).join(" ")).join("\n");
const columnsOf = (a: Rows, b: Rows) =>
  transpose(a).map((column, j) => ({ a: column, b: b.map((row) => row[j]) }));
const wholeRows = (m: number[][]) => m.map((row) => row.map(whole));

function expectEquation10(
  { space: { size }, rank, left, right }: PencilFactors<Fraction>,
  a: Rows,
  b: Rows,
): void {
  const rowsOf = (m: Matrix<Fraction>) => tabulate(size, (i) => Array.from(m.row(i)));
  const keep = (m: Rows, inside: (i: number, j: number) => boolean) =>
    m.map((row, i) => row.map((v, j) => (inside(i, j) ? v : F.zero)));
  const diagonalBlocks = (m: Rows) => keep(m, (i, j) => i < rank === j < rank);
  const u = rowsOf(left.transform);
  const v = transpose(rowsOf(right.transform));
  const uav = product(product(u, a), v);
  const ubv = product(product(u, b), v);
  expect(text(uav)).toBe(text(diagonalBlocks(uav)));
  expect(text(rowsOf(left.blocks))).toBe(text(uav));
  expect(text(ubv)).toBe(text(keep(ubv, (i, j) => i < rank && j < rank)));
  // That diag(B11, A22) has an inverse also shows U and V to be nonsingular.
  const inverted = tabulate(size, (i) => (i < rank ? ubv[i] : uav[i]));
  const identity = tabulate(size, (i) => tabulate(size, (j) => whole(Number(i === j))));
  expect(text(product(rowsOf(left.inverses), inverted))).toBe(text(identity));
}

function randomStep(a: Rows, b: Rows, draw: Draw): Step {
  const size = a.length;
  const kind = draw(4);
  if (kind === 0) return columnStep(a, b, draw);
  if (kind === 1) {
    const w = b[draw(size)];
    return { alpha: sparseVector(size, draw), beta: sparseVector(size, draw), w };
  }
  // Taking B x y B / (y B x) from B lowers its rank. Spoiling a factor gives the other singular cases.
  const x = sparseVector(size, draw, 1);
  const y = sparseVector(size, draw, 1);
  const beta = draw(3) === 0 ? sparseVector(size, draw) : b.map((row) => dot(row, x));
  const w = draw(3) === 0 ? sparseVector(size, draw) : transpose(b).map((column) => dot(y, column));
  const pivot = kind === 2 ? dot(y, beta) : dot(w, x);
  return {
    alpha: sparseVector(size, draw),
    beta: F.isZero(pivot) ? beta : beta.map((v) => v.div(pivot).neg()),
    w,
  };
}

function gammaOf(step: Step, factors: PencilFactors<Fraction>): Fraction {
  const { space, left, right } = factors;
  const p = left.inverses.times(factors.leading(left.transform.times(step.beta)));
  return space.dot(right.transform.times(step.w), p);
}

/** Scales beta so that gamma = -1, which chance alone seldom gives unless the rank falls. */
function madeSingular(step: Step, factors: PencilFactors<Fraction>): Step {
  const gamma = gammaOf(step, factors);
  return F.isZero(gamma) ? step : { ...step, beta: step.beta.map((v) => v.div(gamma).neg()) };
}

describe("the exact update", () => {
  it.each([
    ["left to find the rank", false],
    ["told the rank", true],
  ])("keeps equation (10) and diagnoses the index, %s", (_, told) => {
    const met = new Map<string, number>();
    for (let seed = 0; seed < 450; seed++) {
      const draw = seeded(seed + (told ? 1000 : 0));
      const size = 1 + (seed % 6);
      let a = tabulate(size, () => sparseVector(size, draw, 1));
      let b = tabulate(size, () => sparseVector(size, draw, 2 * size));
      const factors = new PencilFactors(new ExactSpace(size, F));
      for (let step = 0; step < 8; step++) {
        const random = randomStep(a, b, draw);
        const change = factors.valid && step % 3 === 1 ? madeSingular(random, factors) : random;
        a = plusOuter(a, change.alpha, change.w);
        b = plusOuter(b, change.beta, change.w);
        const rank = told ? rankOf(b) : undefined;
        let outcome = "factorized";
        if (factors.valid) {
          const kind = gammaOf(change, factors).equals(-1) ? "singular" : "regular";
          const before = factors.rank;
          outcome = update(factors, change, rank, tick) ? `${kind} ${factors.rank - before}` : "refused";
        } else {
          const columns = columnsOf(a, b);
          factorize(factors, (j) => columns[j], rank, tick);
        }
        met.set(outcome, (met.get(outcome) ?? 0) + 1);
        expect(factors.valid, `seed ${seed}, step ${step}`).toBe(hasIndexAtMostOne(a, b));
        if (factors.valid) expectEquation10(factors, a, b);
      }
    }
    const cases = ["regular 0", "regular 1", "singular -1", "singular 0", "singular 1"];
    expect([...met.keys()].sort()).toEqual(["factorized", "refused", ...cases].sort());
    for (const [outcome, count] of met) expect(count, outcome).toBeGreaterThanOrEqual(20);
    expect(cases.reduce((sum, name) => sum + met.get(name)!, 0)).toBeGreaterThan(2000);
  });
});

describe("ExactPencil", () => {
  /** The terms x(i) solve B x(0) = 0, A x(0) + B x(1) = given, and A x(i) + B x(i+1) = 0 after that. */
  function expectSeries(terms: Rows, a: Rows, b: Rows, given: Fraction[]): void {
    const zeros = given.map(() => F.zero);
    const sums = terms.map((x, i) => a.map((row, k) => dot(row, terms[i - 1] ?? zeros).add(dot(b[k], x))));
    expect(text(sums)).toBe(text(terms.map((_, i) => (i === 1 ? given : zeros))));
  }

  it("gives both series after column replacements and general updates, and recovers from a refusal", () => {
    let recoveries = 0;
    for (let seed = 0; seed < 40; seed++) {
      const draw = seeded(seed);
      const size = 2 + (seed % 4);
      let a = tabulate(size, () => sparseVector(size, draw, 1));
      let b = tabulate(size, () => sparseVector(size, draw));
      const pencil = new ExactPencil(columnsOf(a, b), new Run());
      let valid = pencil.factorize();
      for (let step = 0; step < 12; step++) {
        const replacement = columnStep(a, b, draw);
        const { alpha, beta, w } = step % 4 === 0 ? randomStep(a, b, draw) : replacement;
        a = plusOuter(a, alpha, w);
        b = plusOuter(b, beta, w);
        const before = valid;
        valid =
          step % 4 === 0
            ? pencil.update(alpha, beta, w)
            : pencil.replaceColumn(replacement.column, columnsOf(a, b)[replacement.column]);
        expect(valid).toBe(hasIndexAtMostOne(a, b));
        if (!valid) continue;
        if (!before) recoveries++;
        const given = sparseVector(size, draw, 0);
        expect(pencil.rank).toBe(rankOf(b));
        expectSeries(take(pencil.solution(given), 4), a, b, given);
        expectSeries(take(pencil.multipliers(given), 4), transpose(a), transpose(b), given);
      }
    }
    expect(recoveries).toBeGreaterThan(5);
  });

  it.each([
    [
      "of index 2",
      [
        [1, 0],
        [0, 1],
      ],
      [
        [0, 1],
        [0, 0],
      ],
    ],
    [
      "that is singular for every t",
      [
        [1, 1],
        [2, 2],
      ],
      [
        [1, 1],
        [0, 0],
      ],
    ],
  ])("refuses a pencil %s", (_, a, b) => {
    const pencil = new ExactPencil(columnsOf(wholeRows(a), wholeRows(b)), new Run());
    expect(pencil.factorize()).toBe(false);
    expect(() => pencil.solution([F.one, F.one])).toThrow("no factorization");
  });

  it("factorizes afresh, but seldom, as the updates lengthen its fractions", () => {
    const size = 12;
    const draw = seeded(2);
    const column = (state: number) => exactColumn(size, state, multichainAction(size, state, draw));
    const run = new Run();
    const pencil = new ExactPencil(tabulate(size, column), run);
    pencil.factorize();
    for (let step = 0; step < 400; step++)
      expect(pencil.replaceColumn(step % size, column(step % size))).toBe(true);
    expect(run.factorizations).toBeGreaterThan(1);
    expect(run.factorizations).toBeLessThan(12);
  });

  it("counts its work, and ends a series whose pencil has changed", () => {
    const run = new Run();
    const pencil = new ExactPencil([{ a: [F.one], b: [F.one] }], run);
    pencil.factorize();
    const terms = pencil.solution([F.one]);
    expect(text(take(terms, 4))).toBe("0\n1\n-1\n1");
    pencil.replaceColumn(0, { a: [F.one], b: [F.zero] });
    expect(() => terms.next()).toThrow("has changed");
    expect([run.factorizations, run.rankOneUpdates]).toEqual([1, 1]);
  });
});
