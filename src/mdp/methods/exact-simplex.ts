/** The simplex loop with every price exact from the start: as a rational function, or as a Laurent series. */
import { leadingTerm, type LaurentTerm } from "../../algebra/rational-function.js";
import { RationalBasis } from "../../asymptotic/rational-basis.js";
import { SeriesBasis } from "../../asymptotic/series-basis.js";
import type { Basis } from "../../simplex/basis.js";
import { primalSimplex } from "../../simplex/primal.js";
import { Prices, type PricedPolicy } from "../proof/prices.js";
import { exactProgram } from "./asymptotic-program.js";
import { myopicPolicy } from "./strategies/myopic.js";
import type { Task } from "./task.js";

export function rationalSimplex(task: Task): PricedPolicy {
  const basis = new RationalBasis(...basisArguments(task));
  return solveOn(task, basis, (choice) => leadingTerm(basis.price(choice)));
}

export function seriesSimplex(task: Task): PricedPolicy {
  const basis = new SeriesBasis(...basisArguments(task));
  return solveOn(task, basis, (choice) => basis.price(choice).leadingTerm());
}

function basisArguments({ tables, criterion, run }: Task) {
  run.enter("pivoting");
  const options = { maxOrder: criterion.lastOrder };
  return [exactProgram(tables, criterion), myopicPolicy(tables), run, options] as const;
}

function solveOn<T>(
  task: Task,
  basis: Basis<T>,
  leadingTermOf: (choice: number) => LaurentTerm | undefined,
): PricedPolicy {
  primalSimplex(basis, task.run);
  const policy = Int32Array.from(basis.columns);
  const prices = new Prices(task.tables, policy);
  prices.settle((choice) => {
    task.run.tick();
    return prices.decideByLeadingTerm(choice, leadingTermOf(choice), task.criterion.lastOrder);
  });
  return { evaluation: task.evaluate(policy), prices, certainty: "exact" };
}
