/**
 * A basis of an integer pencil with exact signs. It solves afresh after every exchange, so it suits a proof, and the
 * few pivots that mend a basis from doubles.
 */
import { signOf, type Sign } from "../../algebra/field.js";
import { bitLength } from "../../algebra/integers.js";
import { degree, leadingCoefficient } from "../../algebra/polynomial.js";
import { rationalFunctions as functions, type RationalFunction } from "../../algebra/rational-function.js";
import type { Blocker, Candidate } from "../../simplex/basis.js";
import { tabulate } from "../../support/arrays.js";
import type { Tick } from "../../support/run.js";
import type { SolvedVector } from "../combination.js";
import { RANKS, type PhasedBasis } from "../phased-basis.js";
import type { FunctionColumn } from "../program.js";
import type { ProvedBasis, ProgramOutcome } from "../proved-basis.js";
import { costsOf, type PhaseNumber, type StandardForm } from "../standard-form.js";
import type { ExactSolver } from "./exact-solver.js";
import { integerPencil, type IntegerPencil } from "./integer-pencil.js";

const MINUS_ONE = functions.neg(functions.one);

/** A solution, with its entries. */
interface Entries<T> {
  readonly vector: SolvedVector<T>;
  readonly entries: readonly T[];
}

export class ProofBasis<T> implements PhasedBasis {
  readonly order = RANKS;
  /** A column to offer alone, if it improves on the first basis: the one that doubles found to be a ray. */
  suggestion: number | undefined;
  private phase: PhaseNumber = 1;
  private costs: readonly RationalFunction[] = [];
  private known: {
    solver?: ExactSolver<T>;
    values?: Entries<T>;
    direction?: Entries<T> & { column: number };
    prices?: Entries<T>;
  } = {};

  /** `columns` must be regular. */
  constructor(
    private form: StandardForm,
    readonly columns: number[],
    private readonly solverFor: (pencil: IntegerPencil) => ExactSolver<T>,
    private readonly tick: Tick,
  ) {}

  /** Gives the place of each column with a negative value to its negative, as a new artificial. Was there one? */
  makeFeasible(): boolean {
    const negative = this.values().entries.flatMap((value, row) => (this.sign(value) < 0 ? row : []));
    const [columns, columnFactors] = [[...this.form.columns], [...this.form.columnFactors]];
    for (const row of negative) {
      const entries = columns[this.columns[row]].entries.map(({ row, value }) => ({
        row,
        value: functions.neg(value),
      }));
      columnFactors.push(columnFactors[this.columns[row]]);
      this.exchange(row, columns.push({ cost: functions.zero, entries }) - 1);
    }
    this.form = { ...this.form, columns, columnFactors };
    return negative.length > 0;
  }

  begin(phase: PhaseNumber): void {
    this.phase = phase;
    this.costs = costsOf(this.form, phase);
    this.known.prices = undefined;
  }

  needsArtificial(): boolean {
    return this.columns.some((_, row) => this.isArtificial(row) && this.sign(this.values().entries[row]) > 0);
  }

  /** They are ranked by the powers of their leading terms, and then roughly by their sizes. */
  candidates(): Candidate<number>[] {
    if (this.phase === 1 && !this.needsArtificial()) return [];
    const found = this.prices().entries.flatMap((price, column) => {
      if (this.sign(price) <= 0) return [];
      const expansion = this.solver().expansion(price)!;
      const { top, bottom } = expansion.term(0);
      const size = bitLength(top) - bitLength(bottom) - bitLength(leadingCoefficient(expansion.denominator));
      return { column, price: (expansion.power - degree(expansion.denominator)) * 2 ** 32 + size };
    });
    const suggested = found.filter(({ column }) => column === this.suggestion);
    return suggested.length > 0 ? suggested : found;
  }

