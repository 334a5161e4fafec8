/**
 * Checks a proof against the program, with no tolerance and no knowledge of bases.
 *
 * If the multipliers are d = cost - y [A  -I], then cost z = d z for every feasible z, and d z is at least the sum
 * of each multiplier times the bound that its sign selects. A point that reaches that sum is optimal. With no cost, a
 * positive sum shows that there is no feasible z.
 */
import { dot, fractions as Q, type Fraction } from "../../algebra/fraction.js";
import type { Tick } from "../../support/run.js";
import { residual, sparseDot, violation, zeros, type ExactProgram, type Proof } from "./program.js";

export function holds(program: ExactProgram, proof: Proof, tick: Tick): boolean {
  const { cost, lower, upper } = program;
  const keepsRows = (z: Fraction[]) => residual(program, z, tick).every((value) => Q.isZero(value));
  const feasible = (z: Fraction[]) =>
    keepsRows(z) && z.every((value, j) => violation(program, j, value) === 0);
  switch (proof.status) {
    case "optimal": {
      const floor = lowerBound(program, cost, proof.multipliers, tick);
      return feasible(proof.point) && floor !== undefined && floor.equals(dot(cost, proof.point));
    }
    case "infeasible":
      return Q.sign(lowerBound(program, zeros(cost.length), proof.multipliers, tick) ?? Q.zero) > 0;
    case "unbounded": {
      const { point, ray } = proof;
      const open = ray.every(
        (rate, j) => Q.isZero(rate) || (Q.sign(rate) > 0 ? upper : lower)[j] === undefined,
      );
      return feasible(point) && keepsRows(ray) && open && Q.sign(dot(cost, ray)) < 0;
    }
  }
}

/** The bound on cost z that the multipliers prove, if they prove one. */
function lowerBound(
  { rows, columns, lower, upper }: ExactProgram,
  cost: readonly Fraction[],
  multipliers: readonly Fraction[],
  tick: Tick,
): Fraction | undefined {
  const y = multipliers.slice(columns.length - rows);
  const bounds: Fraction[] = [];
  for (let j = 0; j < columns.length; j++) {
    tick();
    const bound = Q.isZero(multipliers[j]) ? Q.zero : (Q.sign(multipliers[j]) > 0 ? lower : upper)[j];
    if (bound === undefined || !Q.add(multipliers[j], sparseDot(columns[j], y)).equals(cost[j]))
      return undefined;
    bounds.push(bound);
  }
  return dot(multipliers, bounds);
}
