/**
 * The linear program of the occupation measure x, from the start distribution a. It maximises r x, with a row
 * c x + slack = bound for each limit, and these rows for each state j:
 *
 *     discounted:  x(j) - discount * (flow of x into j) = a(j)
 *     gain:        x(j) - (flow of x into j) = 0   and   x(j) + y(j) - (flow of y into j) = a(j)
 *
 * The second is that of Hordijk and Kallenberg, "Constrained undiscounted stochastic dynamic programming". Without y,
 * and with x summing to 1, it bounds the gain from every start.
 */
import { fraction, fractions, fromDouble, type Fraction } from "../../../algebra/fraction.js";
import { LpDraft } from "../../../lp/draft.js";
import { prove } from "../../../lp/exact/prove.js";
import { optionsOf } from "../../../lp/method.js";
import { Lp } from "../../../lp/model.js";
import { findingsOf } from "../../../lp/naming.js";
import { fromFraction } from "../../../lp/numbers.js";
import { readOptions } from "../../../lp/options.js";
import { solveAndCheck } from "../../../lp/pipeline.js";
import { AT_LOWER, BASIC, type BasisStatuses } from "../../../lp/problem.js";
import { refineOrProve } from "../../../lp/refine-or-prove.js";
import { methodNamed, type LpMethodName } from "../../../lp/registry.js";
import { Stages } from "../../../lp/stages.js";
import { maxAbs } from "../../../support/arrays.js";
import { StoppedError } from "../../../support/errors.js";
import { exactProgram } from "../../methods/asymptotic-program.js";
import type { Task } from "../../methods/task.js";
import type { Distribution } from "../../model/distribution.js";
import type { Choices } from "../../model/tables.js";
import type { Limit } from "./options.js";

export interface LimitedTask {
  /** The programs are proved in fractions if its aim is exact. */
  readonly task: Task;
  readonly method: LpMethodName;
  readonly start: Distribution;
  readonly rewards: readonly Fraction[];
  readonly limits: readonly Limit[];
  /** If given, each limit may be missed at this cost for a unit. */
  readonly penalties?: readonly Fraction[];
}

export interface Occupation {
  /** The x of each choice, then the y if there are any, and then each limit's slack and miss. */
  readonly point: readonly Fraction[];
  readonly objective: Fraction;
  readonly prices: readonly Fraction[];
  /**
   * The variables whose reduced cost is not 0. The optimal points are the feasible ones in which all of these are 0.
   */
  readonly idle: ReadonlySet<number>;
}

/** In doubles, a smaller variable is taken for 0, and so is a reduced cost below this share of the largest cost. */
const NEGLIGIBLE = { variable: 1e-13, reducedCost: 1e-9 };

export class OccupationProgram {
  readonly lp: Lp;

  constructor(
    readonly limited: LimitedTask,
    hasY: boolean,
  ) {
    const { task, start, rewards, limits, penalties } = limited;
    const { stateCount, stateOf } = task.tables;
    const isDiscounted = task.criterion.name === "discounted";
    const draft = new LpDraft();
    draft.sense = "maximize";
    const addRow = (side = fractions.zero) =>
      draft.addConstraint(`r${draft.constraints.size}`, fromFraction(side), fromFraction(side));
    const addVariable = (cost = fractions.zero) => {
      const j = draft.variable(`v${draft.variables.size}`);
      draft.cost[j] = fromFraction(cost);
      return j;
    };
    for (let s = 0; s < stateCount; s++) addRow(isDiscounted ? start.get(s) : undefined);
    if (hasY) for (let s = 0; s < stateCount; s++) addRow(start.get(s));
    else if (!isDiscounted) addRow(fractions.one);
    const { columns } = exactProgram(task.tables, task.criterion);
    for (const offset of hasY ? [0, stateCount] : [0]) {
      columns.forEach(({ entries }, c) => {
        task.run.tick();
        const j = addVariable(offset === 0 ? rewards[c] : undefined);
        for (const { row, h } of entries) draft.addEntry(offset + row, j, fromFraction(h));
        if (offset === 0 && !isDiscounted) draft.addEntry(stateCount + (hasY ? stateOf[c] : 0), j, 1);
      });
    }
    limits.forEach(({ amounts, most }, k) => {
      const row = addRow(most);
      amounts.forEach((amount, c) => draft.addEntry(row, c, fromFraction(amount)));
      draft.addEntry(row, addVariable(), 1);
      const miss = addVariable(penalties && fractions.neg(penalties[k]));
      draft.addEntry(row, miss, -1);
      if (!penalties) draft.upper[miss] = 0;
    });
    this.lp = draft.build();
  }

