/**
 * The exact answer to a program. A method's answer serves only as a start: the status and every number come from
 * the simplex method in fractions, and are checked against the user's own numbers before they are returned.
 */
import { dot, formatFraction, fractions, toDouble, type Fraction } from "../../algebra/fraction.js";
import { primalSimplex } from "../../simplex/primal.js";
import type { Budget } from "../../support/budget.js";
import type { Run } from "../../support/run.js";
import type { Counter } from "../method.js";
import type { Lp } from "../model.js";
import { byName, namedBasis, NO_VALUES, type Findings } from "../naming.js";
import type { Answer } from "../problem.js";
import type { ByName, Certificate } from "../results.js";
import { ExactBasis } from "./basis.js";
import { holds } from "./check.js";
import { exactProgram, type ExactProgram, type Proof } from "./program.js";
import { startFrom } from "./start.js";

export function prove(lp: Lp, answer: Answer, counter: Counter, run: Run, budget?: Budget): Findings {
  const program = exactProgram(lp, run.tick);
  const basis = new ExactBasis(program, startFrom(lp.problem, answer), counter, run.tick, budget);
  const proof = basis.proof(primalSimplex(basis, run));
  if (!holds(program, proof, run.tick)) {
    return { status: "failed", reason: "the exact answer did not pass its check", ...NO_VALUES };
  }
  return {
    status: proof.status,
    ...valuesOf(lp, program, proof, toDouble),
    ...(proof.status === "optimal" && { basis: namedBasis(lp, basis.statuses()) }),
    exact: valuesOf(lp, program, proof, formatFraction),
  };
}

interface NamedValues<Value> {
  readonly objective: Value | null;
  readonly variables: ByName<Value>;
  readonly duals: ByName<Value>;
  readonly reducedCosts: ByName<Value>;
  readonly certificate?: Certificate<Value>;
}

/** In the user's names and sense. */
function valuesOf<Value>(
  { variables, constraints, sense }: Lp,
  { cost, constant }: ExactProgram,
  proof: Proof,
  write: (value: Fraction) => Value,
): NamedValues<Value> {
  const ofVariables = (z: Fraction[]) => byName(variables, (j) => write(z[j]));
  const ofConstraints = (z: Fraction[]) => byName(constraints, (i) => write(z[variables.length + i]));
  switch (proof.status) {
    case "optimal": {
      const signed = (value: Fraction) => (sense === "maximize" ? fractions.neg(value) : value);
      const multipliers = proof.multipliers.map(signed);
      return {
        objective: write(signed(fractions.add(dot(cost, proof.point), constant))),
        variables: ofVariables(proof.point),
        duals: ofConstraints(multipliers),
        reducedCosts: ofVariables(multipliers),
      };
    }
    case "infeasible":
      return { ...NO_VALUES, certificate: { kind: "farkas", values: ofConstraints(proof.multipliers) } };
    case "unbounded":
      return {
        ...NO_VALUES,
        variables: ofVariables(proof.point),
        certificate: { kind: "ray", values: ofVariables(proof.ray) },
      };
  }
}
