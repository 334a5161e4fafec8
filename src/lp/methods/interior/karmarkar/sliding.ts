/**
 * The sliding objective, for an optimum that is only known to lie between two bounds. A phase assumes that it is a
 * third of the way up. Either the cost falls below two thirds of the way, or positive reduced costs prove that guess
 * too low. So each phase leaves at most 2/3 of the range.
 *
 * The program gets an artificial column with a large cost and a large bound on the sum of its variables. If the range
 * closes without an answer, both were too small, and are enlarged.
 */
import { addScaled, dot, joined, multiple } from "../../../../linalg/flat-vectors.js";
import { withColumn, withSlackRow } from "../../../../linalg/sparse/build.js";
import { times, type SparseMatrix } from "../../../../linalg/sparse/matrix.js";
import { maxAbs } from "../../../../support/arrays.js";
import type { Termination, AnswerOrRay } from "../termination.js";
import { completed } from "../last-resort.js";
import { STALLED } from "../loop.js";
import { primalSize, type InteriorProgram } from "../program.js";
import type { Projective } from "./projective.js";

/** How much larger than the data the constants are, in turn. */
const OVERSIZES = [1e2, 1e4, 1e6, 1e8];
/** The range is closed at this share of the cost. */
const CLOSED = 1e-12;

/** The last variable is a fixed share of the sum. Values of the objective are measured in units of it. */
export class ObjectiveBracket {
  low: number;
  high: number;
  /** The point that gave `high`, and the duals that proved `low`. */
  x: Float64Array;
  y: Float64Array;

  constructor(
    private readonly iterate: Projective,
    private readonly cost: Float64Array,
  ) {
    this.low = cost.length * cost.reduce((least, entry) => Math.min(least, entry), 0);
    this.high = this.value();
    [this.x, this.y] = [iterate.x.slice(), iterate.y.slice()];
  }

  /** One phase. It is false if rounding ended it. */
  narrow(): boolean {
    const { iterate } = this;
    const third = (this.high - this.low) / 3;
    const shifted = this.cost.slice();
    shifted[shifted.length - 1] -= this.low + third;
    while (!(this.value() < this.high - third)) {
      iterate.equations.tick();
      if (iterate.computeDirection(shifted).every((reduced) => reduced > 0)) {
        [this.low, this.y] = [this.low + third, iterate.y.slice()];
        return true;
      }
      if (!iterate.step(shifted)) return false;
    }
    [this.high, this.x] = [this.value(), iterate.x.slice()];
    return true;
  }

  private value(): number {
    const { x } = this.iterate;
    return dot(this.cost, x) / x[x.length - 1];
  }
}

export function solveSliding(
  termination: Termination,
  startOn: (matrix: SparseMatrix) => Projective,
): AnswerOrRay {
  const { program } = termination;
  const { matrix, cost } = program;
  const { rows, columns } = matrix;
  const [primalUnit, dualUnit] = [primalSize(program), maxAbs(cost) || 1];
  for (const oversize of OVERSIZES) {
    const size = oversize * primalUnit;
    const penalty = oversize * columns * dualUnit;
    const range = new ObjectiveBracket(startOn(onSimplex(program, size)), joined(cost, [penalty, 0, 0]));
    const isOpen = () => range.high - range.low > CLOSED * (Math.abs(range.high) + dualUnit / size);
    while (isOpen() && range.narrow()) {
      const x = multiple(size / range.x[columns + 2], range.x.subarray(0, columns));
      const outcome = termination.test(completed(program, x, range.y.slice(0, rows)));
      if (outcome) return outcome;
    }
  }
  return STALLED;
}

/** The columns are x in units of `size`, the artificial, the slack of the sum, and the right side negated. */
function onSimplex(program: InteriorProgram, size: number): SparseMatrix {
  const sums = times(program.matrix, new Float64Array(program.matrix.columns).fill(1));
  const lack = addScaled(multiple(1 / size, program.b), -1, sums);
  const bounded = withSlackRow(withColumn(program.matrix, lack));
  const side = joined(multiple(-1 / size, program.b), [-bounded.columns]);
  return withColumn(bounded, side);
}
