/**
 * What the steps of one path share, and how much work they may do.
 *
 * The stretches at the two ends can take more precision than all the rest. Unless they were asked for, each has a
 * small allowance of its own, which grows with every breakpoint that it finds.
 */
import { Budget } from "../../../support/budget.js";
import { SparseSolvers } from "../../evaluation/solvers/selection.js";
import { Task } from "../../methods/task.js";
import { fromNumber, type Complement } from "./points.js";
import { PreciseRows } from "./precise-rows.js";

/** The main stretch holds the discounts from 0.5 to 1 - 1e-9. */
export const MAIN_START = fromNumber(5e-10);
const MAIN_END = fromNumber(0.5);

/** The share of the task's budget that may go on ties and on prices too small for doubles. */
const BUDGET_SHARE = { numeric: 0.02, certified: 0.5, exact: 0.5 };
/** An end stretch gets a tenth of a second and some 4,000 sweeps, and 100 more for each breakpoint. */
const END_ALLOWANCE = { fixed: 6e5, perTransition: 70 };
const CREDIT_PER_TRANSITION = 2;

/** The ends that get as much work as the main stretch. */
export interface Ends {
  readonly nearZero: boolean;
  readonly nearOne: boolean;
}

export class PathContext {
  readonly rows: PreciseRows;
  readonly solvers: SparseSolvers;
  /** The choices that have been unresolved anywhere. */
  readonly everUnresolved = new Set<number>();
  /** The choices whose price was once tiny, yet no tie. */
  readonly untied = new Set<number>();
  /** What the last series needed, from which the next ones start. */
  readonly needs = { graded: false, precise: false, bits: 0, age: 0 };
  /** What settled ties and shared roots lately, and is tried early for the next ones. */
  readonly proofs: { blocks?: Int32Array; coalescenceTries: number; commonFactor: boolean } = {
    coalescenceTries: 3,
    commonFactor: false,
  };
  /** Its budget is that of the current stretch. */
  task: Task;
  private readonly stretches: readonly Task[];

  constructor({ tables, criterion, aim, run, budget }: Task, ends: Ends) {
    const within = (units: number) => new Task(tables, criterion, aim, run, new Budget(units));
    const units = BUDGET_SHARE[aim] * budget.left;
    const allowance = END_ALLOWANCE.fixed + END_ALLOWANCE.perTransition * tables.next.length;
    const end = (whole: boolean) => within(whole ? units : Math.min(units, allowance));
    this.stretches = [end(ends.nearOne), within(units), end(ends.nearZero)];
    this.task = this.stretches[0];
    this.rows = new PreciseRows(tables);
    this.solvers = new SparseSolvers(run);
  }

  get hasBudget(): boolean {
    return this.task.budget.left > 0;
  }

  moveTo(point: Complement): void {
    this.task = this.stretches[point < MAIN_START ? 0 : point <= MAIN_END ? 1 : 2];
  }

  /** For work that is finished once it is begun. */
  readonly charge = (units: number): void => {
    this.task.budget.spend(Math.min(units, this.task.budget.left));
  };

  creditBreakpoint(): void {
    if (this.hasBudget) this.task.budget.grant(CREDIT_PER_TRANSITION * this.task.tables.next.length);
  }
}
