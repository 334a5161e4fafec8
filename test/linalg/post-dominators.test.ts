import assert from "node:assert/strict";
import { expect, test } from "vitest";
import { postDominators } from "../../src/linalg/sparse/post-dominators.js";
import { seeded } from "../support/seeded.js";

test("a node post-dominates those that cannot reach an exit without it", () => {
  let proper = 0;
  for (let seed = 0; seed < 500; seed++) {
    const draw = seeded(seed);
    const size = 3 + draw(12);
    const exits = [0, 1].slice(0, 1 + draw(2));
    // One arc leads down, so every node can reach an exit.
    const arcs = Array.from({ length: size }, (_, i) =>
      exits.includes(i)
        ? [i]
        : [Math.max(0, i - 1 - draw(2)), ...Array.from({ length: draw(2) }, () => draw(size))],
    );
    const start = Int32Array.from({ length: size + 1 }, (_, i) => arcs.slice(0, i).flat().length);
    const dominates = postDominators({ size, start, target: Int32Array.from(arcs.flat()) }, exits, () => {});
    for (let d = 0; d < size; d++) {
      for (let i = 0; i < size; i++) {
        const reached = new Set(i === d ? [] : [i]);
        for (const node of reached) for (const next of arcs[node]) if (next !== d) reached.add(next);
        assert.equal(dominates(d, i), !exits.some((exit) => reached.has(exit)), `seed ${seed}`);
        if (d !== i && dominates(d, i)) proper++;
      }
    }
  }
  expect(proper).toBeGreaterThan(1000);
});
