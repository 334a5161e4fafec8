/**
 * Affine scaling for: minimise a convex f(Y) with Fi . Y = ci and Y positive semidefinite. From Qian, Liao and
 * Sun, "A strategy of global convergence for the affine scaling algorithm for convex semidefinite programming".
 *
 * At Y = LL', choose x so that S = grad f + x1 F1 + ... + xm Fm has the least |L'SL|, and move along -YSY by
 *
 *     min(a_k / (|SY| |S|), tau rho),
 *
 * halved until Armijo's test holds. Here rho is the step to the boundary, a_k = a / ln(k + 2), and the norms are
 * spectral. If the optimal set is bounded and not empty, every accumulation point is optimal. With the long step
 * tau rho alone that is false.
 *
 * Only L is updated, by the Cholesky factor of I - step L'SL, so small eigenvalues of Y keep their digits.
 */
import { addScaled, dot, norm } from "../../linalg/flat-vectors.js";
import { gram, product } from "../../linalg/square-matrix.js";
import { TallQr } from "../../linalg/tall-qr.js";
import type { BlockStructure } from "./blocks.js";
import { combine, inner, scaled, sparseOf, type SdpEquations } from "./program.js";

export interface MatrixObjective {
  /** Left out for a linear function, which passes Armijo's test at every step. */
  readonly value?: (Y: Float64Array) => number;
  readonly gradient: (Y: Float64Array) => Float64Array;
}

export interface StepParameters {
  readonly tau: number;
  /** The a of a_k. Infinity gives the long step. */
  readonly scale: number;
}

export interface SdpIterate {
  readonly L: Float64Array;
  readonly Y: Float64Array;
  readonly x: Float64Array;
  readonly S: Float64Array;
  /** L'SL. */
  readonly V: Float64Array;
  /** Whether a_k shortened the step that led here. */
  readonly shortened: boolean;
}

/** Equations that are this close to dependent at the start are left out. */
const DEPENDENT = 1e-12;
/** No step adds more than this multiple of Y, which matters where no boundary lies ahead. */
const MAX_GROWTH = 4;
const ARMIJO_SHARE = 1e-4;
const MAX_HALVINGS = 100;

/** The iterates from LL' on. They end only when rounding leaves no step to take. */
export function* affineScaling(
  equations: SdpEquations,
  objective: MatrixObjective,
  rule: StepParameters,
  L: Float64Array,
): Generator<SdpIterate> {
  const { blocks, matrices, c } = equations;
  const { kept } = factorize(equations, [...matrices.keys()], blocks.identity(1), DEPENDENT);
  for (let k = 0, shortened = false, step = Infinity; ; k++) {
    const Y = blocks.map(gram, L);
    const { qr, kept: rows } = factorize(equations, kept, L, 0);
    const point: SdpIterate = { L, Y, shortened, ...estimate(equations, qr, rows, objective.gradient(Y), L) };
    yield point;

    const [least, greatest] = blocks.eigenvalueRange(point.V);
    const long = Math.min(rule.tau / Math.max(greatest, 0), MAX_GROWTH / Math.max(-least, 0));
    const vanishing = rule.scale === Infinity ? Infinity : vanishingStep(blocks, point, rule.scale, k);
    step = armijo(blocks, objective, point, Math.min(long, vanishing), step);
    if (!(step > 0 && step < Infinity)) return;
    const errors = rows.map((i) => c[i] - inner(matrices[i], Y));
    const next = moved(blocks, point, step, driftCorrection(blocks, qr, errors, (1 - rule.tau) / 4));
    if (next === undefined) return;
    [L, shortened] = [next, vanishing < long];
  }
}

function factorize({ blocks, matrices }: SdpEquations, rows: number[], L: Float64Array, tolerance: number) {
  const qr = new TallQr();
  const kept = rows.filter((i) => {
    blocks.tick();
    return qr.add(scaled(blocks, matrices[i], L), tolerance);
  });
  return { qr, kept };
}

function estimate(
  equations: SdpEquations,
  qr: TallQr,
  rows: number[],
  gradient: Float64Array,
  L: Float64Array,
) {
  const { blocks, c } = equations;
  blocks.tick();
  const { coefficients, residual } = qr.fit(scaled(blocks, sparseOf(gradient), L));
  const x = new Float64Array(c.length);
  for (const [k, i] of rows.entries()) x[i] = -coefficients[k];
  const S = combine(equations, x);
  addScaled(S, 1, gradient);
  return { x, S, V: blocks.unpack(residual) };
}

function vanishingStep(blocks: BlockStructure, { S, Y }: SdpIterate, scale: number, k: number): number {
  const [least, greatest] = blocks.eigenvalueRange(S);
  const [, square] = blocks.eigenvalueRange(blocks.map((s, n, y) => gram(product(s, y, n), n), S, Y));
  return scale / Math.log(k + 2) / (Math.sqrt(square) * Math.max(-least, greatest));
}

/**
 * The first of trial, trial / 2, ... that lowers f by a share of what its slope -|V|^2 promises, or 0. By convexity
 * the steps that do so form an interval, so the search may begin near the `previous` step and go either way.
 */
function armijo(
  blocks: BlockStructure,
  { value }: MatrixObjective,
  point: SdpIterate,
  trial: number,
  previous: number,
): number {
  if (value === undefined || trial === Infinity) return trial;
  const before = value(point.Y);
  const slope = dot(point.V, point.V);
  const passes = (step: number): boolean => {
    const L = moved(blocks, point, step);
    return L !== undefined && value(blocks.map(gram, L)) < before - ARMIJO_SHARE * step * slope;
  };
  let step = trial;
  while (step > previous) step /= 2;
  if (passes(step)) {
    while (step < trial && passes(2 * step)) step *= 2;
    return step;
  }
  for (let halvings = 0; halvings < MAX_HALVINGS; halvings++) if (passes((step /= 2))) return step;
  return 0;
}

/** The least W for which LWL' makes up the rounding errors in the equations, cut to the length `room`. */
function driftCorrection(blocks: BlockStructure, qr: TallQr, errors: number[], room: number): Float64Array {
  const w = qr.leastNorm(errors, blocks.packedLength);
  const share = Math.min(1, room / norm(w));
  return blocks.unpack(w.map((entry) => share * entry));
}

/** The factor of L (I - step V + W) L', if that is positive definite. */
export function moved(
  blocks: BlockStructure,
  { L, V }: Pick<SdpIterate, "L" | "V">,
  step: number,
  W: Float64Array = new Float64Array(blocks.length),
): Float64Array | undefined {
  addScaled(W, -step, V);
  const factor = blocks.cholesky(blocks.shift(W, 1));
  return factor && blocks.map((l, n, f) => product(l, f, n), L, factor);
}
