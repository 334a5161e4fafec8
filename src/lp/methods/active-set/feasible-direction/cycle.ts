/**
 * One cycle of Vermeulen and Snyman. Each step lowers the objective and leaves every row met so far, the walls, all at
 * the same rate. So it crosses the interior and meets a new row. Where the walls intersect is then tried as the
 * optimum.
 *
 * Equations are kept at a rate of zero, and lengths are measured within the space that they leave.
 */
import { along, dot, norm } from "../../../../linalg/flat-vectors.js";
import { Nnls } from "../../../../linalg/nnls.js";
import type { Counter } from "../../../method.js";
import { against } from "../polyhedron.js";
import { NEGLIGIBLE, type Walker } from "./walker.js";

export class DirectionCycles {
  /** The boundary points of the last cycle. */
  points: Float64Array[] = [];
  /** The equations, and the same followed by the walls. */
  private readonly flat: Nnls;
  private readonly face: Nnls;
  /** The length of each normal within the equations. */
  private readonly breadth: Float64Array;
  private lastMet = -1;

  constructor(
    private readonly walker: Walker,
    private readonly pinned: ReadonlySet<number>,
    private readonly counter: Counter,
  ) {
    const { region, run } = walker;
    const equations = () => {
      const face = new Nnls(region.normals, { isFree: (i) => pinned.has(i) });
      for (const i of pinned) {
        run.tick();
        face.add(i);
      }
      return face;
    };
    [this.flat, this.face] = [equations(), equations()];
    const { qr } = this.flat;
    this.breadth = region.sides.map((_, i) => norm(qr.columnCoordinates(region.normals, i), qr.size));
  }

  /** Runs one. True if it ends at a point that it takes for optimal. */
  next(): boolean {
    const { walker, face, counter } = this;
    for (const i of face.members.slice(this.flat.members.length).reverse()) face.remove(i);
    walker.x = walker.region.projection(walker.x, this.flat);
    this.points = [];
    for (let direction = this.direction(); direction; direction = this.direction()) {
      const first = this.points.length === 0;
      const { end, row } = walker.move(direction, face, counter);
      if (end === "none") return false;
      if (end === "inside") return this.endInside(first, row);
      const again = first && row === this.lastMet && !walker.objective.linear;
      this.points.push(walker.x);
      this.lastMet = row;
      if (!face.add(row)) return this.recentre();
      if (again) {
        this.lastMet = walker.slide(face, counter) ?? row;
        return false;
      }
    }
    if (this.reachVertex()) return this.testVertex();
    return face.members.length < walker.x.length && this.recentre();
  }

  /** The shortest q that has rate 1 downhill and from each wall, at length 1; none if these are dependent. */
  private direction(): Float64Array | undefined {
    const { walker, face } = this;
    const gradient = walker.objective.gradient(walker.x);
    const rest = face.residual(gradient);
    if (!(norm(rest) > NEGLIGIBLE * norm(gradient))) return undefined;
    const slope = this.flat.residual(gradient);
    const leaving = face.qr.leastNorm(face.members.map((i) => (this.pinned.has(i) ? 0 : this.breadth[i])));
    const downhill = (norm(slope) + dot(slope, leaving)) / norm(rest);
    return against(
      along(
        rest.map((entry) => (entry / norm(rest)) * downhill),
        -1,
        leaving,
      ),
    );
  }

  /** After a minimum short of the boundary. At the last step, the row ahead completes a vertex. */
  private endInside(first: boolean, ahead: number): boolean {
    const { walker, face } = this;
    if (first) walker.slide(face, this.counter);
    else if (ahead >= 0 && face.members.length === walker.x.length - 1 && face.add(ahead))
      return this.reachVertex() && this.testVertex();
    return false;
  }

  private recentre(): false {
    const { points, walker } = this;
    if (points.length > 0)
      walker.x = walker.x.map((_, j) => points.reduce((sum, point) => sum + point[j], 0) / points.length);
    return false;
  }

  /** Jumps to where the walls intersect, if that is feasible and no worse. */
  private reachVertex(): boolean {
    const { region, objective, x } = this.walker;
    const vertex = region.projection(region.projection(x, this.face), this.face);
    if (!region.contains(vertex, 1e-11)) return false;
    const here = objective.value(x);
    if (!(objective.value(vertex) <= here + 1e-13 * Math.abs(here))) return false;
    this.walker.x = vertex;
    return true;
  }

  /** If a multiplier is negative, follows the edge that leaves its wall. A cycle from the vertex could return to it. */
  private testVertex(): boolean {
    const { walker, face } = this;
    const gradient = walker.objective.gradient(walker.x);
    const worst = face.mostNegative(face.fit(gradient));
    if (worst === undefined) return true;
    face.remove(worst);
    const edge = face.residual(gradient);
    if (!(norm(edge) > NEGLIGIBLE * norm(gradient))) return true;
    walker.move(against(edge), face, this.counter);
    return false;
  }
}
