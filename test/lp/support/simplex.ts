/** The trials that both simplex methods must pass, beyond the conformance suite. Each lists what went wrong. */
import type { BasisStatus } from "../../../src/lp/results.js";
import { solveLp, type LpOptions } from "../../../src/lp/solve.js";
import { seededRandom } from "../../../src/support/random.js";
import { exactly, isOpen, oracle } from "./oracle.js";
import { build, seededLp, type SmallLp, type Value } from "./small-lp.js";
import { faultOf } from "./verify.js";

const PLACES: BasisStatus[] = ["basic", "basic", "lower", "upper", "zero"];

/** Starts from random places, which are seldom a basis, and then again from the basis that was found. */
export function warmStartFaults(options: LpOptions): string[] {
  const faults: string[] = [];
  for (let seed = 0; seed < 300; seed++) {
    const small = seededLp(seed, 9);
    const lp = build(small);
    const random = seededRandom(seed);
    const scatter = (names: readonly string[]) =>
      Object.fromEntries(names.map((name) => [name, PLACES[Math.floor(random() * PLACES.length)]]));
    const start = { variables: scatter(lp.variables), constraints: scatter(lp.constraints) };
    const result = solveLp(lp, { ...options, start });
    const fault = faultOf(small, result, oracle(small));
    if (fault) faults.push(`${small.name}: ${fault}`);
    if (result.status !== "optimal") continue;
    const again = solveLp(lp, { ...options, start: result.basis });
    if (again.stages.some(({ iterations }) => iterations > 0))
      faults.push(`${small.name}: left its optimal basis`);
  }
  return faults;
}

/** Changes the unit of every row and column by up to `digits` powers of ten, which keeps the status and objective. */
export function unitFaults(options: LpOptions, digits: number): string[] {
  const faults: string[] = [];
  for (let seed = 0; seed < 400; seed++) {
    const small = seededLp(seed, 10);
    const truth = oracle(small);
    const { status, reason, objective } = solveLp(build(inOtherUnits(small, seed, digits)), options);
    const best = truth.objective?.valueOf() ?? 0;
    if (status !== truth.status || Math.abs((objective ?? 0) - best) > 1e-6 * (1 + Math.abs(best)))
      faults.push(`${small.name}: ${status} (${reason ?? objective}), not ${truth.status} (${best})`);
  }
  return faults;
}

function inOtherUnits(lp: SmallLp, seed: number, digits: number): SmallLp {
  const random = seededRandom(seed);
  const power = () => Math.round((2 * random() - 1) * digits);
  const [row, column] = [lp.matrix.map(power), lp.cost.map(power)];
  const shifted = (value: Value, by: number) =>
    isOpen(value)
      ? value
      : exactly(value)
          .mul(exactly(`1e${by}`))
          .toFraction();
  return {
    ...lp,
    cost: lp.cost.map((value, j) => shifted(value, column[j])),
    matrix: lp.matrix.map((line, i) => line.map((value, j) => shifted(value, row[i] + column[j]))),
    lower: lp.lower.map((value, j) => shifted(value, -column[j])),
    upper: lp.upper.map((value, j) => shifted(value, -column[j])),
    rowLower: lp.rowLower.map((value, i) => shifted(value, row[i])),
    rowUpper: lp.rowUpper.map((value, i) => shifted(value, row[i])),
  };
}

/** A feasible and bounded program with a few entries in each column, a third of them boxed. */
export function sparseLp(rows: number, seed: number): SmallLp {
  const random = seededRandom(seed);
  const int = (from: number, to: number) => from + Math.floor(random() * (to - from + 1));
  const columns = Array.from({ length: 2 * rows }, (_, j) => j);
  const matrix = Array.from({ length: rows }, (_, i) =>
    columns.map((j) => (j % rows === i || random() < 4 / rows ? int(1, 9) : 0)),
  );
  const middle = matrix.map((line) => line.reduce((sum, entry) => sum + entry, 0));
  return {
    name: `sparse ${seed}`,
    sense: "minimize",
    constant: 0,
    cost: columns.map(() => int(-20, 10)),
    matrix,
    lower: columns.map(() => 0),
    upper: columns.map((j) => (j % 3 === 0 ? 2 : Infinity)),
    rowLower: middle.map((value, i) => (i % 2 === 0 ? value - int(0, 3) : -Infinity)),
    rowUpper: middle,
  };
}
