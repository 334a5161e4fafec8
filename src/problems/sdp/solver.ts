/**
 * The runs of affine scaling that look for an answer. The method itself needs a strictly feasible start and has
 * no test for stopping, so each run hands its iterates to the checker, and ends when they stop making progress.
 */
import { dot, joined, norm, unitVector } from "../../linalg/flat-vectors.js";
import { gram } from "../../linalg/square-matrix.js";
import {
  affineScaling,
  type SdpIterate,
  type MatrixObjective,
  type StepParameters,
} from "./affine-scaling.js";
import { withArtificial, withoutArtificial } from "./artificial.js";
import { dualCertificate, primalCertificate } from "./certificates.js";
import { checkOptimum, type Optimum } from "./check.js";
import { naturalSize, type SdpEquations, type SparseSdp } from "./program.js";
import type { SdpOptions, SdpStage } from "./results.js";

export type SdpFinding =
  | ({ readonly status: "optimal" } & Optimum)
  | { readonly status: "primal-infeasible" | "dual-infeasible"; readonly ray: Float64Array };

const STAGE = "sdp-affine-scaling";
/** A run with an artificial block: the size of its start and that block's cost, relative to the data, and tau. */
const ATTEMPTS = [
  { size: 1e2, penalty: 1e4, tau: 0.5 },
  { size: 1e4, penalty: 1e6, tau: 0.25 },
  { size: 1e6, penalty: 1e10, tau: 0.1 },
];
const USUAL_TAU = 0.5;
/** With a curved objective and a singular optimum, the gap falls only as 1 / k. */
const USUAL_TOLERANCE = { linear: 1e-6, convex: 1e-4 };
/** The default a, relative to the cost. */
const USUAL_SCALE = 1e6;
/** A run has come to rest once |V|, the rate at which a step gains, is this share of the objective. */
const AT_REST = 1e-14;
const MAX_ENTRY = 1e100;
/** For a run whose start and step we chose, and for one that is the user's or has a convex objective. */
const MAX_ITERATIONS = { attempt: 1000, single: 1_000_000 };

export class SdpSolver {
  readonly stages: SdpStage[] = [];
  /** Whether the last run used up its iterations. */
  exhausted = false;

  constructor(
    private readonly program: SparseSdp,
    private readonly options: SdpOptions,
    private readonly convex: MatrixObjective | undefined,
  ) {}

  /** From a strictly feasible LL'. */
  from(L: Float64Array): SdpFinding | undefined {
    const { program, convex } = this;
    const cost = program.F0.map((entry) => -entry);
    const objective = convex ?? { gradient: () => cost };
    return this.firstFinding(this.run(STAGE, program, objective, L, USUAL_TAU, MAX_ITERATIONS.single));
  }

  fromScratch(): SdpFinding | undefined {
    if (this.convex !== undefined) {
      const found = this.feasibility(1, USUAL_TAU);
      return found instanceof Float64Array ? this.from(found) : found;
    }
    for (const { size, penalty, tau } of ATTEMPTS) {
      const finding = this.penalized(size, penalty, tau) ?? this.feasibility(size, tau);
      if (finding !== undefined && !(finding instanceof Float64Array)) return finding;
    }
    return undefined;
  }

  /** Minimises the objective plus a large multiple of the artificial block. It needs no interior point. */
  private penalized(size: number, penalty: number, tau: number): SdpFinding | undefined {
    const { program } = this;
    const start = size * naturalSize(program);
    const { equations, L } = withArtificial(program, start);
    const cost = joined(
      program.F0.map((entry) => -entry),
      [penalty * start * (norm(program.F0) || 1)],
    );
    return this.firstFinding(this.run(STAGE, equations, { gradient: () => cost }, L, tau));
  }

  /** Minimises the artificial block alone, for the factor of a strictly feasible Y or a proof that no Y is feasible. */
  private feasibility(size: number, tau: number): Float64Array | SdpFinding | undefined {
    const { program } = this;
    const start = size * naturalSize(program);
    const { equations, L } = withArtificial(program, start);
    const cost = unitVector(equations.blocks.length, program.blocks.length);
    for (const point of this.run("feasibility", equations, { gradient: () => cost }, L, tau)) {
      const ray = dualCertificate(program, point.x);
      if (ray !== undefined) return { status: "dual-infeasible", ray };
      const inside = withoutArtificial(program.blocks, point);
      if (inside !== undefined) return inside;
    }
    return undefined;
  }

  private firstFinding(iterates: Iterable<SdpIterate>): SdpFinding | undefined {
    for (const point of iterates) {
      const finding = this.checkIterate(point);
      if (finding !== undefined) return finding;
    }
    return undefined;
  }

  private checkIterate(point: SdpIterate): SdpFinding | undefined {
    const { convex, options } = this;
    const Y = point.Y.subarray(0, this.program.blocks.length);
    const program = convex ? { ...this.program, F0: convex.gradient(Y).map((g) => -g) } : this.program;
    const tolerance = options.tolerance ?? USUAL_TOLERANCE[convex ? "convex" : "linear"];
    const optimum = checkOptimum(program, { x: point.x, Y }, tolerance, convex?.value?.(Y));
    if (optimum !== undefined) return { status: "optimal", ...optimum };
    const ray = convex ? undefined : primalCertificate(program, Y);
    return ray && { status: "primal-infeasible", ray };
  }

  /** The iterates of one stage. */
  private *run(
    name: string,
    equations: SdpEquations,
    objective: MatrixObjective,
    L: Float64Array,
    tau: number,
    limit = MAX_ITERATIONS.attempt,
  ): Generator<SdpIterate> {
    const stage = { name, iterations: 0, shortened: 0 };
    this.stages.push(stage);
    const rule = this.rule(objective.gradient(equations.blocks.map(gram, L)), tau);
    let first: number | undefined;
    for (const point of affineScaling(equations, objective, rule, L)) {
      if (first !== undefined) stage.iterations++;
      if (point.shortened) stage.shortened++;
      const rate = norm(point.V);
      first ??= rate;
      this.exhausted = stage.iterations >= limit;
      if (!(norm(point.Y) < MAX_ENTRY)) return;
      yield point;
      const level = Math.abs(dot(equations.c, point.x)) + AT_REST * first;
      if (this.exhausted || !(rate > AT_REST * level)) return;
    }
  }

  private rule(cost: Float64Array, usualTau: number): StepParameters {
    const { step, stepFraction: tau = usualTau, stepScale = USUAL_SCALE * (norm(cost) || 1) } = this.options;
    return { tau, scale: step === "long" ? Infinity : stepScale };
  }
}
