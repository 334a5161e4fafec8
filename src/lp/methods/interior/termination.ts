/**
 * When an interior method may stop, and with what. Cheap measures say whether an iterate is near an optimum, a Farkas
 * vector or a ray. If it is, it goes to the checker as it stands, and then cleaned.
 */
import { dot, multiple, sumOfMagnitudes } from "../../../linalg/flat-vectors.js";
import { times } from "../../../linalg/sparse/matrix.js";
import { maxAbs } from "../../../support/arrays.js";
import type { Context } from "../../method.js";
import type { Answer } from "../../problem.js";
import {
  contradiction,
  farkasCandidates,
  farkasExcess,
  farkasMargin,
  largest,
  onOptimalFace,
  rayNear,
} from "./cleaning.js";
import { STALLED } from "./loop.js";
import { dualObjective, residualsAt, type PrimalDualPoint, type InteriorProgram } from "./program.js";

/** A ray alone leaves open whether there is a feasible point. */
export type AnswerOrRay = Answer | { readonly status: "ray"; readonly ray: Float64Array };

/** The relative gap at which a point is first offered, and the relative residuals that it may have then. */
const GAP = 1e-8;
const RESIDUAL = 1e-6;
/** The error of a certificate, relative to what it proves, at which it is first cleaned. */
const CERTIFICATE = 1e-2;
/**
 * The error that it may have when it is claimed. The checker allows for small changes in A, and where rows are
 * dependent or there is no interior, those alone can make a feasible problem infeasible.
 */
const PROOF = 1e-6;
/** After a refusal, the same kind of answer is tried again when its error has shrunk by this factor. */
const PROGRESS = 0.2;
const MAX_REFUSALS = 30;
/** What a certificate proves may be rounding if it is below this share of its largest entry. */
const ROUNDING = 1e-14;

export class Termination {
  private readonly threshold = { optimal: GAP, farkas: CERTIFICATE, ray: CERTIFICATE };
  private refusals = 0;
  private readonly primalUnit: number;
  private readonly dualUnit: number;

  constructor(
    readonly program: InteriorProgram,
    private readonly context: Context,
  ) {
    this.primalUnit = Math.max(1, maxAbs(program.b));
    this.dualUnit = maxAbs(program.cost);
  }

  /** Whether so many optima were refused that going on is of no use. */
  get hopeless(): boolean {
    return this.refusals >= MAX_REFUSALS;
  }

  /** Whether a claim has come near enough to be refined, should the method give up. */
  get mayGiveUp(): boolean {
    return this.context.accepts(STALLED);
  }

  /**
   * An accepted answer or a ray, if the point over `tau` gives one. Call it once an iteration, before factorizing:
   * it ticks, and may overwrite the factors. A method without s may pass the reduced costs.
   */
  test(point: PrimalDualPoint, tau = 1): AnswerOrRay | undefined {
    this.context.run.tick();
    const { x, y, s } = point;
    const scaled =
      tau === 1 ? point : { x: multiple(1 / tau, x), y: multiple(1 / tau, y), s: multiple(1 / tau, s) };
    return this.optimal(scaled) ?? this.farkas(y) ?? this.ray(x);
  }

  /** The proof that the equations alone have no solution, if they have none. */
  contradiction(): Answer | undefined {
    if (this.program.equations.dependent.length === 0) return undefined;
    return this.proof(contradiction(this.program));
  }

  optimal(point: PrimalDualPoint): Answer | undefined {
    const { program, dualUnit } = this;
    const n = program.matrix.columns;
    if (!this.isDue("optimal", this.optimalityError(point))) return undefined;
    const offer = ({ x, y }: Omit<PrimalDualPoint, "s">) =>
      this.accepted({ status: "optimal", x: x.slice(0, n), y: multiple(dualUnit === 0 ? 0 : 1, y) });
    const sum = (values: Float64Array) => sumOfMagnitudes(values.subarray(0, n));
    const balance = (sum(point.x) || 1) / (sum(point.s) + dualUnit || 1);
    return offer(point) ?? offer(onOptimalFace(program, point, balance));
  }

  /** Takes any vector of duals, such as an iterate that diverges or its last step. */
  farkas(y: Float64Array): Answer | undefined {
    if (!this.isDue("farkas", this.farkasError(y))) return undefined;
    for (const farkas of farkasCandidates(this.program, y)) {
      const answer = this.proof(farkas);
      if (answer) return answer;
    }
    return undefined;
  }

  /** Takes any primal vector, such as an iterate that diverges or its last step. */
  ray(x: Float64Array): AnswerOrRay | undefined {
    const { matrix, boxed } = this.program;
    const direction = x.slice(0, matrix.columns);
    for (const j of boxed) direction[j] = 0;
    if (!this.isDue("ray", this.rayError(direction))) return undefined;
    const ray = rayNear(this.program, direction, 10 * maxAbs(times(matrix, direction)));
    return ray && this.rayError(ray) <= PROOF ? { status: "ray", ray } : undefined;
  }

  private proof(farkas: Float64Array): Answer | undefined {
    return this.farkasError(farkas) <= PROOF ? this.accepted({ status: "infeasible", farkas }) : undefined;
  }

  /** The vector shows that every feasible point is larger than b by one over this. */
  private farkasError(y: Float64Array): number {
    const margin = farkasMargin(this.program, y);
    if (!(margin > ROUNDING * maxAbs(y))) return Infinity;
    return (largest(farkasExcess(this.program, y)) * this.primalUnit) / margin;
  }

  /** The direction shows that all feasible duals are larger than c by one over this. */
  private rayError(direction: Float64Array): number {
    const { matrix, cost } = this.program;
    const fall = -dot(cost, direction);
    if (!(fall > ROUNDING * this.dualUnit * maxAbs(direction))) return Infinity;
    return (maxAbs(times(matrix, direction)) * this.dualUnit) / fall;
  }

  /** The relative gap, or more if the residuals are large. With no costs, any feasible point is optimal. */
  private optimalityError(point: PrimalDualPoint): number {
    const { program, primalUnit, dualUnit } = this;
    const value = dot(program.cost, point.x);
    const size = Math.max(
      Math.min(Math.abs(value), Math.abs(value + program.constant)),
      Math.min(1, dualUnit),
    );
    const products = dot(point.x.subarray(0, program.cost.length + program.boxed.length), point.s);
    const difference = Math.abs(value - dualObjective(program, point));
    const gap = dualUnit === 0 ? 0 : Math.max(Math.abs(products), (GAP / RESIDUAL) * difference) / size;
    if (!(gap <= this.threshold.optimal)) return gap;
    const { primal, box, dual } = residualsAt(program, point);
    const boxes = maxAbs(box.map((miss, k) => miss / (1 + program.upper[program.boxed[k]])));
    const residual = Math.max(maxAbs(primal) / (1 + primalUnit), boxes, dualUnit && maxAbs(dual) / dualUnit);
    return Math.max(gap, (GAP / RESIDUAL) * residual);
  }

  private isDue(kind: keyof Termination["threshold"], error: number): boolean {
    if (!(error <= this.threshold[kind])) return false;
    if (error > 0) this.threshold[kind] = PROGRESS * error;
    if (kind === "optimal") this.refusals++;
    return true;
  }

  private accepted(answer: Answer): Answer | undefined {
    return this.context.accepts(answer) ? answer : undefined;
  }
}