  /** The optimum, or undefined if there is no feasible point. Without y, the method may start from a policy. */
  optimum(policy?: Choices): Occupation | undefined {
    return this.solve(this.lp, policy && this.basisOf(policy));
  }

  /** The optimum with the `banned` variables at 0. If `wanted` is given, their sum is the objective. */
  restricted(banned: ReadonlySet<number>, wanted?: ReadonlySet<number>): Occupation | undefined {
    const { numbers } = this.lp;
    const upper = numbers.upper.map((bound, j) => (banned.has(j) ? 0 : bound));
    const cost = wanted ? numbers.cost.map((_, j) => Number(wanted.has(j))) : numbers.cost;
    return this.solve(new Lp(this.lp, { ...numbers, upper, cost }));
  }

  /** Its choices and the slacks. Without a discount the rows of the states sum to 0, so one of them is basic too. */
  private basisOf(policy: Choices): BasisStatuses {
    const { variables, constraints } = this.lp;
    const basis = new Uint8Array(variables.length + constraints.length).fill(AT_LOWER);
    for (const choice of policy) basis[choice] = BASIC;
    this.limited.limits.forEach((_, k) => (basis[variables.length - 2 * (k + 1)] = BASIC));
    if (this.limited.task.criterion.name !== "discounted") basis[variables.length] = BASIC;
    return basis;
  }

  private solve(lp: Lp, basis?: BasisStatuses): Occupation | undefined {
    const { task, method: name, limits } = this.limited;
    const { run, budget } = task;
    const method = methodNamed(name);
    const refusal = method.refusal?.(lp.problem);
    if (refusal !== undefined) throw new StoppedError("too-large", `${name} ${refusal}`);
    const job = { method, options: readOptions(optionsOf(method), {}, name), run, stages: new Stages(run) };
    const checked = solveAndCheck(lp.problem, job, method.warmStart ? basis : undefined);
    // The policy is judged afterwards, so an optimum within the tolerances needs no refinement.
    const claim = checked.near ?? checked;
    if (claim.status === "failed" && basis && method.warmStart) return this.solve(lp);
    const inDoubles = () =>
      claim.status === "optimal" ? findingsOf(lp, claim) : refineOrProve(lp, checked, name, job);
    const found =
      task.aim === "exact" ? prove(lp, claim, job.stages.enter("exact"), run, budget) : inDoubles();
    if (found.status === "infeasible") return undefined;
    if (found.status !== "optimal") {
      throw new StoppedError(
        "failed",
        `${name} did not solve the linear program: ${found.reason ?? found.status}`,
      );
    }
    const read = (field: "variables" | "duals" | "reducedCosts", key: string, negligible: number) =>
      found.exact
        ? parseExact(found.exact[field][key])
        : fromDouble(Math.abs(found[field][key]) > negligible ? found[field][key] : 0);
    const noise = NEGLIGIBLE.reducedCost * maxAbs(lp.problem.cost);
    return {
      point: lp.variables.map((key) => read("variables", key, NEGLIGIBLE.variable)),
      objective: found.exact ? parseExact(found.exact.objective!) : fromDouble(found.objective!),
      prices: lp.constraints
        .slice(-limits.length)
        .map((key) => read("duals", key, 0))
        .map((price) => (price.lt(0) ? fractions.zero : price)),
      idle: new Set(
        lp.variables.flatMap((key, j) => (fractions.isZero(read("reducedCosts", key, noise)) ? [] : [j])),
      ),
    };
  }
}

/** Of any length. */
function parseExact(text: string): Fraction {
  const [top, bottom = "1"] = text.split("/");
  return fraction(BigInt(top), BigInt(bottom));
}
