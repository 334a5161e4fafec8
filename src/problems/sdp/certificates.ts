/**
 * Certificates of infeasibility from iterates. An iterate only tends to one, so entries that are vanishing are
 * set to zero, at several thresholds, before the checker sees it.
 */
import { dot } from "../../linalg/flat-vectors.js";
import { maxAbs } from "../../support/arrays.js";
import { refutesDual, refutesPrimal } from "./check.js";
import { frobenius, type SparseSdp } from "./program.js";

const THRESHOLDS = [0, 1e-12, 1e-6];

/** From a Y that grows without bound. */
export function primalCertificate(program: SparseSdp, Y: Float64Array): Float64Array | undefined {
  const largest = maxAbs(Y);
  const without = (floor: number) =>
    program.blocks.map(
      (y, n) =>
        y.map((entry, k) =>
          Math.min(Math.abs(entry), y[(k % n) * (n + 1)], y[Math.floor(k / n) * (n + 1)]) > floor ? entry : 0,
        ),
      Y,
    );
  for (const threshold of THRESHOLDS) {
    const ray = without(threshold * largest);
    const gain = dot(program.F0, ray);
    if (refutesPrimal(program, ray)) return ray.map((entry) => entry / gain);
  }
  return undefined;
}

/** From the multipliers of the least infeasible Y. */
export function dualCertificate(program: SparseSdp, x: Float64Array): Float64Array | undefined {
  const weights = x.map(
    (value, i) => Math.abs(value) * (frobenius(program.matrices[i]) + Math.abs(program.c[i])),
  );
  const largest = maxAbs(weights);
  for (const threshold of THRESHOLDS) {
    const ray = x.map((value, i) => (weights[i] > threshold * largest ? value : 0));
    const gain = -dot(program.c, ray);
    if (refutesDual(program, ray)) return ray.map((entry) => entry / gain + 0);
  }
  return undefined;
}
