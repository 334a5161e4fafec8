/** The parabolic target space method, on the self-dual embedding. An iteration is a predictor with its correctors. */
import { maxAbs } from "../../../../support/arrays.js";
import { tally } from "../../../method.js";
import { Embedding, followPath } from "../embedding.js";
import { interiorMethod } from "../method.js";
import type { InteriorProgram } from "../program.js";
import { solveInterior } from "../solve.js";
import { Target } from "./target.js";

const MAX_ITERATIONS = 1000;
const NEWTON_STEPS = { "line-search": 20, "single-newton": 1 };
/** Only rounding makes a stage need more. */
const MAX_CORRECTORS = 30;

export const parabolicTarget = interiorMethod({
  describe: "Predictor steps along a universal tangent direction, towards a target off the central path",
  source:
    "E.-Nagy, Illes, Nesterov and Rigo, New interior-point algorithm for linear optimization based on a universal tangent direction",
  options: {
    beta: {
      type: "number",
      min: 0.01,
      max: 1 / 3,
      default: 0.25,
      describe: "The proximity that correctors restore",
    },
    tau: {
      type: "number",
      min: 0.25,
      max: 10,
      default: 1,
      describe: "The proximity at which a predictor step ends",
    },
    corrector: {
      type: "choice",
      choices: ["line-search", "single-newton"],
      default: "line-search",
      describe: "Whether several damped Newton steps find a corrector's length, or one",
    },
  },
  solve(problem, options, context) {
    const counter = context.stage("parabolic-target");
    return solveInterior(problem, context, { keepUpper: true }, (termination) => {
      const embedding = offCentre(termination.program);
      const target = new Target(embedding);
      return followPath(embedding, termination, counter, MAX_ITERATIONS, () => {
        // Correctors come first, so that none is spent after the last predictor.
        for (let k = 0; k < MAX_CORRECTORS && target.delta() > options.beta; k++) {
          context.run.tick();
          target.correct(NEWTON_STEPS[options.corrector]);
          tally(counter, "correctors");
        }
        target.predict(options.tau);
      });
    });
  },
});

/**
 * From a centred start v would be zero, and the path the central one. Here columns of higher cost get larger slacks.
 */
function offCentre(program: InteriorProgram): Embedding {
  const embedding = new Embedding(program);
  const unit = maxAbs(program.cost) || 1;
  program.cost.forEach((cost, j) => (embedding.s[j] *= 2 + cost / unit));
  return embedding;
}
