/** Motion in two dimensions. */
import { clamp, range } from "./common.js";

/** East, south, west and north, as steps in the row and the column. */
const STEPS = [
  [0, 1],
  [1, 0],
  [0, -1],
  [-1, 0],
];

/** Seeded numbers in [0, 1) by Mulberry32. The walls and the holes, and so the figures, rest on this sequence. */
function mulberry(state) {
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    const once = Math.imul(state ^ (state >>> 15), state | 1);
    const twice = (once + Math.imul(once ^ (once >>> 7), once | 61)) ^ once;
    return ((twice ^ (twice >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** A pendulum is swung up by a weak motor, on a grid of angles and speeds with bilinear interpolation. */
export function pendulum(size, add) {
  const side = Math.round(Math.sqrt(size) / 2) * 2;
  const addChoice = (i, j, torque) => {
    const angle = -Math.PI + (2 * Math.PI * i) / side;
    const speed = -8 + (16 * j) / side;
    const reward = -(angle * angle + 0.1 * speed * speed + 0.001 * torque * torque);
    const nextSpeed = clamp(speed + (15 * Math.sin(angle) + 3 * torque) * 0.05, -8, 8);
    const x = (((angle + nextSpeed * 0.05 + Math.PI) / (2 * Math.PI)) * side + side) % side;
    const y = ((nextSpeed + 8) / 16) * side;
    const [left, below] = [Math.floor(x), Math.min(side - 1, Math.floor(y))];
    [1 - (y - below), y - below].forEach((ofSpeed, up) =>
      [1 - (x - left), x - left].forEach((ofAngle, right) => {
        const chance = ofAngle * ofSpeed;
        if (chance > 0) add(`${i}_${j}`, torque, `${(left + right) % side}_${below + up}`, chance, reward);
      }),
    );
  };
  for (const i of range(0, side - 1))
    for (const j of range(0, side)) for (const torque of [-2, 0, 2]) addChoice(i, j, torque);
}

/** A slippery maze with two goals, in which a quarter of the cells are walls and each step costs 1. */
export function maze(size, add) {
  const side = Math.round(Math.sqrt(size / 0.75));
  const random = mulberry(1);
  const cells = range(0, side * side - 1);
  const isWall = cells.map((cell) => cell > 0 && cell < cells.length - 1 && random() < 0.25);
  const isOpen = (row, column) =>
    Math.min(row, column) >= 0 && Math.max(row, column) < side && !isWall[row * side + column];
  for (const cell of cells.filter((cell) => !isWall[cell])) {
    const [row, column] = [Math.floor(cell / side), cell % side];
    const state = `${row}_${column}`;
    if (row === column && (row === side - 1 || row === side >> 1)) {
      add(state, 0, state, 1, 0);
      continue;
    }
    const ends = STEPS.map(([down, right]) =>
      isOpen(row + down, column + right) ? `${row + down}_${column + right}` : state,
    );
    ends.forEach((end, way) => {
      add(state, way, end, 0.8, -1);
      add(state, way, ends[(way + 1) % 4], 0.1, -1);
      add(state, way, ends[(way + 3) % 4], 0.1, -1);
    });
  }
}

/** A frozen lake with holes and one goal, with the rounded thirds that Gymnasium gives. */
export function lake(size, add) {
  const side = Math.round(Math.sqrt(size));
  const goal = side * side - 1;
  const random = mulberry(2);
  for (const cell of range(0, goal)) {
    const isHole = random() < 0.1 && cell > 0 && cell < side * (side - 2);
    if (isHole || cell === goal) {
      add(cell, 0, cell, 1, 0);
      continue;
    }
    const [row, column] = [Math.floor(cell / side), cell % side];
    const ends = STEPS.map(
      ([down, right]) => clamp(row + down, 0, side - 1) * side + clamp(column + right, 0, side - 1),
    );
    for (const way of range(0, 3)) {
      [0.33333333333333337, 0.3333333333333333, 0.33333333333333337].forEach((chance, k) => {
        const end = ends[(way + k + 3) % 4];
        add(cell, way, end, chance, end === goal ? 1 : 0);
      });
    }
  }
}
