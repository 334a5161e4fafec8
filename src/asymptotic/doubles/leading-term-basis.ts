/**
 * A basis on the index-1 factors in doubles: a pivot is a rank-one update, and signs are those of leading terms. It
 * only proposes. Its signs may be wrong, so it watches for cycles, and ends in any case.
 */
import type { Blocker, Candidate } from "../../simplex/basis.js";
import { tabulate } from "../../support/arrays.js";
import { scramble } from "../../support/random.js";
import type { Run } from "../../support/run.js";
import type { LeontiefStructure } from "../leontief.js";
import { FloatPencil } from "../pencil/float.js";
import { RANKS, type PhasedBasis } from "../phased-basis.js";
import type { PhaseNumber, StandardForm } from "../standard-form.js";
import { FloatSeries, NOISE_SHARE } from "./float-series.js";
import { leastSteps } from "./ratio-test.js";
import { DEPTH, roundedProgram, type RoundedProgram, type RoundedSeries } from "./rounded-program.js";

/** With true signs, Bland's rule takes over before a basis has been met this often. */
const MOST_VISITS = 12;
const MOST_PIVOTS_PER_COLUMN = 50;
/** A pivot that is taken back costs two factorizations. There may be this many, and one for each that is kept. */
const FREE_RETREATS = 50;

export class LeadingTermBasis implements PhasedBasis {
  readonly order = RANKS;
  readonly columns: number[];
  /** Why it can go no further, though the basis may not be optimal. */
  obstacle: "no index-1 factors" | "cycling" | undefined;
  private readonly program: RoundedProgram;
  private readonly pencil: FloatPencil;
  private phase: PhaseNumber = 1;
  private costs!: RoundedSeries;
  private solved: FloatSeries | undefined;
  private leastIndex = false;
  /** The columns that would lead from this basis to one without factors. */
  private readonly barred = new Set<number>();
  private readonly visits = new Map<number, number>();
  private pivots = 0;
  private retreats = 0;

  constructor(
    private readonly form: StandardForm,
    private readonly leontief: LeontiefStructure | undefined,
    private readonly run: Run,
  ) {
    this.columns = [...(leontief ?? form).start];
    this.program = roundedProgram(form, run.tick);
    this.pencil = new FloatPencil(
      this.columns.length,
      (row, g, h) => this.scatter(this.columns[row], g, h),
      run,
    );
    if (!this.pencil.factorize()) this.obstacle = "no index-1 factors";
  }

  begin(phase: PhaseNumber): void {
    this.phase = phase;
    this.costs = this.program.costs(phase);
  }

  needsArtificial(): boolean {
    return this.columns.some(
      (_, row) =>
        this.isArtificial(row) && (this.obstacle !== undefined || this.values().positiveFrom(row) < Infinity),
    );
  }

  /** Goes through the terms of the prices that are zero so far. Unless `all` is set, it stops at the first positive. */
  candidates(all: boolean): Candidate<number>[] {
    const { costs, columns, barred } = this;
    if (this.obstacle || (this.phase === 1 && !this.needsArtificial())) return [];
    this.leastIndex = all;
    const y = new FloatSeries(this.pencil, "multipliers", {
      depth: costs.depth,
      term: (k) => new Float64Array(columns.map((column) => costs.term(k)[column])),
    });
    const basic = new Set(columns);
    let tied = tabulate(this.form.firstArtificial, (j) => j).filter((j) => !basic.has(j) && !barred.has(j));
    const found: Candidate<number>[] = [];
    for (let k = 0; k <= y.depth && tied.length > 0 && (all || found.length === 0); k++) {
      const none = () => new Float64Array(this.program.columns.length);
      const [cost, before] = k === 0 ? [none(), none()] : [costs.term(k - 1), y.term(k - 1)];
      const [now, noise] = [y.term(k), y.noise(k)];
      tied = tied.filter((column) => {
        const { rows, g, h } = this.program.columns[column];
        let price = cost[column];
        for (let i = 0; i < rows.length; i++) price -= before[rows[i]] * g[i] + now[rows[i]] * h[i];
        if (Math.abs(price) <= noise + NOISE_SHARE * Math.abs(cost[column])) return true;
        if (price > 0) found.push({ column, price });
        return false;
      });
    }
    if (found.length === 0 && barred.size > 0) this.obstacle = "no index-1 factors";
    return found;
  }

  blockers(column: number): Blocker<number>[] {
    if (this.leontief) return [{ row: this.leontief.rowOf[column], step: 1 }];
    const [g, h, zero] = tabulate(3, () => new Float64Array(this.columns.length));
    this.scatter(column, g, h);
    const rates = new FloatSeries(this.pencil, "solution", {
      depth: DEPTH,
      term: (k) => [h, g].at(k) ?? zero,
    });
    const tied = leastSteps(this.values(), rates, (row) => this.phase === 2 && this.isArtificial(row));
    return this.leastIndex ? tied : tied.slice(0, 1);
  }

  /** Takes the pivot back if the new basis has an index above 1, or looks singular. */
  exchange(row: number, column: number): void {
    const { columns, pencil } = this;
    const leaving = columns[row];
    columns[row] = column;
    this.solved = undefined;
    if (pencil.replaceColumn(row)) return this.noteVisit();
    columns[row] = leaving;
    this.barred.add(column);
    this.run.pivots--;
    if (++this.retreats > FREE_RETREATS + this.pivots || !pencil.factorize())
      this.obstacle = "no index-1 factors";
  }

  private noteVisit(): void {
    this.barred.clear();
    const key = this.columns.reduce((sum, column) => sum + scramble(column + 1), 0);
    const visits = (this.visits.get(key) ?? 0) + 1;
    this.visits.set(key, visits);
    if (visits > MOST_VISITS || ++this.pivots > MOST_PIVOTS_PER_COLUMN * this.form.columns.length)
      this.obstacle = "cycling";
  }

  private isArtificial(row: number): boolean {
    return this.columns[row] >= this.form.firstArtificial;
  }

  private values(): FloatSeries {
    return (this.solved ??= new FloatSeries(this.pencil, "solution", this.program.rightSide));
  }

  private scatter(column: number, intoG: Float64Array, intoH: Float64Array): void {
    const { rows, g, h } = this.program.columns[column];
    for (let k = 0; k < rows.length; k++) {
      intoG[rows[k]] = g[k];
      intoH[rows[k]] = h[k];
    }
  }
}
