/**
 * Three feasible methods that follow the central path, as in Wright, "Primal-Dual Interior-Point Methods", chapter 5.
 *
 * Each takes Newton steps towards x s = sigma mu and stays in a neighbourhood of the path: N2(theta), where
 * |x s - mu| <= theta mu in the Euclidean norm, or N(gamma), where every x s >= gamma mu. They run on the self-dual
 * embedding, which starts on the path.
 */
import type { Context } from "../../method.js";
import type { Answer, Problem } from "../../problem.js";
import { Embedding, followPath } from "./embedding.js";
import { interiorMethod } from "./method.js";
import { longestInNarrow, longestInWide } from "./neighbourhoods.js";
import { towards } from "./newton.js";
import type { PrimalDualPoint } from "./program.js";
import { solveInterior } from "./solve.js";

const WRIGHT = "Wright, Primal-Dual Interior-Point Methods";

/** Makes one iteration. They are numbered from 0. */
type PathIteration = (embedding: Embedding, iteration: number) => void;

function newtonDirection(embedding: Embedding, sigma: number): PrimalDualPoint {
  return embedding.factorize()(towards(embedding, sigma * embedding.mu));
}

/** A full step, with sigma so near 1 that it stays in N2(0.4). */
function takeShortStep(embedding: Embedding): void {
  embedding.move(newtonDirection(embedding, 1 - 0.4 / Math.sqrt(embedding.pairs)), 1);
}

/** In turn: the affine direction as far as N2(0.5) allows, and a full centring step back into N2(0.25). */
function predictOrCorrect(embedding: Embedding, iteration: number): void {
  const predicting = iteration % 2 === 0;
  const direction = newtonDirection(embedding, predicting ? 0 : 1);
  embedding.move(direction, predicting ? longestInNarrow(embedding, direction, 0.5) : 1);
}

/** As far as N(gamma) allows. */
function takeLongStep(embedding: Embedding, sigma: number, gamma: number): void {
  const direction = newtonDirection(embedding, sigma);
  embedding.move(direction, longestInWide(embedding, direction, gamma));
}

export const shortStep = interiorMethod({
  describe: "Full Newton steps in a narrow neighbourhood of the central path",
  source: WRIGHT,
  options: {},
  solve: (problem, _, context) => follow("short-step", problem, context, takeShortStep),
});

export const mizunoToddYe = interiorMethod({
  describe: "Predictor and corrector steps in turn, between two neighbourhoods of the central path",
  source:
    "Mizuno, Todd and Ye, On adaptive-step primal-dual interior-point algorithms for linear programming",
  options: {},
  solve: (problem, _, context) => follow("mizuno-todd-ye", problem, context, predictOrCorrect),
});

export const longStep = interiorMethod({
  describe: "The longest steps in a wide neighbourhood of the central path",
  source: WRIGHT,
  options: {
    sigma: {
      type: "number",
      min: 0.01,
      max: 0.9,
      default: 0.1,
      describe: "The share of the gap that a step aims at",
    },
    gamma: {
      type: "number",
      min: 1e-6,
      max: 0.9,
      default: 1e-3,
      describe: "The least share of their mean that every product x s keeps",
    },
  },
  solve: (problem, options, context) =>
    follow("long-step", problem, context, (point) => takeLongStep(point, options.sigma, options.gamma)),
});

function follow(name: string, problem: Problem, context: Context, step: PathIteration): Answer {
  const counter = context.stage(name);
  return solveInterior(problem, context, { keepUpper: true }, (termination) => {
    const embedding = new Embedding(termination.program);
    // Even short steps shrink the gap by a factor of 1e30 within this many.
    const limit = Math.ceil(500 + 180 * Math.sqrt(embedding.pairs));
    let iteration = 0;
    return followPath(embedding, termination, counter, limit, () => step(embedding, iteration++));
  });
}
