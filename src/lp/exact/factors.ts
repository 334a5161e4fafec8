/**
 * A sparse LU in fractions, which also chooses the basis. Any nonzero pivot is exact, so pivots are chosen for
 * sparsity alone, by Markowitz's count. Columns that depend on others are left out, and rows that remain without a
 * pivot get their own activity: the result is a regular basis whatever was offered.
 */
import { fractions as Q, type Fraction } from "../../algebra/fraction.js";
import { tabulate } from "../../support/arrays.js";
import type { Budget } from "../../support/budget.js";
import type { Tick } from "../../support/run.js";
import { addTimes, sparseDot, type ExactEntry, type ExactProgram } from "./program.js";

interface EliminationStep {
  readonly row: number;
  readonly pivot: Fraction;
  /** The multiples of the pivot row that are added to other rows. */
  readonly multiples: readonly ExactEntry[];
  /** The rest of the pivot row. */
  readonly rest: readonly ExactEntry[];
}

export class ExactFactors {
  /** The variable that is basic in each row. */
  readonly basic: number[];
  /** With `rest` by the rows in which its variables are basic. */
  private readonly steps: EliminationStep[];

  /** As many variables of the first tier as possible become basic, then of the second, and so on. */
  constructor(
    program: ExactProgram,
    tiers: readonly (readonly number[])[],
    private readonly tick: Tick,
    budget?: Budget,
  ) {
    const { rows, columns } = program;
    const active = new ActiveMatrix(program, tiers.flat(), tick);
    const steps: EliminationStep[] = [];
    const rowOf = new Map<number, number>();
    this.basic = tabulate(rows, (i) => columns.length - rows + i);
    for (const tier of tiers) {
      const waiting = new Set(tier);
      for (let place; (place = active.choosePivot(waiting));) {
        const step = active.eliminate(...place);
        steps.push(step);
        budget?.spend(workOf(step, columns.length / rows));
        this.basic[place[0]] = place[1];
        rowOf.set(place[1], place[0]);
      }
    }
    for (const row of active.rows.keys()) steps.push({ row, pivot: Q.neg(Q.one), multiples: [], rest: [] });
    this.steps = steps.map((step) => ({
      ...step,
      rest: step.rest.filter(([j]) => rowOf.has(j)).map(([j, value]) => [rowOf.get(j)!, value]),
    }));
  }

  /** Overwrites b with the solution of B x = b. */
  solve(b: Fraction[]): Fraction[] {
    for (const { row, multiples } of this.steps) {
      this.tick();
      addTimes(b, b[row], multiples);
    }
    for (const { row, pivot, rest } of this.steps.toReversed()) {
      this.tick();
      b[row] = Q.div(Q.sub(b[row], sparseDot(rest, b)), pivot);
    }
    return b;
  }

  /** Overwrites c with the solution of y B = c. */
  solveLeft(c: Fraction[]): Fraction[] {
    for (const { row, pivot, rest } of this.steps) {
      this.tick();
      c[row] = Q.div(c[row], pivot);
      addTimes(c, Q.neg(c[row]), rest);
    }
    for (const { row, multiples } of this.steps.toReversed()) {
      this.tick();
      c[row] = Q.add(c[row], sparseDot(multiples, c));
    }
    return c;
  }
}

/** Of an elimination step, with its share of the solves and the pricing that follow. Long numbers cost more. */
function workOf({ pivot, multiples, rest }: EliminationStep, columnsPerRow: number): number {
  const words = 1 + (pivot.n * pivot.d).toString(16).length / 16;
  return ((multiples.length + 3) * (rest.length + 3) + 3 * columnsPerRow) * words * Math.sqrt(words);
}

/** What is still to be eliminated: the nonzeros by row, and their places by column. */
class ActiveMatrix {
  readonly rows = new Map<number, Map<number, Fraction>>();
  private readonly columns = new Map<number, Set<number>>();

  constructor(
    program: ExactProgram,
    variables: readonly number[],
    private readonly tick: Tick,
  ) {
    for (let i = 0; i < program.rows; i++) this.rows.set(i, new Map());
    for (const j of variables) {
      this.columns.set(j, new Set());
      for (const [i, value] of program.columns[j]) this.put(i, j, value);
    }
  }

  /**
   * The better of the best pivots in the shortest column and in the shortest row. Empty columns cease to be candidates.
   */
  choosePivot(waiting: Set<number>): [row: number, column: number] | undefined {
    this.tick();
    const height = (j: number) => this.columns.get(j)!.size;
    const width = (i: number) => this.rows.get(i)!.size;
    const column = shortest(waiting, (j) => {
      if (height(j) === 0) waiting.delete(j);
      return height(j);
    });
    if (column === undefined) return undefined;
    const row = shortest(this.columns.get(column)!, width)!;
    const fill = (i: number, j: number) => (width(i) - 1) * (height(j) - 1);
    if (fill(row, column) === 0) return [row, column];
    const otherRow = shortest(this.rows.keys(), width)!;
    const other = shortest(this.rows.get(otherRow)!.keys(), (j) => (waiting.has(j) ? height(j) : 0));
    return other !== undefined && fill(otherRow, other) < fill(row, column)
      ? [otherRow, other]
      : [row, column];
  }

  eliminate(row: number, column: number): EliminationStep {
    const entries = this.rows.get(row)!;
    const pivot = entries.get(column)!;
    const rest = [...entries].filter(([j]) => j !== column);
    for (const j of entries.keys()) this.columns.get(j)!.delete(row);
    this.rows.delete(row);
    const multiples = [...this.columns.get(column)!].map((i): ExactEntry => {
      this.tick();
      const target = this.rows.get(i)!;
      const multiple = Q.neg(Q.div(target.get(column)!, pivot));
      this.put(i, column, Q.zero);
      for (const [j, value] of rest) this.put(i, j, Q.add(target.get(j) ?? Q.zero, Q.mul(multiple, value)));
      return [i, multiple];
    });
    return { row, pivot, multiples, rest };
  }

  private put(i: number, j: number, value: Fraction): void {
    if (Q.isZero(value)) {
      this.rows.get(i)!.delete(j);
      this.columns.get(j)!.delete(i);
    } else {
      this.rows.get(i)!.set(j, value);
      this.columns.get(j)!.add(i);
    }
  }
}

/** The first item of least positive length. */
function shortest(items: Iterable<number>, lengthOf: (item: number) => number): number | undefined {
  let best: number | undefined;
  let least = Infinity;
  for (const item of items) {
    const length = lengthOf(item);
    if (length === 1) return item;
    if (length > 0 && length < least) [best, least] = [item, length];
  }
  return best;
}
