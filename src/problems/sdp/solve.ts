/** Solves a semidefinite program by affine scaling. Every answer has passed the checker. */
import { InputError, oneOf, StoppedError } from "../../support/errors.js";
import { orLimit, type NoAnswer } from "../../support/no-answer.js";
import { Run } from "../../support/run.js";
import type { MatrixObjective } from "./affine-scaling.js";
import type { BlockStructure } from "./blocks.js";
import { meetsEquations } from "./check.js";
import { checkSdp, type BlockMatrix, type Sdp } from "./model.js";
import { compile, type SparseSdp } from "./program.js";
import {
  SDP_STEPS,
  type ConvexObjective,
  type SdpOptions,
  type SdpResult,
  type SdpStage,
} from "./results.js";
import { SdpSolver, type SdpFinding } from "./solver.js";

type SdpAnswer = Omit<SdpResult, "method" | "stages" | "stats" | "warnings">;

/** The most doubles in the least-squares problem of an iteration, and roughly its most multiplications. */
const MAX_DOUBLES = 5e7;
const MAX_WORK = 1e10;
const START_TOLERANCE = 1e-8;

/** Running out of time is the status "limit"; only cancelling throws. */
export function solveSdp(sdp: Sdp, options: SdpOptions = {}): SdpResult {
  const run = new Run(options);
  checkSdp(sdp);
  checkOptions(options);
  let stages: readonly SdpStage[] = [];
  const answer = orLimit(() => {
    checkSize(sdp);
    run.enter("affine scaling");
    const program = compile(sdp, run.tick);
    const { minimize, start } = options;
    const solver = new SdpSolver(program, options, minimize && flatObjective(program.blocks, minimize));
    stages = solver.stages;
    const finding = start === undefined ? solver.fromScratch() : solver.from(startFactor(program, start));
    return finding === undefined ? unsolved(solver.exhausted) : answerOf(program.blocks, finding);
  });
  const values = "objective" in answer ? answer : { ...answer, objective: null, dualObjective: null };
  const isIdle = options.step === "long" && options.stepScale !== undefined;
  const warnings = isIdle ? ["the option stepScale has no effect with the step long"] : [];
  return { ...values, method: "sdp-affine-scaling", stages, stats: { solveMs: run.elapsedMs }, warnings };
}

function checkOptions({ step, stepFraction, stepScale, tolerance, minimize }: SdpOptions): void {
  const between = (value: unknown, high: number, what: string): void => {
    if (value === undefined || (typeof value === "number" && value > 0 && value < high)) return;
    throw new InputError(`the ${what} must be a number above 0 and below ${high}`);
  };
  if (step !== undefined) oneOf(SDP_STEPS, step, "step");
  between(stepFraction, 1, "step fraction");
  between(stepScale, Infinity, "step scale");
  between(tolerance, 0.1, "tolerance");
  if (
    minimize !== undefined &&
    !(typeof minimize?.value === "function" && typeof minimize.gradient === "function")
  )
    throw new InputError("minimize needs the functions value and gradient");
}

function checkSize({ blocks, c }: Sdp): void {
  const total = (power: number) => blocks.reduce((sum, n) => sum + (n < 0 ? -n : n ** power), 0);
  const doubles = (total(2) / 2) * (c.length + 40) + 50 * total(1);
  if (doubles > MAX_DOUBLES || doubles * c.length + 10 * total(3) > MAX_WORK)
    throw new StoppedError("too-large", "the program is too large for this dense method");
}

function flatObjective(blocks: BlockStructure, objective: ConvexObjective): MatrixObjective {
  return {
    value(Y) {
      const value = objective.value(blocks.toUser(Y));
      if (typeof value !== "number") throw new InputError("the value of minimize must be a number");
      return value;
    },
    gradient: (Y) => blocks.fromUser(objective.gradient(blocks.toUser(Y)), "the gradient"),
  };
}

function startFactor(program: SparseSdp, start: BlockMatrix): Float64Array {
  const Y = program.blocks.fromUser(start, "the start");
  const L = program.blocks.cholesky(Y);
  if (L === undefined) throw new InputError("the start must be positive definite");
  if (!meetsEquations(program, Y, START_TOLERANCE)) throw new InputError("the start must meet the equations");
  return L;
}

function unsolved(exhausted: boolean): NoAnswer {
  const reason = exhausted
    ? "no answer within the limit on iterations"
    : "the iterates stalled at a point that fails the check";
  return { status: exhausted ? "limit" : "failed", reason };
}

function answerOf(blocks: BlockStructure, finding: SdpFinding): SdpAnswer {
  if (finding.status === "optimal") {
    const { status, objective, dualObjective, x, X, Y } = finding;
    const multipliers = Array.from(x, (value) => value + 0);
    return { status, objective, dualObjective, x: multipliers, X: blocks.toUser(X), Y: blocks.toUser(Y) };
  }
  const { status, ray } = finding;
  const certificate = status === "dual-infeasible" ? { x: [...ray] } : { Y: blocks.toUser(ray) };
  return { status, objective: null, dualObjective: null, certificate };
}
