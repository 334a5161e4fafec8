/** Runs a method, and keeps only what the checker accepts. Solutions found before a time limit are kept. */
import { formatFraction, toDouble, type Fraction } from "../../algebra/fraction.js";
import { maxAbs } from "../../support/arrays.js";
import type { Tick } from "../../support/run.js";
import { checkSolution, provesNoSolution } from "./check.js";
import { descend, proximal, type Cone, type FloatLcp } from "./descent.js";
import { enumerate } from "./enumeration.js";
import type { ComplementaryBasis, ExactLcp } from "./model.js";
import type { LcpRule, LcpSolution, LcpStage } from "./results.js";
import { ComplementaryTableau, type Cut } from "./tableau.js";

/** Of the proximal rounds: the shift as a share of the largest entry of M, and how many there may be. */
const SHIFT = 0.01;
const MAX_ROUNDS = 200;

/** The results so far. */
export interface LcpFindings {
  readonly stages: LcpStage[];
  readonly solutions: Map<string, LcpSolution>;
  certificate?: string[][];
  complete: boolean;
}

export class LcpSolver {
  private readonly tableau: ComplementaryTableau;

  constructor(
    private readonly lcp: ExactLcp,
    private readonly found: LcpFindings,
    private readonly tick: Tick,
  ) {
    this.tableau = new ComplementaryTableau(lcp, tick);
  }

  enumerate(): void {
    const stage = this.stage("lcp-enumeration");
    const cuts: Cut[] = [];
    let isolated = true;
    for (const [, membership] of enumerate(this.lcp.q.length, this.tableau, this.tick)) {
      stage.iterations++;
      if ("cuts" in membership) cuts.push(...membership.cuts);
      else if (!this.offerSolution(membership.z) || membership.singular) isolated = false;
    }
    if (this.found.solutions.size > 0) this.found.complete = isolated;
    else this.offerProof(cuts);
  }

  /** If the descent stalls on M itself, it is repeated on proximal problems, each centred on the last solution. */
  descend(rule: LcpRule): void {
    const { M, q } = this.lcp;
    const lcp = { M: M.map((row) => Float64Array.from(row, toDouble)), q: Float64Array.from(q, toDouble) };
    let cone = this.lastCone(lcp, [...q.keys()], rule, this.stage("principal-pivot-descent"));
    if (this.solvesOrRefutes(cone.basis)) return;

    const stage = this.stage("proximal-descent");
    const shift = SHIFT * (Math.max(...lcp.M.map(maxAbs)) || 1);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      cone = this.lastCone(proximal(lcp, shift, cone.z), cone.basis, rule, stage);
      if (this.solvesOrRefutes(cone.basis) || !cone.reached) return;
    }
  }

  private lastCone(lcp: FloatLcp, start: ComplementaryBasis, rule: LcpRule, stage: LcpStage): Cone {
    let last: Cone | undefined;
    for (const cone of descend(lcp, start, rule, this.tick)) {
      if (last !== undefined) stage.iterations++;
      last = cone;
    }
    return last!;
  }

  /** Whether the basis holds a solution, or shows that not even w, z >= 0 can hold. */
  private solvesOrRefutes(basis: ComplementaryBasis): boolean {
    const membership = this.tableau.examine(basis);
    if ("z" in membership) return this.offerSolution(membership.z);
    const empty = membership.cuts.find(({ columns }) => columns.length === 0);
    return empty !== undefined && this.offerProof([empty]);
  }

  private offerSolution(z: readonly Fraction[]): boolean {
    const w = checkSolution(this.lcp, z, this.tick);
    if (w === undefined) return false;
    const exact = { z: z.map(formatFraction), w: w.map(formatFraction) };
    this.found.solutions.set(exact.z.join(), { z: z.map(toDouble), w: w.map(toDouble), exact });
    return true;
  }

  private offerProof(cuts: readonly Cut[]): boolean {
    const vectors = cuts.map(({ y }) => y);
    this.found.complete = provesNoSolution(this.lcp, vectors, this.tick);
    if (this.found.complete) this.found.certificate = vectors.map((y) => y.map(String));
    return this.found.complete;
  }

  private stage(name: string): LcpStage {
    const stage = { name, iterations: 0 };
    this.found.stages.push(stage);
    return stage;
  }
}
