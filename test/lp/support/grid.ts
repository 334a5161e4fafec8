/** A program whose elimination tree has branches and a trunk, and the ways to share its factorization. */
import type { ParallelStrategy } from "../../../src/linalg/parallel/plan.js";
import { LpBuilder } from "../../../src/lp/builder.js";
import type { Lp } from "../../../src/lp/model.js";
import { seededRandom } from "../../../src/support/random.js";

/** The cheapest way to light a square grid with lamps that each reach a cell and its four neighbours. */
export function gridLp(side: number): Lp {
  const random = seededRandom(side);
  const cells = Array.from({ length: side * side }, (_, k) => [Math.floor(k / side), k % side]);
  const builder = new LpBuilder("grid");
  for (const cell of cells) builder.variable(`x${cell}`, { lower: 0, upper: 1 });
  for (const [i, j] of cells) {
    const near = [
      [i, j],
      [i - 1, j],
      [i + 1, j],
      [i, j - 1],
      [i, j + 1],
    ].filter((cell) => cell.every((k) => k >= 0 && k < side));
    builder.constraint(
      `r${[i, j]}`,
      near.map((cell) => [`x${cell}`, 0.5 + random()] as const),
      { lower: 1 },
    );
  }
  return builder.minimize(cells.map((cell) => [`x${cell}`, 1 + random()] as const)).build();
}

/** Every value of every option under both mappings, the defaults first. */
export const STRATEGIES = (["subtree", "wrap"] as const).flatMap((mapping, m) =>
  (["buffered", "send-forward", "broadcast", "elimination-tree"] as const).map(
    (backward, k): ParallelStrategy => ({
      workers: 2 + ((k + m) % 2),
      factor: k < 2 ? "fan-in" : "fan-out",
      mapping,
      balance: 0.8,
      forward: k % 3 === 0 ? "fan-in" : "elimination-tree",
      backward,
    }),
  ),
);
