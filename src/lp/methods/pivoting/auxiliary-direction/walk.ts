/**
 * Luh and Tsaih's moves from one boundary point to another, across the interior where they can.
 *
 * With c and the normals of length 1, and h the direction of the sum of the active normals, h - c never raises the
 * cost. If it would leave the feasible set, the point slides down the face that it violates most instead.
 * Equations are kept by projecting c and every normal onto their null space.
 */
import { addScaled, dot, normalize } from "../../../../linalg/flat-vectors.js";
import { UpdatableQr } from "../../../../linalg/qr.js";
import type { Run } from "../../../../support/run.js";
import type { Counter } from "../../../method.js";
import { PARALLEL, type Face, type FeasibleSet } from "./feasible-set.js";

/** A shorter move is taken for zigzagging, and a longer one for the sign of a ray. Either ends the walk. */
const SHORTEST = 1e-6;
const LONGEST = 1e6;

/** Moves the point of `set`. It stops where no direction is left, also at a ray, which purification will find. */
export function walk(set: FeasibleSet, mostMoves: number, stage: Counter, run: Run): void {
  const space = new NullSpace(set, run);
  let normals = space.inwardNormals(set.activeFaces());
  for (let moves = 0; moves < mostMoves; moves++) {
    run.tick();
    const d = direction(space.cost, normals);
    const step = d && set.firstFace(d)?.step;
    if (!d || !step || step >= LONGEST) return;
    set.move(d, step);
    stage.iterations++;
    normals = space.inwardNormals(set.activeFaces());
    if (step <= SHORTEST || normals.length >= space.dimension) return;
  }
}

/** A feasible direction of descent, of length 1, if the rules give one. */
function direction(c: Float64Array, normals: readonly Float64Array[]): Float64Array | undefined {
  const violated = (d: Float64Array): Float64Array | undefined => {
    const rates = normals.map((a) => dot(a, d));
    const least = Math.min(...rates);
    return least < -PARALLEL ? normals[rates.indexOf(least)] : undefined;
  };
  const minusC = (v: Float64Array, factor: number): Float64Array | undefined => {
    const d = v.map((entry, j) => factor * entry - c[j]);
    return normalize(d, SHORTEST) > 0 && dot(c, d) < 0 ? d : undefined;
  };
  const h = new Float64Array(c.length);
  for (const a of normals) addScaled(h, 1, a);
  normalize(h, SHORTEST);
  const g = minusC(h, 1);
  const a = g && violated(g);
  if (!a) return g;
  const slide = minusC(a, dot(a, c));
  return slide && !violated(slide) ? slide : undefined;
}

/** The directions that keep the equations. Vectors are projected onto it and scaled to length 1. */
class NullSpace {
  readonly dimension: number;
  readonly cost: Float64Array;
  private readonly equations: UpdatableQr;
  /** By signed constraint. A normal whose projection is zero is undefined. */
  private readonly known = new Map<number, Float64Array | undefined>();

  constructor(
    private readonly set: FeasibleSet,
    private readonly run: Run,
  ) {
    this.equations = new UpdatableQr(set.x.length);
    for (const { constraint } of set.equations()) {
      run.tick();
      set.addNormal(this.equations, constraint);
    }
    this.dimension = set.x.length - this.equations.size;
    this.cost = this.equations.project(set.cost);
    normalize(this.cost, SHORTEST);
  }

  inwardNormals(faces: readonly Face[]): Float64Array[] {
    return faces.flatMap((face) => {
      const key = face.sign * (face.constraint + 1);
      if (!this.known.has(key)) this.known.set(key, this.projected(face));
      return this.known.get(key) ?? [];
    });
  }

  private projected({ constraint, sign }: Face): Float64Array | undefined {
    const { equations } = this;
    this.run.tick();
    const w = equations.columnCoordinates(this.set.normals, constraint);
    const normal = equations.combine(w, equations.size).map((entry) => sign * entry);
    return normalize(normal, PARALLEL) > 0 ? normal : undefined;
  }
}
