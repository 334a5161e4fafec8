import { actionRows, family, type Parameter, type GeneratedRow } from "./family.js";

const MOVES = [
  ["N", 0, -1],
  ["E", 1, 0],
  ["S", 0, 1],
  ["W", -1, 0],
] as const;

const parameters = {
  side: { describe: "cells along a side", kind: "count", default: 10, least: 2 },
  slip: { describe: "chance of slipping to a side", kind: "probability", default: 0.2, range: [0.05, 0.4] },
} as const satisfies Record<string, Parameter>;

/** All cells but the far corner. A move into a wall stays put. */
function* walk(side: number, slip: number, reward: number): Generator<GeneratedRow> {
  const clamp = (coordinate: number) => Math.max(0, Math.min(side - 1, coordinate));
  for (let cell = 0; cell < side * side - 1; cell++) {
    const [x, y] = [cell % side, Math.floor(cell / side)];
    const towards = (dx: number, dy: number) => `${clamp(x + dx)}_${clamp(y + dy)}`;
    for (const [action, dx, dy] of MOVES) {
      yield* actionRows(towards(0, 0), action, reward, [
        [towards(dx, dy), 1 - slip],
        [towards(dy, dx), slip / 2],
        [towards(-dy, -dx), slip / 2],
      ]);
    }
  }
}

function mostTransitions({ side, slip }: { side: number; slip: number }): number {
  return side * side * MOVES.length * ((slip < 1 ? 1 : 0) + (slip > 0 ? 2 : 0));
}

export const grid = family({
  describe: "cross a slippery grid to its far corner, at a cost of 1 a step",
  parameters,
  stateCount: ({ side }) => side * side,
  mostTransitions,
  *rows({ side, slip }) {
    const goal = `${side - 1}_${side - 1}`;
    yield* walk(side, slip, -1);
    yield [goal, "stay", goal, 1, 0];
  },
});

export const restartingGrid = family({
  describe: "cross a slippery grid whose far corner pays 1 and restarts",
  parameters,
  stateCount: ({ side }) => side * side,
  mostTransitions,
  *rows({ side, slip }) {
    yield* walk(side, slip, 0);
    yield [`${side - 1}_${side - 1}`, "restart", "0_0", 1, 1];
  },
});
