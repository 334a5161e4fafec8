/** A problem loaded into the engine: its basis, its tolerances, and the answers that can be read from it. */
import { joined } from "../../linalg/flat-vectors.js";
import { maxAbs } from "../../support/arrays.js";
import { tally, type Context, type Counter } from "../method.js";
import { AT_LOWER, AT_UPPER, BASIC, type Answer, type BasisStatuses, type Problem } from "../problem.js";
import { DEGENERATE, FACTORIZATIONS, FLIPS, REPAIRS, SHIFTS } from "./engine/codes.js";
import type { SimplexState } from "./engine/state.js";
import { copyDoubles, copyInts, type Engine, type SimplexHost } from "./host.js";

/** The tolerances to start with, and those to go on with each time the checker refuses an answer. */
const TOLERANCES = [
  { primal: 1e-8, dual: 5e-8, pivot: 1e-9 },
  { primal: 1e-9, dual: 1e-9, pivot: 1e-9 },
  { primal: 1e-10, dual: 1e-10, pivot: 1e-10 },
  { primal: 1e-11, dual: 1e-12, pivot: 1e-11 },
  { primal: 1e-13, dual: 1e-14, pivot: 1e-11 },
];

const TALLIES = {
  flips: FLIPS,
  shifts: SHIFTS,
  degenerate: DEGENERATE,
  factorizations: FACTORIZATIONS,
  repairs: REPAIRS,
};

/** A problem in which the activity of each row may have a cost too. */
export interface PricedRows extends Problem {
  readonly rowCost?: Float64Array;
}

export class Workspace {
  readonly engine: Engine;
  readonly state: SimplexState;
  private readonly rows: number;
  private readonly columns: number;
  /** The power of two that the costs are divided by. */
  private readonly costUnit: number;
  private level = 0;
  private stepsLeft: number;

  constructor(
    private readonly host: SimplexHost,
    problem: PricedRows,
    readonly context: Context,
    start: BasisStatuses | undefined,
  ) {
    const { rows, columns, start: first, index, value } = problem.matrix;
    const { engine } = host;
    this.engine = engine;
    this.rows = rows;
    this.columns = columns;
    this.stepsLeft = 100_000 + 200 * (rows + columns);
    const cost = joined(problem.cost, problem.rowCost ?? new Float64Array(rows));
    this.costUnit = costUnit(cost);
    if (this.costUnit !== 1) for (let j = 0; j < cost.length; j++) cost[j] /= this.costUnit;
    this.state = engine.newState(
      engine.newColumns(
        rows,
        columns,
        copyInts(host, first),
        copyInts(host, index),
        copyDoubles(host, value),
      ),
      copyDoubles(host, cost),
      copyDoubles(host, problem.lower, problem.rowLower),
      copyDoubles(host, problem.upper, problem.rowUpper),
    );
    this.applyTolerances();
    this.install(start ?? logicalBasis(problem));
  }

  /** Starts from a basis, with the true costs and bounds. */
  install(statuses: BasisStatuses): void {
    this.engine.install(this.state, copyInts(this.host, statuses));
  }

  get tolerances(): (typeof TOLERANCES)[number] {
    return TOLERANCES[this.level];
  }

  /** Whether so many steps were taken that the method is taken to be cycling through rounding. */
  get exhausted(): boolean {
    return this.stepsLeft <= 0;
  }

  /** Whether the factors have had no update. */
  get fresh(): boolean {
    return this.engine.updates(this.state) === 0;
  }

  /** Goes on to tighter tolerances and more careful factors, if there are any. */
  tighten(): boolean {
    if (this.level + 1 === TOLERANCES.length) return false;
    this.level++;
    this.applyTolerances();
    this.engine.favourStability(this.state);
    this.engine.factorize(this.state);
    return true;
  }

  countStep(counter: Counter): void {
    counter.iterations++;
    this.stepsLeft--;
  }

  /** Moves what the engine has counted to a stage. */
  report(counter: Counter): void {
    for (const [name, which] of Object.entries(TALLIES))
      tally(counter, name, this.engine.takeTally(this.state, which));
  }

  /** The basic variable of each row. */
  basics(): Int32Array {
    return this.host.ints(this.engine.basics(this.state), this.rows);
  }

  optimal(): Answer {
    const y = this.copy(this.engine.duals(this.state), this.rows);
    if (this.costUnit !== 1) for (let i = 0; i < y.length; i++) y[i] *= this.costUnit;
    return { status: "optimal", x: this.point(), y, basis: this.basis() };
  }

  /** `farkas` is an array of the engine. */
  infeasible(farkas: Float64Array): Answer {
    return { status: "infeasible", farkas: this.copy(farkas, this.rows), basis: this.basis() };
  }

  /** `ray` is an array of the engine. */
  unbounded(ray: Float64Array): Answer {
    return { status: "unbounded", ray: this.copy(ray, this.columns), x: this.point(), basis: this.basis() };
  }

  stuck(): Answer {
    return { status: "failed", reason: "rounding keeps the simplex method from ending", basis: this.basis() };
  }

  private point(): Float64Array {
    return this.copy(this.engine.point(this.state), this.columns);
  }

  basis(): BasisStatuses {
    return new Uint8Array(this.host.ints(this.engine.statuses(this.state), this.columns + this.rows));
  }

  private copy(array: Float64Array, length: number): Float64Array {
    return this.host.doubles(array, length).slice();
  }

  private applyTolerances(): void {
    const { primal, dual, pivot } = this.tolerances;
    this.engine.setTolerances(this.state, primal, dual, pivot);
  }
}

/** Tolerances are absolute, so the largest cost is brought to between 1 and 2^20. */
function costUnit(cost: Float64Array): number {
  const exponent = Math.floor(Math.log2(maxAbs(cost) || 1));
  return 2 ** (exponent < 0 ? exponent : Math.max(0, exponent - 19));
}

/** Every logical basic, and every other variable on its bound nearer to zero. */
function logicalBasis({ matrix, lower, upper }: Problem): BasisStatuses {
  const statuses = new Uint8Array(matrix.columns + matrix.rows).fill(BASIC);
  for (let j = 0; j < matrix.columns; j++) statuses[j] = -lower[j] > upper[j] ? AT_UPPER : AT_LOWER;
  return statuses;
}

/** Repeats an attempt, under ever tighter tolerances, until the checker accepts its answer or none are left. */
export function untilAccepted(workspace: Workspace, attempt: () => Answer): Answer {
  for (;;) {
    const answer = attempt();
    if (workspace.exhausted || workspace.context.accepts(answer) || !workspace.tighten()) return answer;
  }
}
