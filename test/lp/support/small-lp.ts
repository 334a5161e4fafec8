/** Small linear programs as dense arrays, and seeded ones with every awkward feature. */
import { LpBuilder } from "../../../src/lp/builder.js";
import { ColumnList } from "../../../src/lp/forms/column-list.js";
import type { Lp } from "../../../src/lp/model.js";
import type { Problem } from "../../../src/lp/problem.js";
import { tabulate } from "../../../src/support/arrays.js";
import { seededRandom } from "../../../src/support/random.js";

/** A number stands for its shortest decimal; text may be a ratio such as "1/3". Bounds may be infinite. */
export type Value = number | string;

export interface SmallLp {
  readonly name: string;
  readonly sense: "minimize" | "maximize";
  readonly cost: readonly Value[];
  readonly constant: Value;
  /** By rows. */
  readonly matrix: readonly (readonly Value[])[];
  readonly lower: readonly Value[];
  readonly upper: readonly Value[];
  readonly rowLower: readonly Value[];
  readonly rowUpper: readonly Value[];
}

/** What is left out is as in: minimise cost x subject to free rows and x >= 0. */
export function smallLp(parts: Partial<SmallLp> & Pick<SmallLp, "cost">): SmallLp {
  const { cost, matrix = [] } = parts;
  return {
    name: "",
    sense: "minimize",
    constant: 0,
    matrix,
    lower: cost.map(() => 0),
    upper: cost.map(() => Infinity),
    rowLower: matrix.map(() => -Infinity),
    rowUpper: matrix.map(() => Infinity),
    ...parts,
  };
}

/** Its variables are x0, x1, ... and its constraints r0, r1, ... */
export function build(small: SmallLp): Lp {
  const builder = new LpBuilder(small.name);
  const terms = (values: readonly Value[]) => values.map((value, j) => [`x${j}`, value] as const);
  small.cost.forEach((_, j) => builder.variable(`x${j}`, { lower: small.lower[j], upper: small.upper[j] }));
  small.matrix.forEach((row, i) =>
    builder.constraint(`r${i}`, terms(row), { lower: small.rowLower[i], upper: small.rowUpper[i] }),
  );
  return builder[small.sense](terms(small.cost), small.constant).build();
}

interface Dice {
  int(from: number, to: number): number;
  chance(probability: number): boolean;
}

const dot = (a: number[], b: number[]) => a.reduce((sum, value, k) => sum + value * b[k], 0);

/**
 * At most `size` rows and columns, all in integers but for some rows in tenths. Each seed plants, or does not
 * plant, a feasible point and feasible duals; about half are optimal. Bounds are never crossed.
 */
export function seededLp(seed: number, size = 7): SmallLp {
  const random = seededRandom(seed);
  const dice: Dice = {
    int: (from, to) => from + Math.floor(random() * (to - from + 1)),
    chance: (probability) => random() < probability,
  };
  const [rows, columns] = [dice.chance(0.03) ? 0 : dice.int(1, size), dice.int(1, size)];
  const matrix = seededMatrix(dice, rows, columns);
  const tightness = dice.chance(0.4) ? 0.85 : 0.3;
  const standard = dice.chance(0.3);
  const point = tabulate(columns, () => (standard ? Math.max(0, dice.int(-2, 4)) : dice.int(-3, 4)));
  const bounds = point.map((value) => (standard ? [0, Infinity] : around(dice, value, tightness, 0.08, 0.2)));
  const feasible = dice.chance(0.65);
  const sides = matrix.map((row) =>
    around(dice, dot(row, point) + (feasible ? 0 : dice.int(-9, 9)), tightness, 0.25, 0.03),
  );
  const cost = dice.chance(0.4) ? boundedCost(dice, matrix, bounds, sides) : point.map(() => dice.int(-5, 5));
  const sign = dice.chance(0.5) ? -1 : 1;
  const divisor = matrix.map(() => (dice.chance(0.1) ? 10 : 1));
  return {
    name: `seed ${seed}`,
    sense: sign > 0 ? "minimize" : "maximize",
    cost: dice.chance(0.03) ? cost.map(() => 0) : cost.map((value) => sign * value + 0),
    constant: dice.chance(0.3) ? dice.int(-20, 20) : 0,
    matrix: matrix.map((row, i) => row.map((value) => value / divisor[i] + 0)),
    lower: bounds.map(([lower]) => lower),
    upper: bounds.map(([, upper]) => upper),
    rowLower: sides.map(([lower], i) => lower / divisor[i] + 0),
    rowUpper: sides.map(([, upper], i) => upper / divisor[i] + 0),
  };
}

/** Some rows are empty or combinations of earlier ones, and some columns empty or multiples of others. */
function seededMatrix({ int, chance }: Dice, rows: number, columns: number): number[][] {
  const density = chance(0.5) ? 0.9 : 0.5;
  const dependence = chance(0.3) ? 0.4 : 0;
  const matrix: number[][] = [];
  for (let i = 0; i < rows; i++) {
    if (i > 0 && chance(dependence)) {
      const [a, b, p, q] = [matrix[int(0, i - 1)], matrix[int(0, i - 1)], int(-2, 2) || 1, int(-1, 1)];
      matrix.push(a.map((value, j) => p * value + q * b[j]));
    } else {
      const empty = chance(0.03);
      matrix.push(tabulate(columns, () => (!empty && chance(density) ? int(-5, 5) : 0)));
    }
  }
  if (chance(0.25)) {
    const [to, from, factor] = [int(0, columns - 1), int(0, columns - 1), int(-1, 2)];
    for (const row of matrix) row[to] = factor * row[from];
  }
  return matrix;
}

/** Bounds that hold `value`: fixed, free, boxed or one-sided. */
function around(
  { int, chance }: Dice,
  value: number,
  tightness: number,
  fixed: number,
  free: number,
): number[] {
  const gap = () => (chance(tightness) ? 0 : int(1, 5));
  if (chance(fixed)) return [value, value];
  if (chance(free)) return [-Infinity, Infinity];
  if (chance(0.25))
    return chance(0.5) ? [value - gap(), value + int(1, 5)] : [value - int(1, 5), value + gap()];
  return chance(0.55) ? [value - gap(), Infinity] : [-Infinity, value + gap()];
}

/** A cost to minimise for which there are feasible duals. */
function boundedCost({ int }: Dice, matrix: number[][], bounds: number[][], sides: number[][]): number[] {
  const signedMultiplier = ([lower, upper]: number[]) =>
    int(upper < Infinity ? -2 : 0, lower > -Infinity ? 2 : 0);
  const y = sides.map(signedMultiplier);
  return bounds.map((bound, j) =>
    matrix.reduce((sum, row, i) => sum + y[i] * row[j], signedMultiplier(bound)),
  );
}

/** Minimise cost x subject to rows x = b and 0 <= x <= upper, with every entry stored. */
export function equationProblem(
  cost: number[],
  rows: number[][],
  b: number[],
  upper: number[] = [],
): Problem {
  const columns = new ColumnList();
  cost.forEach((price, j) =>
    columns.add(rows.map((row) => row[j]).entries(), price, 0, upper[j] ?? Infinity),
  );
  const sides = Float64Array.from(b);
  return { ...columns.finish(b.length), constant: 0, rowLower: sides, rowUpper: sides };
}