  blockers(column: number): Blocker<number>[] {
    const [values, rates] = [this.values().entries, this.direction(column).entries];
    const rows = [...rates.keys()].filter((row) =>
      this.isHeld(row) ? this.sign(rates[row]) !== 0 : this.sign(rates[row]) > 0,
    );
    const stuck = rows.filter((row) => this.sign(values[row]) === 0);
    if (stuck.length > 0) return stuck.map((row) => ({ row, step: 0 }));
    let least: number[] = [];
    for (const row of rows) {
      const [best] = least;
      const order =
        least.length === 0
          ? -1
          : this.solver().compareRatios(values[row], rates[row], values[best], rates[best]);
      if (order < 0) least = [];
      if (order <= 0) least.push(row);
    }
    return least.map((row) => ({ row, step: 1 }));
  }

  exchange(row: number, column: number): void {
    this.columns[row] = column;
    this.known = {};
    this.suggestion = undefined;
  }

  /** Checks every sign on which the verdict rests, whatever led to it, and throws if one is wrong. */
  proved(verdict: ProgramOutcome): ProvedBasis<T> {
    const values = this.values();
    const prices = this.prices();
    const rates = verdict.status === "unbounded" ? this.direction(verdict.column).entries : undefined;
    const keeps = (entries: readonly T[], sign: Sign) =>
      entries.every(
        (entry, row) => this.sign(entry) === 0 || (this.sign(entry) === sign && !this.isHeld(row)),
      );
    const priced = verdict.status === "unbounded" ? [prices.entries[verdict.column]] : prices.entries;
    const improves = priced.some((price) => this.sign(price) > 0);
    if (!keeps(values.entries, 1) || (rates ? !keeps(rates, -1) || !improves : improves)) {
      throw new Error("the final basis does not show what the simplex claimed");
    }
    return {
      verdict,
      form: this.form,
      columns: this.columns,
      values: values.vector,
      multipliers: () => prices.vector,
      direction: (column) => this.direction(column).vector,
      holdsFrom: this.solver().holdsFrom([...values.entries, ...(rates ?? []), ...priced]),
    };
  }

  private isArtificial(row: number): boolean {
    return this.columns[row] >= this.form.firstArtificial;
  }

  private isHeld(row: number): boolean {
    return this.phase === 2 && this.isArtificial(row);
  }

  private sign(number: T): Sign {
    return signOf(this.solver().expansion(number)?.term(0).top ?? 0n);
  }

  private basicColumns(): FunctionColumn[] {
    return this.columns.map((column) => this.form.columns[column]);
  }

  private solver(): ExactSolver<T> {
    return (this.known.solver ??= this.solverFor(integerPencil(this.basicColumns())));
  }

  private values(): Entries<T> {
    return (this.known.values ??= this.solve(this.form.rightSide));
  }

  private direction(column: number): Entries<T> {
    if (this.known.direction?.column === column) return this.known.direction;
    const given = this.columns.map(() => functions.zero);
    for (const { row, value } of this.form.columns[column].entries) given[row] = value;
    this.known.direction = { ...this.solve(given), column };
    return this.known.direction;
  }

  private solve(given: readonly RationalFunction[]): Entries<T> {
    const vector = this.solver().solve("solution", given);
    return { vector, entries: given.map((_, row) => vector({ entries: [{ row, value: functions.one }] })) };
  }

  /** The multipliers, with the prices of all columns that are not artificial. */
  private prices(): Entries<T> {
    if (this.known.prices) return this.known.prices;
    const costs = this.columns.map((column) => this.costs[column]);
    const solved = this.solver().solve("multipliers", costs);
    // The multiplier of a row with a basic slack is zero, and so is the price of a basic column. Neither needs a test.
    const slack = new Set(
      this.basicColumns().flatMap(({ entries }, k) =>
        entries.length === 1 && functions.isZero(costs[k]) ? entries[0].row : [],
      ),
    );
    const vector: SolvedVector<T> = (given) =>
      solved({ ...given, entries: given.entries.filter(({ row }) => !slack.has(row)) });
    const basic = new Set(this.columns);
    const entries = tabulate(this.form.firstArtificial, (j) => {
      this.tick();
      if (basic.has(j)) return vector({ entries: [] });
      return vector({
        entries: this.form.columns[j].entries,
        constant: functions.neg(this.costs[j]),
        factor: MINUS_ONE,
      });
    });
    return (this.known.prices = { vector, entries });
  }
}
