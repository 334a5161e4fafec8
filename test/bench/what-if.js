/** An edit and the solve after it, against solving the edited model afresh by the default method. */
import { MdpBuilder, solve, WhatIf } from "../../dist/index.js";
import { drawEdit, EDIT_KINDS } from "../support/edits.js";
import { FAMILIES, familyModel } from "../support/families/index.js";
import { fastest, table, target, xorshiftRandom } from "./harness.js";
import { denseModel } from "./models.js";

const STATES = 900;
/** These families are slow to solve at that size. */
const SMALLER = { gambler: 100, gambler55: 100, parts: 256 };
const DENSE_STATES = 800;
const EDITS = 2 * EDIT_KINDS.length;
const ROUNDS = 3;
/** The time limit ends the suite if an edit makes a model that the default method cannot solve. */
const CRITERIA = { blackwell: { timeLimit: 30 }, 0.99: { discount: 0.99, timeLimit: 30 } };

/** Edits that follow one another, each with the time of a fresh solve of the model that it leaves. */
function drawEdits(mdp, options, rounds) {
  const random = xorshiftRandom(7);
  const whatIf = new WhatIf(mdp, options);
  let [edited, solution] = [mdp, whatIf.solve()];
  return Array.from({ length: EDITS }, (_, k) => {
    const edit = drawEdit(edited, solution, EDIT_KINDS[k % EDIT_KINDS.length], random);
    solution = edit(whatIf).solve();
    edited = whatIf.toMdp();
    let fresh;
    const [freshMs] = fastest([() => (fresh = solve(edited, options))], { rounds, budgetMs: 0 });
    if (fresh.certainty === "certified" && solution.certainty !== "certified")
      throw new Error("a what-if answer is not certified, but a fresh one is");
    return { edit, freshMs, ms: Infinity };
  });
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The same edits always take the same path, so they are replayed, and the least time of each counts. */
function measure(model, mdp, freshRounds = ROUNDS) {
  return Object.entries(CRITERIA).map(([criterion, options]) => {
    const edits = drawEdits(mdp, options, freshRounds);
    for (let round = 0; round < ROUNDS; round++) {
      const whatIf = new WhatIf(mdp, options);
      whatIf.solve();
      for (const each of edits) {
        const start = performance.now();
        each.edit(whatIf).solve();
        each.ms = Math.min(each.ms, performance.now() - start);
      }
    }
    const ratios = edits.map(({ ms, freshMs }) => ms / freshMs);
    return {
      model,
      criterion,
      "what-if ms": median(edits.map(({ ms }) => ms)),
      "fresh ms": median(edits.map(({ freshMs }) => freshMs)),
      "median ratio": median(ratios),
      "worst ratio": Math.max(...ratios),
    };
  });
}

export function run() {
  const families = Object.keys(FAMILIES).flatMap((name) =>
    measure(name, familyModel(name, SMALLER[name] ?? STATES, new MdpBuilder())),
  );
  const dense = ["fast", "slow"].flatMap((mixing) =>
    measure(`dense, ${mixing} mixing`, denseModel(DENSE_STATES, mixing), 1),
  );
  const rows = [...families, ...dense];
  table(`${EDITS} edits of each model, certified`, rows);
  target("the worst ratio of all", Math.max(...rows.map((row) => row["worst ratio"])), { atMost: 2 });
  for (const row of dense)
    target(`${row.model}, ${row.criterion}: median ratio`, row["median ratio"], { atMost: 0.1 });
}
