/**
 * An optimum of zero, from the primal rows, the dual rows and the gap as one homogeneous system:
 *
 *     A x = b tau,   A'y + s = c tau,   b y - c x = kappa,   with x, s, tau, kappa >= 0 and y a difference of two.
 *
 * An artificial column makes the centre feasible, and is minimised. By Goldman and Tucker's theorem it can be zero
 * with tau > 0, which gives an optimum, or with kappa > 0, which gives a Farkas vector or a ray.
 */
import { joined, multiple, unitVector } from "../../../../linalg/flat-vectors.js";
import {
  entriesOf,
  fromColumns,
  nonzerosOf,
  withColumn,
  type Entry,
} from "../../../../linalg/sparse/build.js";
import { times, transpose, type SparseMatrix } from "../../../../linalg/sparse/matrix.js";
import { maxAbs, tabulate } from "../../../../support/arrays.js";
import type { Termination, AnswerOrRay } from "../termination.js";
import { lastResort } from "../last-resort.js";
import { primalSize, type InteriorProgram } from "../program.js";
import type { Projective } from "./projective.js";

/** Below this the artificial is zero to the precision of doubles. */
const EXHAUSTED = 1e-25;

export function solvePrimalDual(
  termination: Termination,
  startOn: (matrix: SparseMatrix) => Projective,
): AnswerOrRay {
  const { program } = termination;
  const { rows: m, columns: n } = program.matrix;
  const [primalUnit, dualUnit] = [primalSize(program), maxAbs(program.cost) || 1];
  const iterate = startOn(combinedSystem(program, primalUnit, dualUnit));
  const { x } = iterate;
  const cost = unitVector(x.length, x.length - 1);
  const pointOver = (divisor: number) => ({
    x: multiple(primalUnit / divisor, x.subarray(0, n)),
    s: multiple(dualUnit / divisor, x.subarray(n, 2 * n)),
    y: program.b.map((_, i) => (dualUnit / divisor) * (x[2 * n + i] - x[2 * n + m + i])),
  });
  const [tau, artificial] = [2 * (n + m), x.length - 1];
  while (x[artificial] > EXHAUSTED && !termination.hopeless) {
    const outcome = termination.test(pointOver(1), x[tau]);
    if (outcome) return outcome;
    iterate.computeDirection(cost);
    if (!iterate.step(cost)) break;
  }
  return lastResort(termination, pointOver(x[tau]));
}

/** The columns are x, s, the two parts of y, tau, kappa and the artificial. */
function combinedSystem(program: InteriorProgram, primalUnit: number, dualUnit: number): SparseMatrix {
  const { matrix } = program;
  const { rows: m, columns: n } = matrix;
  const [b, c] = [multiple(1 / primalUnit, program.b), multiple(1 / dualUnit, program.cost)];
  const byRow = transpose(matrix);
  const gapRow = m + n;
  const columns: Entry[][] = [
    ...tabulate(n, (j): Entry[] => [...entriesOf(matrix, j), [gapRow, -c[j]]]),
    ...tabulate(n, (j): Entry[] => [[m + j, 1]]),
    ...[1, -1].flatMap((sign) =>
      tabulate(m, (i): Entry[] => [...entriesOf(byRow, i, sign, m), [gapRow, sign * b[i]]]),
    ),
    nonzerosOf(multiple(-1, joined(b, c))),
    [[gapRow, -1]],
  ];
  const system = fromColumns(
    gapRow + 1,
    columns.map((column) => column.filter(([, value]) => value !== 0)),
  );
  return withColumn(system, times(system, new Float64Array(system.columns).fill(-1)));
}
