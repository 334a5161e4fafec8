/**
 * A linear program as a sequence of least-norm problems. In units where the box is max |w_j| <= 1, let phi(t) be the
 * least norm of a solution of the equations that costs t. It is convex and piecewise linear, and the optimum is the
 * least t with phi(t) <= 1. Newton's method reaches that from below in finitely many rounds, each of them one path.
 */
import { dot, joined, sumOfMagnitudes } from "../../../../linalg/flat-vectors.js";
import { shortfall } from "../../../../linalg/sparse/matrix.js";
import { maxAbs, tabulate } from "../../../../support/arrays.js";
import type { Tick } from "../../../../support/run.js";
import { method, tally, type Counter } from "../../../method.js";
import type { Answer } from "../../../problem.js";
import { tooManyRowsAndColumns } from "../../size-limits.js";
import { inGrowingBox, type Boxed } from "../boxed.js";
import { NullSpaceForm, MAX_UNKNOWNS } from "./equations.js";
import { PATH_OPTIONS, type PathRules } from "./rules.js";

const MAX_SIZE = MAX_UNKNOWNS / 2;
const MAX_ROUNDS = 100;
/** A norm this far above 1 is inside the box; and the same once Newton's method can do no more. */
const [INSIDE, NEARLY_INSIDE] = [1e-14, 1e-11];

export const minInfNormPath = method({
  family: "active-set",
  describe: "Newton's method on the cost, over least max-norm solutions found by path following",
  source:
    "Earle, Minimum l-infinity norm solutions to finite dimensional algebraic underdetermined linear systems",
  options: PATH_OPTIONS,
  presolve: false,
  scale: true,
  refusal: (problem) => tooManyRowsAndColumns(problem, MAX_SIZE, "is dense"),
  solve(problem, rules, context) {
    const counter = context.stage("min-inf-norm-path");
    return inGrowingBox(problem, context, (box) =>
      new UnitBox(box, rules, counter, context.run.tick).solve(),
    );
  },
});

class UnitBox {
  private readonly half: Float64Array;
  private readonly rows: Float64Array[];
  private readonly rhs: Float64Array;
  private readonly cost: Float64Array;

  constructor(
    private readonly box: Boxed,
    private readonly rules: PathRules,
    private readonly counter: Counter,
    private readonly tick: Tick,
  ) {
    const { matrix, lower, upper } = box;
    const half = (this.half = upper.map((bound, j) => (bound - lower[j]) / 2));
    this.rows = tabulate(matrix.rows, () => new Float64Array(matrix.columns));
    for (let j = 0; j < matrix.columns; j++) {
      for (let e = matrix.start[j]; e < matrix.start[j + 1]; e++)
        this.rows[matrix.index[e]][j] = matrix.value[e] * half[j];
    }
    const middle = lower.map((bound, j) => bound + half[j]);
    this.rhs = shortfall(box.rhs, matrix, middle);
    this.cost = box.cost.map((price, j) => price * half[j]);
  }

  solve(): Answer {
    const { rows, cost, rules, counter } = this;
    const last = rows.length;
    const equations = new NullSpaceForm([...rows, cost], cost.length, this.tick);
    if (!equations.kept.includes(last)) return this.anyPoint(equations.multipliers(cost).slice(0, last));
    // The duals y prove that no point of the box costs less than the level.
    let y = new Float64Array(last);
    let level = -sumOfMagnitudes(cost);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      tally(counter, "paths");
      const rhs = joined(this.rhs, [level]);
      const end = equations.solve(rhs, rules, counter);
      if (end.status !== "optimal") return end;
      const excess = dot(end.u, rhs) - 1;
      const slope = end.u[last];
      const falls = -slope * maxAbs(cost) > 1e-11 && level - excess / slope > level;
      if (excess <= (falls ? INSIDE : NEARLY_INSIDE)) return { status: "optimal", x: this.point(end.x), y };
      if (!falls) return this.anyPoint(y);
      level -= excess / slope;
      y = end.u.slice(0, last).map((entry) => -entry / slope);
    }
    return { status: "limit", reason: `no answer after ${MAX_ROUNDS} paths` };
  }

  /** Without the cost: a Farkas vector, or else a point of the box to go with the given duals. */
  private anyPoint(y: Float64Array): Answer {
    const end = new NullSpaceForm(this.rows, this.cost.length, this.tick).solve(
      this.rhs,
      this.rules,
      this.counter,
    );
    if (end.status !== "optimal") return end;
    return maxAbs(end.x) > 1 + NEARLY_INSIDE
      ? { status: "infeasible", farkas: end.u }
      : { status: "optimal", x: this.point(end.x), y };
  }

  /** In the program's units. What is within rounding of a bound is put on it. */
  private point(w: Float64Array): Float64Array {
    const { lower, upper } = this.box;
    return w.map((entry, j) => {
      if (Math.abs(entry) >= 1 - INSIDE) return entry > 0 ? upper[j] : lower[j];
      return lower[j] + this.half[j] * (1 + entry);
    });
  }
}
