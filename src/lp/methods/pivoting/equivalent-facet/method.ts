/**
 * The primal-dual simplex method on the current equivalent facet, and its primal, dual and exterior forms.
 *
 * The exterior form starts from any basis and has no guarantee. Where it stops at an infeasible vertex, a phase 1
 * repairs that, and the walk goes on among feasible vertices.
 */
import { method, type Context, type Counter } from "../../../method.js";
import type { Answer, Problem } from "../../../problem.js";
import { tableauRefusal } from "../../size-limits.js";
import { negativeRows, repair } from "../artificial-free/repair.js";
import { m1 } from "../artificial-free/rules.js";
import { eliminate, phaseOne } from "../tableau/artificials.js";
import { answerOf } from "../tableau/primal-phase.js";
import { onEquations } from "../tableau/setup.js";
import { Tableau } from "../tableau/tableau.js";
import { bestRow, GUIDES, NO_GUIDE, type Guide } from "./guides.js";
import { LevelTableau } from "./level-tableau.js";
import { Walk, type Form } from "./walk.js";

interface WalkVariant {
  readonly name: string;
  readonly form: Form;
  readonly guide: (tableau: LevelTableau, counts: Counter["counts"]) => Guide;
}

/** Walks from the basis of `vertex`, and leaves that at the last basis. */
function walk(
  vertex: Tableau,
  problem: Problem,
  { name, form, guide }: WalkVariant,
  context: Context,
): Answer {
  const counter = context.stage(name);
  const tableau = new LevelTableau(problem, vertex.basic);
  const outcome = new Walk(tableau, guide(tableau, counter.counts), form, counter).finish(context.run);
  vertex.rebuild(tableau.vertexBasis());
  if (outcome && (form !== "exterior" || negativeRows(vertex).length === 0))
    return answerOf(vertex, problem.cost, outcome);
  return (
    repair(vertex, m1, context.stage("artificial-free-m1 phase 1"), context) ??
    walk(vertex, problem, { name, form: "primal", guide }, context)
  );
}

function solve(original: Problem, plan: WalkVariant, outer: Context): Answer {
  return onEquations(original, outer, (equations, problem, context) => {
    const exterior = plan.form === "exterior";
    const vertex = new Tableau(equations).rebuild(equations.slackBasis(!exterior));
    const proof = exterior
      ? eliminate(vertex, context.stage(`${plan.name} first basis`), context)
      : phaseOne(vertex, context.stage(`${plan.name} artificial phase 1`), context);
    return proof ?? walk(vertex, problem, plan, context);
  });
}

const SHARED = {
  family: "pivoting",
  source: "Yan, Fei and Wang, Classical simplex methods for linear programming and their developments",
  presolve: false,
  scale: true,
  refusal: tableauRefusal,
} as const;

export const equivalentFacet = method({
  ...SHARED,
  describe: "Primal-dual tableau simplex that pivots before its ratio test, led by a dual feasible row",
  options: {
    guide: {
      type: "choice",
      choices: ["added-row", "existing-row", "almost-dual", "patched-row"],
      default: "added-row",
      describe: "The row whose ratios choose the entering column",
    },
  },
  solve: (problem, { guide }, context) =>
    solve(problem, { name: "equivalent-facet", form: "primal", guide: GUIDES[guide] }, context),
});

function variant(describe: string, plan: WalkVariant) {
  return method({
    ...SHARED,
    describe,
    options: {},
    solve: (problem, _, context) => solve(problem, plan, context),
  });
}

export const equivalentFacetPrimal = variant("The equivalent-facet method without a guide row", {
  name: "equivalent-facet-primal",
  form: "primal",
  guide: () => NO_GUIDE,
});

export const equivalentFacetDual = variant(
  "The equivalent-facet method through the points of its dual bounds",
  {
    name: "equivalent-facet-dual",
    form: "dual",
    guide: GUIDES["existing-row"],
  },
);

export const equivalentFacetExterior = variant("The equivalent-facet method from an infeasible basis", {
  name: "equivalent-facet-exterior",
  form: "exterior",
  guide: bestRow,
});
