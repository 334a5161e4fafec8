/**
 * Pan's basis for A x = b, x >= 0: any independent columns whose span holds b, however few.
 *
 * It keeps their triangular form and solves with it. A has columns of length 1, which the tolerances rely on.
 */
import { addScaled, norm } from "../../../../linalg/flat-vectors.js";
import { reducedCosts, shortfall } from "../../../../linalg/sparse/matrix.js";
import type { TriangularForm } from "../../../../linalg/triangular-form.js";
import { gather, maxAbs } from "../../../../support/arrays.js";
import type { Run } from "../../../../support/run.js";
import { tally, type Counter } from "../../../method.js";
import { AT_LOWER, BASIC, type BasisStatuses, type Problem } from "../../../problem.js";

const FEASIBILITY = 1e-9;
const PIVOT = 1e-8;
/** Entries below this share of the largest in their vector are rounding. */
const NOISE = 1e-15;
const DELETIONS_BETWEEN_REBUILDS = 200;

export class DeficientBasis {
  /** The basic columns, by position. */
  readonly members: number[] = [];
  readonly isBasic: Uint8Array;
  /** A factor on every tolerance. */
  slack = 1;
  private deletions = 0;

  /** `factors` must be those of `members`. */
  constructor(
    readonly problem: Problem,
    readonly factors: TriangularForm,
    readonly run: Run,
    members: readonly number[] = [],
  ) {
    this.isBasic = new Uint8Array(problem.matrix.columns);
    for (const j of members) this.enlist(j);
  }

  get size(): number {
    return this.members.length;
  }

  /** The least pivot, and the least tail that counts as nonzero. */
  get pivotTolerance(): number {
    return PIVOT * this.slack;
  }

  /** How far below zero a value, or a reduced cost, may be, given the right side or the costs. */
  tolerance(data: Float64Array): number {
    const largest = maxAbs(data);
    return this.slack * (FEASIBILITY * Math.min(1, largest) + 10 * NOISE * largest);
  }

  /** Whether it is time to `rebuild`. */
  get worn(): boolean {
    return this.deletions >= DELETIONS_BETWEEN_REBUILDS;
  }

  /** Dropping the rounding in them keeps the factors sparse. */
  coordinatesOf(j: number): Float64Array {
    const w = this.factors.columnCoordinates(this.problem.matrix, j);
    const noise = NOISE * maxAbs(w);
    for (let k = 0; k < w.length; k++) if (Math.abs(w[k]) < noise) w[k] = 0;
    return w;
  }

  /** Whether the column with these coordinates lies outside the span. */
  hasTail(w: Float64Array): boolean {
    return norm(w, this.size) > this.pivotTolerance * norm(w);
  }

  /** Puts column j last, unless it depends on the others to working precision. */
  append(j: number, w = this.coordinatesOf(j)): boolean {
    const independent = this.factors.addCoordinates(w, NOISE);
    if (independent) this.enlist(j);
    return independent;
  }

  delete(position: number): void {
    this.factors.remove(position);
    this.isBasic[this.members.splice(position, 1)[0]] = 0;
    this.deletions++;
  }

  /** Factorizes afresh, short columns first as they cause least fill. */
  rebuild(): void {
    const { start } = this.problem.matrix;
    const columns = this.members
      .splice(0)
      .sort((j, k) => start[j + 1] - start[j] - (start[k + 1] - start[k]));
    this.factors.clear();
    this.isBasic.fill(0);
    this.deletions = 0;
    for (const j of columns) {
      this.run.tick();
      this.append(j);
    }
  }

  /** Changes the basic entries of x so that A x = b, with one step of refinement. */
  complete(x: Float64Array, b: Float64Array): Float64Array {
    for (let pass = 0; pass < 2; pass++) {
      const change = this.factors.solve(shortfall(b, this.problem.matrix, x));
      this.members.forEach((j, k) => (x[j] += change[k]));
    }
    return x;
  }

  /** The basic solution, by column. */
  point(): Float64Array {
    return this.complete(new Float64Array(this.isBasic.length), this.problem.rowLower);
  }

  /** One y of the many that leave no reduced cost on the basic columns, with one step of refinement. */
  duals(): Float64Array {
    const y = new Float64Array(this.factors.rows);
    for (let pass = 0; pass < 2; pass++)
      addScaled(y, 1, this.factors.solveTransposed(gather(this.reducedCosts(y), this.members)));
    return y;
  }

  reducedCosts(y: Float64Array): Float64Array {
    return reducedCosts(this.problem.cost, this.problem.matrix, y);
  }

  /** The ordinary basis that this is, if it is square. */
  statuses(): BasisStatuses | undefined {
    const { rows, columns } = this.problem.matrix;
    if (this.size < rows) return undefined;
    return Uint8Array.from({ length: columns + rows }, (_, k) => (this.isBasic[k] ? BASIC : AT_LOWER));
  }

  /** Counts an iteration that has just ended. Only a full one is called degenerate, as in the papers. */
  count(stage: Counter, kind: "rankIncreasing" | "full" | "degenerate"): void {
    stage.iterations++;
    tally(stage, kind);
    if (kind === "degenerate") tally(stage, "full");
    if (this.size < this.factors.rows) tally(stage, "deficient");
    stage.counts.basisSize = this.size;
  }

  private enlist(j: number): void {
    this.members.push(j);
    this.isBasic[j] = 1;
  }
}
