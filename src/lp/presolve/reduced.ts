/** What presolve leaves as a problem of its own, and the way from its answers to the original's. */
import type { Doubles } from "../../linalg/portable.js";
import { leftTimes } from "../../linalg/sparse/matrix.js";
import {
  AT_LOWER,
  AT_UPPER,
  BASIC,
  type Answer,
  type BasisStatuses,
  type Problem,
  type Transformed,
} from "../problem.js";
import { copyDoubles, copyInts, withHost, type SimplexHost } from "../simplex/host.js";
import { FARKAS, POINT, RAY, VERTEX } from "./engine/codes.js";
import { nonbasicStatus, valueAt } from "./engine/solution.js";
import type { PresolveWorkspace } from "./engine/workspace.js";

interface AnswerVectors {
  readonly x?: Float64Array;
  readonly y?: Float64Array;
  readonly basis?: BasisStatuses;
}

export class Reduced implements Transformed {
  readonly problem: Problem;
  /** The line of each column and then each row that is left. */
  private readonly kept: Int32Array;
  private readonly trail: { readonly index: Int32Array; readonly value: Float64Array; readonly last: number };

  /** Copies all that it needs out of the host. `given` holds the arrays that the workspace was made with. */
  constructor(
    private readonly original: Problem,
    host: SimplexHost,
    work: PresolveWorkspace,
    given: Record<"cost" | "lower" | "upper", Doubles>,
  ) {
    const { engine } = host;
    const left = engine.newRemainder(work);
    const rows = engine.leftRows(left);
    const columns = engine.leftColumns(left);
    const entries = engine.entriesLeft(work);
    const part = (array: Doubles, from: number, to: number) => host.doubles(array, to).slice(from);
    this.kept = host.ints(engine.leftKept(left), columns + rows).slice();
    this.problem = {
      matrix: {
        rows,
        columns,
        start: host.ints(engine.leftStart(left), columns + 1).slice(),
        index: host.ints(engine.leftIndex(left), entries).slice(),
        value: part(engine.leftValue(left), 0, entries),
      },
      cost: part(given.cost, 0, columns),
      constant: original.constant + engine.addedConstant(work),
      lower: part(given.lower, 0, columns),
      upper: part(given.upper, 0, columns),
      rowLower: part(given.lower, columns, columns + rows),
      rowUpper: part(given.upper, columns, columns + rows),
    };
    this.trail = {
      index: host.ints(engine.trailIndex(work), engine.trailLength(work)).slice(),
      value: part(engine.trailValue(work), 0, engine.trailLength(work)),
      last: engine.trailLast(work),
    };
  }

  restore(answer: Answer): Answer {
    if (answer.status === "optimal")
      return { status: "optimal", ...this.unwound(answer.basis ? VERTEX : POINT, answer) };
    const basis = answer.basis && this.unwound(VERTEX, { basis: answer.basis }).basis;
    if (answer.status === "infeasible")
      return { ...answer, basis, farkas: this.unwound(FARKAS, { y: answer.farkas }).y };
    if (answer.status !== "unbounded") return { ...answer, basis };
    return {
      ...answer,
      basis,
      x: this.unwound(POINT, { x: answer.x }).x,
      ray: this.unwound(RAY, { x: answer.ray }).x,
    };
  }

  private unwound(kind: number, parts: AnswerVectors): AnswerVectors & { x: Float64Array; y: Float64Array } {
    const { trail } = this;
    const { rows, columns } = this.original.matrix;
    const total = columns + rows;
    return withHost((host) => {
      const { engine } = host;
      const [value, dual, status] = [engine.doubles(total), engine.doubles(total), engine.ints(total)];
      if (parts.x) this.spread(parts.x, host.doubles(value, total), 0);
      if (parts.y) this.spreadDuals(parts.y, host.doubles(dual, total), kind === FARKAS ? 0 : 1);
      if (parts.basis) this.spread(parts.basis, host.ints(status, total).fill(BASIC), 0);
      engine.unwind(
        kind,
        copyInts(host, trail.index),
        copyDoubles(host, trail.value),
        trail.last,
        value,
        dual,
        status,
      );
      const duals = host.doubles(dual, total);
      return {
        x: host.doubles(value, columns).slice(),
        y: duals.slice(columns),
        basis: parts.basis && this.consistentStatuses(new Uint8Array(host.ints(status, total)), duals),
      };
    });
  }

  /** Puts the items of the lines that are left, starting with line `from` of them, where those lines were. */
  private spread(items: Float64Array | BasisStatuses, byLine: Float64Array | Int32Array, from: number): void {
    const { kept } = this;
    for (let k = 0; k < items.length; k++) byLine[kept[from + k]] = items[k];
  }

  private spreadDuals(y: Float64Array, byLine: Float64Array, costWeight: number): void {
    const { matrix, cost } = this.problem;
    const charge = leftTimes(matrix, y);
    for (let j = 0; j < matrix.columns; j++) byLine[this.kept[j]] = costWeight * cost[j] - charge[j];
    this.spread(y, byLine, matrix.columns);
  }

  /** A fixed nonbasic variable gets the bound that the sign of its dual selects, and none gets an infinite bound. */
  private consistentStatuses(status: BasisStatuses, dual: Float64Array): BasisStatuses {
    const { lower, upper, rowLower, rowUpper } = this.original;
    const n = lower.length;
    for (let k = 0; k < status.length; k++) {
      if (status[k] === BASIC) continue;
      const low = k < n ? lower[k] : rowLower[k - n];
      const high = k < n ? upper[k] : rowUpper[k - n];
      if (low === high) status[k] = dual[k] < 0 ? AT_UPPER : AT_LOWER;
      else if (!Number.isFinite(valueAt(status[k], low, high))) status[k] = nonbasicStatus(low, high);
    }
    return status;
  }
}
