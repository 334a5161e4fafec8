/**
 * A base: as many independent facets as there are variables. They meet in the point x, and their normals sum to the
 * cost with multipliers y, which are nonnegative on inequalities. One sparse LU gives both, and is updated.
 */
import { BasisLu } from "../../../../linalg/basis/lu.js";
import { SparseVector } from "../../../../linalg/basis/vector.js";
import type { Answer } from "../../../problem.js";
import type { Facets, BigM } from "./facets.js";

export class Base {
  readonly members: Int32Array;
  /** By position in `members`. */
  readonly y: Float64Array;
  readonly x: BigM<Float64Array>;
  /** By facet. */
  readonly holds: Uint8Array;
  /** Set once rounding has made the facets dependent. Nothing else holds then. */
  singular = false;
  private readonly lu: BasisLu;
  private readonly work: SparseVector;
  private readonly expansion: SparseVector;

  constructor(readonly facets: Facets) {
    const zeros = () => new Float64Array(facets.dimension);
    this.members = facets.corner.slice();
    this.y = zeros();
    this.x = { finite: zeros(), big: zeros() };
    this.holds = new Uint8Array(facets.count);
    for (const facet of this.members) this.holds[facet] = 1;
    this.lu = new BasisLu(facets.normals);
    this.lu.favourStability();
    this.work = new SparseVector(facets.dimension);
    this.expansion = new SparseVector(facets.dimension);
    this.refactor();
  }

  get fresh(): boolean {
    return this.lu.updates === 0;
  }

  refactor(): void {
    const { work, y } = this;
    this.singular = this.lu.factorize(this.members) > 0;
    if (this.singular) return;
    work.value.set(this.facets.form.problem.cost);
    work.relist();
    this.lu.solve(work);
    y.set(work.value.subarray(0, y.length));
    this.locate();
    this.locate();
  }

  /** The weights w that make the facet's normal from those of the base. The next call overwrites them. */
  expand(facet: number): Float64Array {
    this.lu.solveEntering(facet, this.expansion);
    return this.expansion.value;
  }

  /** Puts the facet that was expanded last at a position, with the multiplier t. */
  exchange(position: number, facet: number, t: number): void {
    const { members, y, holds } = this;
    const w = this.expansion.value;
    for (let k = 0; k < y.length; k++) y[k] -= t * w[k];
    y[position] = t;
    this.lu.replace(position, w[position]);
    holds[members[position]] = 0;
    holds[facet] = 1;
    members[position] = facet;
    if (this.lu.isWorn()) this.refactor();
    else this.locate();
  }

  /** The claim that a violated facet, with its sign, contradicts the base by the weights w. */
  infeasible(facet: number, sign: number, w: Float64Array): Answer {
    const farkas = this.byFacet(w.map((weight) => -sign * weight));
    farkas[facet] = sign;
    return { status: "infeasible", farkas };
  }

  /** With no facet violated: the optimum, and the ray in case the cost falls with M. */
  finalAnswers(): [optimal: Answer, unbounded: Answer] {
    const { facets } = this;
    const { finite, big } = this.x;
    let least = 0;
    for (let k = 0; k < facets.count; k++) {
      const growth = facets.isArtificial(k) ? 0 : facets.slack(k, big, facets.sides.big);
      if (growth > 0) least = Math.max(least, -facets.slack(k, finite, facets.sides.finite) / growth);
    }
    const x = finite.map((value, j) => value + least * big[j]);
    return [
      { status: "optimal", x, y: this.byFacet(this.y) },
      { status: "unbounded", x, ray: big.slice() },
    ];
  }

  private byFacet(byPosition: Float64Array): Float64Array {
    const spread = new Float64Array(this.facets.count);
    this.members.forEach((facet, position) => (spread[facet] = byPosition[position]));
    return spread;
  }

  /** Moves x by what it misses the facets of the base. A second call refines it. */
  private locate(): void {
    const { members, work, facets } = this;
    const bounded = members.every((facet) => !facets.isArtificial(facet));
    if (bounded) this.x.big.fill(0);
    for (const part of bounded ? (["finite"] as const) : (["finite", "big"] as const)) {
      const [x, sides] = [this.x[part], facets.sides[part]];
      for (let k = 0; k < x.length; k++)
        work.value[k] = sides[members[k]] - facets.normals.dot(x, members[k]);
      work.relist();
      this.lu.solveTransposed(work);
      for (let j = 0; j < x.length; j++) x[j] += work.value[j];
    }
  }
}
