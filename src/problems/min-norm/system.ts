/** A system of equations, checked, and its independent part in the form Q'x = c with orthonormal rows. */
import { addCombination, dot } from "../../linalg/flat-vectors.js";
import { TallBasis } from "../../linalg/tall-basis.js";
import { tabulate } from "../../support/arrays.js";
import { InputError } from "../../support/errors.js";
import type { Tick } from "../../support/run.js";
import { finiteNumbers, ILL_CONDITIONED, someOf } from "../norm-problem.js";
import type { LinearSystem } from "./results.js";

export interface CheckedSystem {
  readonly rows: readonly Float64Array[];
  readonly rhs: Float64Array;
  readonly names: readonly string[];
}

export function systemOf(given: LinearSystem): CheckedSystem {
  if (!Array.isArray(given?.matrix) || given.matrix.length === 0) {
    throw new InputError("the system must have a matrix with a row for each equation");
  }
  const rows = given.matrix.map((row: ArrayLike<number>, i) => finiteNumbers(row, `equation ${i + 1}`));
  const rhs = finiteNumbers(given.rhs, "rhs");
  const unknowns = rows[0].length;
  if (unknowns === 0) throw new InputError("the system has no unknowns");
  const ragged = rows.findIndex((row) => row.length !== unknowns);
  if (ragged >= 0) {
    throw new InputError(
      `equation ${ragged + 1} has ${rows[ragged].length} coefficients, but the first has ${unknowns}`,
    );
  }
  if (rhs.length !== rows.length)
    throw new InputError(`rhs has ${rhs.length} entries for ${rows.length} equations`);
  const names: unknown = given.names ?? tabulate(unknowns, (j) => `x${j + 1}`);
  if (!Array.isArray(names) || names.length !== unknowns || new Set(names.map(String)).size !== unknowns) {
    throw new InputError(`names must be a list of ${unknowns} different names`);
  }
  return { rows, rhs, names: names.map(String) };
}

export class IndependentPart {
  readonly basis = new TallBasis();
  readonly rhs: Float64Array;
  /** For each equation that depends on earlier ones, a y with y A = 0. */
  readonly dependencies = new Map<number, Float64Array>();
  private readonly kept: number[] = [];

  constructor(
    private readonly system: CheckedSystem,
    tick: Tick,
  ) {
    system.rows.forEach((row, i) => {
      tick();
      const shares = this.basis.add(row);
      if (shares === undefined) this.kept.push(i);
      else this.dependencies.set(i, this.byEquation(shares).fill(-1, i, i + 1));
    });
    this.rhs = this.basis.solveRTransposed(this.kept.map((i) => system.rhs[i]));
  }

  /** x, moved as little as it takes to remove its residuals in the independent equations. */
  corrected(x: Float64Array): Float64Array {
    const { rows, rhs } = this.system;
    const step = this.basis.solveRTransposed(this.kept.map((i) => rhs[i] - dot(rows[i], x)));
    return addCombination(x.slice(), this.basis.vectors, step);
  }

  /** Multipliers of the rows of Q' as multipliers of the user's equations. */
  restore(u: Float64Array): Float64Array {
    return this.byEquation(this.basis.solveR(u));
  }

  warnings(): string[] {
    const numbers = (equations: number[]) => someOf(equations.map((i) => String(i + 1)));
    const dependent = [...this.dependencies.keys()];
    const near = this.kept.filter((_, k) => this.basis.magnifications[k] > ILL_CONDITIONED);
    return [
      dependent.length > 0 &&
        `the matrix has rank ${this.kept.length}; the left sides of these equations follow from earlier ones: ${numbers(dependent)}`,
      near.length > 0 &&
        `these equations nearly follow from earlier ones, so small changes in the data can move the solution far: ${numbers(near)}`,
    ].filter((warning) => warning !== false);
  }

  private byEquation(values: Float64Array): Float64Array {
    const all = new Float64Array(this.system.rows.length);
    values.forEach((value, k) => (all[this.kept[k]] = value));
    return all;
  }
}
