import { formatFraction, fractions, toDouble } from "../algebra/fraction.js";
import { exactValue } from "../algebra/numeric.js";
import { InputError } from "../support/errors.js";
import { orLimit } from "../support/no-answer.js";
import { Run, type RunOptions } from "../support/run.js";
import { prove } from "./exact/prove.js";
import { idleOptions } from "./idle-options.js";
import { optionsOf } from "./method.js";
import { Lp } from "./model.js";
import { byName, NO_VALUES, statusesOf, type Findings } from "./naming.js";
import { readOptions, type OptionValues } from "./options.js";
import { solveAndCheck, type LpJob } from "./pipeline.js";
import { rangingOf } from "./ranging.js";
import { DEFAULT_METHOD, methodNamed, type LP_METHODS, type LpMethodName } from "./registry.js";
import type { LpBasis, LpResult } from "./results.js";
import { refineOrProve } from "./refine-or-prove.js";
import { Stages } from "./stages.js";

export interface LpOptions<Name extends LpMethodName = LpMethodName> extends RunOptions {
  /** Default "dual-simplex". */
  readonly method?: Name;
  /** The method's own options, which `lpMethods` lists. */
  readonly options?: Partial<
    OptionValues<(typeof LP_METHODS)[Name]["options"]> & {
      presolve: boolean;
      "presolve-bounds": "reduced" | "expanded";
      scale: boolean;
    }
  >;
  /** Prove the answer in fractions. */
  readonly exact?: boolean;
  /** Also work out how far each cost and right side can move. */
  readonly ranging?: boolean;
  /** The basis of an earlier result, for the same or a similar program. */
  readonly start?: LpBasis;
}

type Solved = Findings & Partial<Pick<LpResult, "warnings">>;

/** Solves a linear program. Running out of time or engine memory is the status "limit"; only cancelling throws. */
export function solveLp<Name extends LpMethodName = typeof DEFAULT_METHOD>(
  lp: Lp,
  options: LpOptions<Name> = {},
): LpResult {
  if (!(lp instanceof Lp))
    throw new InputError("the first argument must be a linear program, from LpBuilder for example");
  const name: string = options.method ?? DEFAULT_METHOD;
  const method = methodNamed(name);
  if (options.start !== undefined && !method.warmStart)
    throw new InputError(`${name} cannot start from a basis`);
  const run = new Run(options);
  const job = {
    method,
    options: readOptions(optionsOf(method), options.options ?? {}, name),
    run,
    stages: new Stages(run),
  };
  const {
    status,
    reason,
    objective,
    warnings = [],
    ...values
  }: Solved = crossedBounds(lp, options.exact) ?? withinLimits(lp, name, job, options);
  return {
    status,
    ...(reason !== undefined && { reason }),
    objective,
    method: name,
    ...values,
    stages: job.stages.list(),
    warnings: [...lp.warnings, ...idleOptions(lp, options, job), ...warnings],
    stats: { solveMs: run.elapsedMs },
  };
}

function withinLimits(
  lp: Lp,
  name: string,
  job: LpJob,
  options: Omit<LpOptions, "method" | "options">,
): Solved {
  const refusal = job.method.refusal?.(lp.problem);
  if (refusal !== undefined) {
    return { status: "limit", reason: `${name} ${refusal}; use the method ${DEFAULT_METHOD}`, ...NO_VALUES };
  }
  const solved = orLimit((): Solved => {
    const checked = solveAndCheck(lp.problem, job, options.start && statusesOf(lp, options.start));
    const findings: Solved = options.exact
      ? prove(lp, checked.near ?? checked, job.stages.enter("exact"), job.run)
      : refineOrProve(lp, checked, name, job);
    if (!options.ranging || findings.status !== "optimal") return findings;
    job.run.enter("ranging");
    const { warnings = [], ...ranging } = rangingOf(lp, findings, job.run.tick);
    return { ...findings, ...ranging, warnings: [...(findings.warnings ?? []), ...warnings] };
  });
  return { ...NO_VALUES, ...solved };
}

/**
 * A lower bound above its upper bound needs no method, and no Farkas vector can show it.
 * @internal
 */
export function crossedBounds(
  { numbers, problem, variables, constraints }: Lp,
  exact?: boolean,
): Findings | undefined {
  const sides = [
    [variables, "lower", "upper"],
    [constraints, "rowLower", "rowUpper"],
  ] as const;
  for (const [names, lower, upper] of sides) {
    for (let k = 0; k < names.length; k++) {
      if (problem[lower][k] < problem[upper][k] || numbers[lower][k] === numbers[upper][k]) continue;
      const overlap = fractions.sub(exactValue(numbers[lower][k]), exactValue(numbers[upper][k]));
      if (fractions.sign(overlap) <= 0) continue;
      const certificate = <Value>(value: Value) =>
        ({ kind: "bounds", values: byName([names[k]], () => value) }) as const;
      return {
        status: "infeasible",
        ...NO_VALUES,
        certificate: certificate(toDouble(overlap)),
        ...(exact && { exact: { ...NO_VALUES, certificate: certificate(formatFraction(overlap)) } }),
      };
    }
  }
  return undefined;
}
