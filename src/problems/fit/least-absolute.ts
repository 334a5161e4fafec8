/**
 * The least absolute deviations of f from the span of orthonormal columns Q, by the dual program: maximise f w
 * subject to Q'w = 0 and -1 <= w <= 1.
 *
 * With many rows, a fit to a sample already tells the signs of most residuals (Portnoy and Koenker, The Gaussian
 * hare and the Laplacian tortoise). Their w are held at those signs, and only the rows near the fit take part. If a
 * held sign turns out wrong, twice as many take part, and in the end all. So the answer is that of the whole program.
 */
import { addCombination, dot, norm } from "../../linalg/flat-vectors.js";
import type { Counter } from "../../lp/method.js";
import { firstBasis } from "../../lp/methods/active-set/first-basis.js";
import { matrixOfRows } from "../../lp/methods/active-set/full-matrix.js";
import { L1Descent, type L1Rule } from "../../lp/methods/active-set/l1/descent.js";
import type { Answer } from "../../lp/problem.js";
import { gather, tabulate } from "../../support/arrays.js";
import { seededRandom } from "../../support/random.js";
import type { Tick } from "../../support/run.js";
import type { Approximation } from "./results.js";

/** A sample is fitted first if there are at least this many rows for each column. */
const MANY = 500;
/** The share of its terms by which a residual may have the wrong sign. */
const NOISE = 1e-15;

export class LeastAbsolute {
  /** The fit so far, and the rows that it meets exactly. */
  private coordinates: Float64Array;
  private exact: number[] = [];

  constructor(
    private readonly q: readonly Float64Array[],
    private readonly f: Float64Array,
    private readonly rule: L1Rule,
    private readonly counter: Counter,
    private readonly tick: Tick,
  ) {
    this.coordinates = new Float64Array(q.length);
  }

  solve(): Approximation {
    const { q, f } = this;
    const screened = q.length > 0 && f.length > MANY * q.length ? this.screen() : undefined;
    if (screened !== undefined) return { status: "optimal", coordinates: this.coordinates, duals: screened };
    const duals = new Float64Array(f.length);
    const end = this.solveFor(
      tabulate(f.length, (i) => i),
      duals,
    );
    if (end.status === "optimal") return { status: "optimal", coordinates: this.coordinates, duals };
    return "reason" in end ? end : { status: "failed", reason: "rounding errors left no pivot" };
  }

  /** The optimal w, if a part of the rows is enough to find it. */
  private screen(): Float64Array | undefined {
    const { q, f } = this;
    const size = (f.length * Math.sqrt(q.length)) ** (2 / 3);
    const random = seededRandom(1);
    const sample = [...new Set(tabulate(Math.ceil(size), () => Math.floor(random() * f.length)))];
    this.solveFor(sample, new Float64Array(f.length));
    const lengths = rowLengths(q);
    for (let share = (3 * size) / f.length; share < 0.6; share *= 2) {
      const residuals = this.residuals();
      const distance = (i: number) => Math.abs(residuals[i]) / lengths[i] || 0;
      const near = Float64Array.from(sample, distance).sort()[Math.floor(share * sample.length)];
      const w = new Float64Array(f.length);
      const rows: number[] = [];
      for (let i = 0; i < f.length; i++) {
        if (distance(i) <= near) rows.push(i);
        else w[i] = Math.sign(residuals[i]);
      }
      if (this.solveFor(rows, w).status === "optimal" && this.signsHold(w, rows, lengths)) return w;
    }
    return undefined;
  }

  /** Finds w on some rows, while it stays as it is on the others. An optimum becomes the fit so far. */
  private solveFor(chosen: readonly number[], w: Float64Array): Answer {
    const { q, f, exact, tick } = this;
    const rows = exact.concat(chosen.filter((i) => !exact.includes(i)));
    for (const i of rows) w[i] = 0;
    const rhs = Float64Array.from(q, (column) => -dot(column, w));
    const matrix = matrixOfRows(
      q.map((column) => gather(column, rows)),
      rows.length,
    );
    const basis = exact.length === q.length ? [...exact.keys()] : firstBasis(matrix, tick).basis;
    if (basis.length < q.length && norm(rhs) > 0) return { status: "failed", reason: "too few rows" };
    const [lower, upper] = [-1, 1].map((bound) => new Float64Array(rows.length).fill(bound));
    const box = { matrix, cost: gather(f, rows).map((entry) => -entry), rhs, lower, upper };
    const descent = new L1Descent(box, basis, this.rule, tick);
    const end = descent.solve(this.counter);
    if (end.status !== "optimal") return end;
    this.coordinates = end.y.map((y) => -y);
    this.exact = descent.vertex.basis.map((k) => rows[k]);
    rows.forEach((i, k) => (w[i] = end.x[k]));
    return end;
  }

  private signsHold(w: Float64Array, free: readonly number[], lengths: Float64Array): boolean {
    const residuals = this.residuals();
    for (const i of [...free, ...this.exact]) residuals[i] = 0;
    const reach = norm(this.coordinates);
    for (let i = 0; i < w.length; i++) {
      if (w[i] * residuals[i] < -NOISE * (Math.abs(this.f[i]) + reach * lengths[i])) return false;
    }
    return true;
  }

  private residuals(): Float64Array {
    return addCombination(this.f.slice(), this.q, this.coordinates, -1);
  }
}

/** How far each row's residual can move when the coordinates move by 1. */
function rowLengths(q: readonly Float64Array[]): Float64Array {
  const squares = new Float64Array(q[0].length);
  for (const column of q) for (let i = 0; i < column.length; i++) squares[i] += column[i] * column[i];
  return squares.map(Math.sqrt);
}
