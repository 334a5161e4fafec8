/**
 * Dual affine scaling with a power: maximise b y over s = c - A'y > 0, along the dy with A S^-power A' dy = b.
 * The primal estimate x = -S^-power ds meets A x = b, and is nonnegative in the limit.
 *
 * Unless the start is feasible, an artificial variable with a large cost is added to every slack. It leaves for good
 * once a step can take it alone to zero.
 */
import { NormalEquations } from "../../../../linalg/cholesky/normal-equations.js";
import { project } from "../../../../linalg/cholesky/projection.js";
import { addScaled, dot, joined } from "../../../../linalg/flat-vectors.js";
import { withSlackRow } from "../../../../linalg/sparse/build.js";
import { reducedCosts } from "../../../../linalg/sparse/matrix.js";
import { maxAbs } from "../../../../support/arrays.js";
import { primalSize, type InteriorProgram } from "../program.js";
import type { Estimate } from "./primal.js";
import { CLEAR_LEAD, GROWTH, raisedPenalty, safeShare } from "./safeguards.js";

/** The first artificial, over the largest cost; and its first cost, over the likely sum of x. */
const OVERSIZE = 100;
const PENALTY = 100;

export class DualIterate {
  /** While there is an artificial, it is the last of s, and its negative the last of y. Its cost is the last of b. */
  y: Float64Array;
  s: Float64Array;
  private b: Float64Array;
  private equations: NormalEquations;
  private dy: Float64Array = new Float64Array(0);
  private ds: Float64Array = new Float64Array(0);

  /** The program has neither upper bounds nor free columns. */
  constructor(
    private readonly program: InteriorProgram,
    start: Float64Array = new Float64Array(program.matrix.rows),
  ) {
    const { matrix, cost, b, equations } = program;
    const slack = reducedCosts(cost, matrix, start);
    [this.y, this.s, this.b, this.equations] = [start.slice(), slack, b, equations];
    if (slack.every((entry) => entry > 0)) return;
    const artificial = OVERSIZE * (maxAbs(slack) || 1);
    this.y = joined(start, [-artificial]);
    this.s = Float64Array.from([...slack, 0], (entry) => entry + artificial);
    this.b = joined(b, [PENALTY * cost.length * primalSize(program)]);
    this.equations = new NormalEquations(withSlackRow(matrix), equations.tick);
  }

  /** One factorization, which gives the direction and the primal estimate. Its negative entries are cut to zero. */
  computeDirection(power: number): Estimate {
    const { equations, s, program } = this;
    const { rows, columns } = program.matrix;
    equations.update(s.map((slack) => slack ** -power));
    const { x, y } = project(equations, this.b, undefined, 0);
    this.dy = y;
    this.ds = x.map((value, j) => -value / equations.weight[j]);
    return {
      x: x.subarray(0, columns).map((value) => Math.max(0, value)),
      y: this.y.slice(0, rows),
      s: s.slice(0, columns),
      gap: x.reduce((sum, value, j) => sum + Math.abs(value) * s[j], 0),
      violation: x.reduce((most, value) => Math.max(most, -value), 0) / (maxAbs(program.b) || 1),
    };
  }

  /** Goes a share `gamma` of the way to the boundary. It is false if no move is possible. */
  step(gamma: number, estimate: Estimate): boolean {
    const { y, s, dy, ds, b, program } = this;
    const { rows, columns } = program.matrix;
    const reach = s.map((slack, j) => (ds[j] < 0 ? -slack / ds[j] : Infinity));
    const others = reach.subarray(0, columns).reduce((least, length) => Math.min(least, length), Infinity);
    const own = s.length > columns ? reach[columns] : Infinity;
    const leaves = own < CLEAR_LEAD * others;
    const share = Math.min(gamma, safeShare(estimate, dot(program.b, y)));
    const fastest = maxAbs(ds.map((change, j) => change / s[j]));
    const length = leaves ? own : Math.min(share * Math.min(own, others), GROWTH / fastest);
    if (!(length > 0 && length < Infinity)) return false;
    addScaled(y, length, dy);
    addScaled(s, length, ds);
    if (leaves)
      [this.y, this.s, this.b, this.equations] = [
        y.slice(0, rows),
        s.slice(0, columns),
        program.b,
        program.equations,
      ];
    else if (s.length > columns) b[rows] = raisedPenalty(b[rows], s[columns], estimate);
    return true;
  }
}
