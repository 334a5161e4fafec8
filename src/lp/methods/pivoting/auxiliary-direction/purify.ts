/**
 * From a feasible point to a vertex that costs no more, by projected gradients.
 *
 * The point moves along -c, projected onto the null space of the active normals, until it meets another constraint.
 * Each move raises their rank, so there are at most n. The normals are kept in a dense QR of order n.
 */
import { normalize } from "../../../../linalg/flat-vectors.js";
import { UpdatableQr } from "../../../../linalg/qr.js";
import type { Context } from "../../../method.js";
import {
  AT_LOWER,
  AT_UPPER,
  AT_ZERO,
  BASIC,
  type Answer,
  type BasisStatuses,
  type Problem,
} from "../../../problem.js";
import { FeasibleSet, PARALLEL, type Face } from "./feasible-set.js";

/** An active normal nearer than this to the span of the others would make a poor basis. */
const INDEPENDENT = 1e-7;

type Purified =
  | { readonly status: "vertex"; readonly x: Float64Array; readonly basis: BasisStatuses }
  | Extract<Answer, { status: "unbounded" }>;

/**
 * A vertex and its basis, or a ray that the checker has accepted. It counts as the named stage.
 * Where the feasible set holds a whole line, a free variable is made nonbasic at zero.
 */
export function purify(problem: Problem, x: Float64Array, context: Context, name = "purify"): Purified {
  const stage = context.stage(name);
  const set = new FeasibleSet(problem, x);
  const span = new UpdatableQr(x.length);
  const basis = new Uint8Array(set.normals.columns).fill(BASIC);
  const hold = (constraint: number, status: number, tolerance: number): boolean => {
    context.run.tick();
    const independent = set.addNormal(span, constraint, tolerance);
    if (independent) basis[constraint] = status;
    return independent;
  };
  for (const face of [...set.equations(), ...set.activeFaces()])
    hold(face.constraint, placeOn(face), INDEPENDENT);
  for (let held = true; held && span.size < x.length; stage.iterations++) {
    let d: Float64Array = span.project(set.cost).map((slope) => -slope);
    const descends = normalize(d, PARALLEL) > 0;
    if (!descends) d = span.complement(0);
    let hit = set.firstFace(d);
    if (!hit) {
      const claim = { status: "unbounded", x: set.x, ray: d } as const;
      if (descends && context.accepts(claim)) return claim;
      d = d.map((entry) => -entry);
      hit = set.firstFace(d);
    }
    if (hit) set.move(d, hit.step);
    held = hit ? hold(hit.face.constraint, placeOn(hit.face), 0) : hold(zeroAlong(set, d), AT_ZERO, 0);
  }
  return { status: "vertex", x: set.x, basis };
}

function placeOn({ sign }: Face): number {
  return sign > 0 ? AT_LOWER : AT_UPPER;
}

/** Moves along a line until the variable that changes fastest on it is zero, and returns that variable. */
function zeroAlong(set: FeasibleSet, d: Float64Array): number {
  const j = d.reduce((best, entry, k) => (Math.abs(entry) > Math.abs(d[best]) ? k : best), 0);
  set.move(d, -set.x[j] / d[j]);
  return j;
}
