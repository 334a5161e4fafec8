/**
 * Linear fits that minimise the sum, or the largest, of the residuals' magnitudes. A method proposes coefficients
 * and a dual vector, and they are called optimal only if the certificate holds on the user's own numbers.
 */
import type { L1Rule } from "../../lp/methods/active-set/l1/descent.js";
import type { Counter } from "../../lp/method.js";
import { maxAbs, tabulate } from "../../support/arrays.js";
import { InputError, oneOf } from "../../support/errors.js";
import { orLimit, type NoAnswer } from "../../support/no-answer.js";
import { Run } from "../../support/run.js";
import { fitFault, NORM_OF, withinDualBall } from "./certificate.js";
import { chebyshev } from "./chebyshev.js";
import { Design, modelOf } from "./design.js";
import { LeastAbsolute } from "./least-absolute.js";
import {
  FIT_METHODS,
  NORMS,
  SHORT_STEP_RULES,
  type Approximation,
  type FitData,
  type FitMethod,
  type FitOptions,
  type FitResult,
  type Norm,
} from "./results.js";

type FitFindings = Pick<
  FitResult,
  "objective" | "intercept" | "coefficients" | "dependent" | "residuals" | "duals"
>;

/** Fits one column by others. Running out of time is the status "limit"; only cancelling throws. */
export function fit(data: FitData, options: FitOptions): FitResult {
  if (typeof options?.response !== "string")
    throw new InputError("name the column to fit in the option response");
  const run = new Run(options);
  const { norm, method, rule } = choicesOf(options);
  const model = modelOf(data, options);
  const counter: Counter = { name: method, iterations: 0, counts: {} };
  let warnings: string[] = [];
  const end = orLimit(() => {
    run.enter(method);
    const design = new Design(model, run.tick);
    warnings = design.warnings();
    const tick = () => {
      run.pivots = counter.iterations;
      run.tick();
    };
    return solve(design, norm, (f) =>
      norm === "l1"
        ? new LeastAbsolute(design.basis.vectors, f, rule, counter, tick).solve()
        : chebyshev(design.basis, f, counter, tick),
    );
  });
  const about = { norm, method, response: options.response };
  const nothing = {
    objective: null,
    intercept: null,
    coefficients: {},
    dependent: [],
    residuals: [],
    duals: [],
  };
  const outcome =
    "reason" in end ? { ...end, ...about, ...nothing } : { status: "optimal" as const, ...about, ...end };
  return { ...outcome, stages: [counter], warnings, stats: { solveMs: run.elapsedMs } };
}

function choicesOf(options: FitOptions): { norm: Norm; method: FitMethod; rule: L1Rule } {
  const norm = oneOf(NORMS, options.norm ?? "l1", "norm");
  const methods = FIT_METHODS.filter((name) => name.startsWith("l1") === (norm === "l1"));
  const method = oneOf(methods, options.method ?? methods[0], `method for the norm ${norm}`);
  if (method === "l1-dual-simplex")
    return { norm, method, rule: oneOf(SHORT_STEP_RULES, options.rule ?? "cyclic", "rule") };
  if (options.rule !== undefined) throw new InputError("only the method l1-dual-simplex takes a rule");
  return { norm, method, rule: method === "l1-usow" ? "usow" : "long-step" };
}

/** The method gets the response in units of its own size, and less a typical value if there is an intercept. */
function solve(
  design: Design,
  norm: Norm,
  approximate: (f: Float64Array) => Approximation,
): FitFindings | NoAnswer {
  const { observed, terms } = design.model;
  const hasIntercept = terms[0].name === undefined;
  const centre = hasIntercept ? typical(observed) : 0;
  const centred = observed.map((entry) => entry - centre);
  const unit = 2 ** Math.floor(Math.log2(maxAbs(centred) || 1));
  const end = approximate(centred.map((entry) => entry / unit));
  if (end.status !== "optimal") return { status: end.status, reason: end.reason };
  const coefficients = design.basis.solveR(end.coordinates).map((entry) => entry * unit + 0);
  if (hasIntercept) coefficients[0] += centre;
  const duals = withinDualBall(end.duals, norm);
  const fault = fitFault(design, norm, coefficients, duals);
  if (fault !== undefined) return { status: "failed", reason: fault };
  const residuals = design.residuals(coefficients);
  const named = terms.filter(({ name }) => name !== undefined);
  return {
    objective: NORM_OF[norm](residuals),
    intercept: hasIntercept ? coefficients[0] : null,
    coefficients: Object.fromEntries(
      named.map((term) => [term.name!, coefficients[design.kept.indexOf(term)] ?? 0]),
    ),
    dependent: design.dependent,
    residuals: tabulate(residuals.length, (i) => residuals[i]),
    duals: tabulate(duals.length, (i) => duals[i]),
  };
}

/** The median of at most 101 evenly spaced values. */
function typical(values: Float64Array): number {
  const count = Math.min(values.length, 101);
  return tabulate(count, (k) => values[Math.floor((k * values.length) / count)]).sort((a, b) => a - b)[
    count >> 1
  ];
}
