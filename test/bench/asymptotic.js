/** Programs in t of 100 rows: the default method against rational functions, which take minutes and are run once. */
import { isDeepStrictEqual } from "node:util";
import { parseAsymptotic, solveAsymptotic } from "../../dist/asymptotic.js";
import { generate } from "../../dist/index.js";
import { asymptoticProgram } from "../../dist/mdp/methods/linear-programs.js";
import { fastest, table, target } from "./harness.js";
import { indexOneProgram } from "./index-one-programs.js";

const PROGRAMS = {
  "random MDP": () => asymptoticProgram(generate("random", { states: 100 })),
  "index 1, equations": () => parseAsymptotic(indexOneProgram({ rows: 100, density: 0.01 })),
  "index 1, inequalities": () =>
    parseAsymptotic(indexOneProgram({ rows: 100, density: 0.05, relation: "<=" })),
};

const answerOf = ({ status, objective, variables, duals, reducedCosts }) => [
  status,
  objective,
  variables,
  duals,
  reducedCosts,
];

export function run() {
  const rows = Object.entries(PROGRAMS).map(([program, make]) => {
    const lp = make();
    const [ms] = fastest([() => solveAsymptotic(lp)], { rounds: 2 });
    const [result, rational] = [solveAsymptotic(lp), solveAsymptotic(lp, { method: "rational" })];
    if (!isDeepStrictEqual(answerOf(result), answerOf(rational)))
      throw new Error(`${program}: the answers differ`);
    const { pivots, rankOneUpdates } = result.stats;
    return { program, pivots, updates: rankOneUpdates, ms, "rational ms": rational.stats.solveMs };
  });
  table("Closed forms and the range of validity included", rows);
  for (const row of rows) {
    target(`${row.program}: share of pivots that are rank-one updates`, row.updates / row.pivots, {
      atLeast: 0.9,
    });
    target(`${row.program}: times as fast as rational functions`, row["rational ms"] / row.ms, {
      atLeast: 10,
    });
  }
}
