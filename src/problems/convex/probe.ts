/**
 * A search of the region around a point for evidence that the objective is not convex, or not finite. It proves nothing
 * by finding none.
 */
import { along } from "../../linalg/flat-vectors.js";
import type { Problem } from "../../lp/problem.js";
import { seededRandom } from "../../support/random.js";
import { isFeasible, solveLinear, type StageContext } from "./linear.js";
import { compare, type Samples } from "./samples.js";

const CORNER_PAIRS = 4;
const REACH = 10;
/** Of the way to a corner. The boundary itself is spared, since x log x and its like are not finite there. */
const SHARES = [0.999, 0.5, 0.1, 0.01];

/** Samples the lines to some corners of a box around x, and the axes through their mean. Throws what it finds. */
export function probe(problem: Problem, samples: Samples, x: Float64Array, work: StageContext): void {
  const lower = x.map((value, j) => Math.max(problem.lower[j], value - REACH * (1 + Math.abs(value))));
  const upper = x.map((value, j) => Math.min(problem.upper[j], value + REACH * (1 + Math.abs(value))));
  const random = seededRandom(1);
  let middle = x;
  for (let pair = 0; pair < CORNER_PAIRS; pair++) {
    const cost = x.map(() => random() - 0.5);
    for (const sign of [1, -1]) {
      const boxed = { ...problem, lower, upper, cost: cost.map((entry) => sign * entry) };
      const corner = solveLinear(boxed, "probes", work);
      if (corner.status !== "optimal") continue;
      const way = along(corner.x, -1, x);
      for (const share of SHARES) samples.keep(samples.at(along(x, share, way)));
      middle = along(middle, 1 / (2 * CORNER_PAIRS + 1), way);
    }
  }
  const centre = samples.keep(samples.at(middle));
  middle.forEach((value, j) => {
    work.run.tick();
    for (const end of [lower[j], upper[j]]) {
      const points = SHARES.map((share) =>
        middle.map((same, k) => (k === j ? value + share * (end - value) : same)),
      );
      const point = points.find((candidate) => isFeasible(problem, candidate));
      if (point) compare(centre, samples.at(point));
    }
  });
}
