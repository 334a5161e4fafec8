/** A system A x = b as the path needs it: its shortest solution, and an orthonormal basis of the null space. */
import { UpdatableQr } from "../../../../linalg/qr.js";
import { tabulate } from "../../../../support/arrays.js";
import type { NoAnswer } from "../../../../support/no-answer.js";
import type { Tick } from "../../../../support/run.js";
import type { Counter } from "../../../method.js";
import { LeastNormPath } from "./path.js";
import type { PathRules } from "./rules.js";

/** Time grows with the cube of the number of unknowns, and memory with its square. */
export const MAX_UNKNOWNS = 2500;

/** The multipliers u have b u = max |x_j|, and the magnitudes in u A sum to 1. */
export type LeastNorm =
  { readonly status: "optimal"; readonly x: Float64Array; readonly u: Float64Array } | NoAnswer;

export class NullSpaceForm {
  /** The rows that do not depend on earlier ones. The others are taken to hold. */
  readonly kept: readonly number[];
  private readonly qr: UpdatableQr;
  private readonly directions: readonly Float64Array[];

  constructor(
    private readonly rows: readonly Float64Array[],
    unknowns: number,
    private readonly tick: Tick,
  ) {
    const qr = (this.qr = new UpdatableQr(unknowns, 1e-12));
    this.kept = [...rows.keys()].filter((i) => {
      tick();
      return qr.add(rows[i]);
    });
    this.directions = tabulate(unknowns - qr.size, (k) => qr.complement(k));
  }

  /** The solution whose largest magnitude is least. */
  solve(rhs: ArrayLike<number>, rules: PathRules, counter: Counter): LeastNorm {
    const start = this.qr.leastNorm(this.kept.map((i) => rhs[i]));
    const end = new LeastNormPath(start, this.directions, rules, this.tick).follow(counter);
    return end.status === "optimal" ? { status: "optimal", x: end.x, u: this.multipliers(end.dual) } : end;
  }

  /** The u for which u A is nearest to v. */
  multipliers(v: Float64Array): Float64Array {
    const u = new Float64Array(this.rows.length);
    this.qr.leastSquares(v).forEach((entry, k) => (u[this.kept[k]] = entry));
    return u;
  }
}
