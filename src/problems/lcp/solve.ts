/** Solves a linear complementarity problem. Every solution and every proof has passed an exact check. */
import { InputError, oneOf } from "../../support/errors.js";
import { orLimit } from "../../support/no-answer.js";
import { Run } from "../../support/run.js";
import { checkLcp, exactLcp, type Lcp } from "./model.js";
import { LCP_METHODS, LCP_RULES, type LcpOptions, type LcpResult } from "./results.js";
import { LcpSolver, type LcpFindings } from "./solver.js";

const FAILURES = {
  "principal-pivot-descent":
    "the descent stalled, so M is not a P-matrix or is badly conditioned; lcp-enumeration takes any M",
  "lcp-enumeration": "the answer failed the check",
};

/** Running out of time is the status "limit", or a warning if there is a solution by then. Only cancelling throws. */
export function solveLcp(lcp: Lcp, options: LcpOptions = {}): LcpResult {
  const run = new Run(options);
  const method = oneOf(LCP_METHODS, options.method ?? "principal-pivot-descent", "method");
  const rule = oneOf(LCP_RULES, options.rule ?? "least-index", "rule");
  if (method === "lcp-enumeration" && options.rule !== undefined)
    throw new InputError("only principal-pivot-descent takes a rule");
  checkLcp(lcp);

  const found: LcpFindings = { stages: [], solutions: new Map(), complete: false };
  const stop = orLimit((): undefined => {
    run.enter(method);
    const solver = new LcpSolver(exactLcp(lcp, run.tick), found, run.tick);
    if (method === "lcp-enumeration") solver.enumerate();
    else solver.descend(rule);
  })?.reason;

  const { certificate, complete, stages } = found;
  const solutions = [...found.solutions.values()];
  const warnings = stop !== undefined && solutions.length > 0 ? [`the list was cut short: ${stop}`] : [];
  const rest = { method, solutions, complete, stages, stats: { solveMs: run.elapsedMs }, warnings };
  if (solutions.length > 0) return { status: "solved", ...rest };
  if (certificate !== undefined) return { status: "no-solution", certificate, ...rest };
  return { status: stop === undefined ? "failed" : "limit", reason: stop ?? FAILURES[method], ...rest };
}
