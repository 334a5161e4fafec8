/**
 * Cycles until the optimality conditions hold. Cycles alone can jam short of the optimum, above all at degenerate
 * points. After one that gains next to nothing, a safeguard takes the steepest feasible direction and descends to the
 * minimum of a face. Its steps are a stage of their own.
 */
import { norm } from "../../../../linalg/flat-vectors.js";
import type { Nnls } from "../../../../linalg/nnls.js";
import type { Context, Counter } from "../../../method.js";
import type { Answer } from "../../../problem.js";
import { DirectionCycles } from "./cycle.js";
import { NEGLIGIBLE, type Walker } from "./walker.js";

/** A cycle has jammed if it gains less than this share of all that was gained so far. */
const JAMMED = 1e-6;
/** The safeguard also runs after this many cycles in a row that were not conclusive. */
const PATIENCE = 30;
const MOST_CYCLES = 5000;
const MOST_IDLE = 3;

/** The walker starts in the relative interior, and is left at the last point. */
export function minimize(walker: Walker, pinned: ReadonlySet<number>, stage: Context["stage"]): Answer {
  const counter = stage("interior-feasible-direction");
  const cycles = new DirectionCycles(walker, pinned, counter);
  const face = walker.region.newFace(walker.run.tick);
  const height = () => walker.objective.value(walker.x);
  const [origin, start] = [walker.x, height()];
  let safeguard: Counter | undefined;
  let [lowest, idle] = [Infinity, 0];
  for (let cycle = 1; cycle <= MOST_CYCLES && idle < MOST_IDLE; cycle++) {
    const before = height();
    const conclusive = cycles.next();
    counter.counts.cycles = cycle;
    const jammed = !(before - height() > JAMMED * (start - height()));
    if (!walker.ray && (conclusive || jammed || cycle % PATIENCE === 0)) {
      if (isOptimal(walker, face)) return { status: "optimal", x: walker.x, y: face.weights };
      descendFace(walker, face, (safeguard ??= stage("steepest-descent-safeguard")));
      if (!walker.ray && isOptimal(walker, face)) return { status: "optimal", x: walker.x, y: face.weights };
      [lowest, idle] = height() < lowest ? [height(), 0] : [lowest, idle + 1];
    }
    if (walker.ray) return { status: "unbounded", x: origin, ray: walker.ray };
  }
  return { status: "limit", reason: "the cycles have stalled" };
}

/** The safeguard alone, from the minimum of one face to the next, to finish from a point near the optimum. */
export function finishOnFaces(walker: Walker, counter: Counter): void {
  const face = walker.region.newFace(walker.run.tick);
  let before = Infinity;
  for (let round = 0; round < MOST_CYCLES && !walker.ray && !isOptimal(walker, face); round++) {
    descendFace(walker, face, counter);
    const height = walker.objective.value(walker.x);
    if (!(height < before)) return;
    before = height;
  }
}

/**
 * Whether the gradient is a combination of the tight rows with multipliers of the right signs. The face becomes that of
 * the steepest feasible direction.
 */
function isOptimal(walker: Walker, face: Nnls): boolean {
  const { region, objective } = walker;
  const slacks = region.roundedSlacks(walker.x, 1e-10);
  const tight = region.rows.filter((i) => slacks[i] <= 0 || region.isEquation(i));
  const gradient = objective.gradient(walker.x);
  const negligible = NEGLIGIBLE * norm(gradient);
  face.clear();
  for (const i of tight) if (region.isEquation(i)) face.add(i);
  const residual = face.solve(gradient, tight, negligible);
  walker.x = region.projection(walker.x, face);
  return norm(residual) <= negligible;
}

function descendFace(walker: Walker, face: Nnls, counter: Counter): void {
  let met = walker.slide(face, counter);
  while (met !== undefined && face.add(met)) met = walker.slide(face, counter);
  walker.x = walker.region.projection(walker.x, face);
}
