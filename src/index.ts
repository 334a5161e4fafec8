/** The entry point `blackwell`. Everything here runs in a browser too; files are in `blackwell/node`. */
import { checked, checkedClass } from "./api/checked.js";
import { mdpFromCsv as bareMdpFromCsv, policyFromCsv as barePolicyFromCsv } from "./io/mdp/table/from-csv.js";
import { mdpFromRows as bareMdpFromRows } from "./io/mdp/from-rows.js";
import { parseLcp as bareParseLcp } from "./io/lcp.js";
import { parseLp as bareParseLp } from "./io/lp/parse.js";
import { formatLp as bareFormatLp } from "./io/lp/write.js";
import { parseMdp as bareParseMdp } from "./io/mdp/parse.js";
import { parseSdp as bareParseSdp } from "./io/sdpa.js";
import { LpBuilder as BareLpBuilder } from "./lp/builder.js";
import { compareLp as bareCompareLp } from "./lp/compare.js";
import { lpMethods as bareLpMethods } from "./lp/registry.js";
import { solveLp as bareSolveLp } from "./lp/solve.js";
import { mdpFromArrays as bareMdpFromArrays } from "./io/mdp/from-arrays.js";
import { mdpToLp as bareMdpToLp } from "./mdp/questions/solve.js";
import { MdpBuilder as BareMdpBuilder } from "./mdp/model/builder.js";
import { evaluate as bareEvaluate } from "./mdp/questions/evaluate.js";
import { generate as bareGenerate } from "./mdp/generators/generate.js";
import { sensitivity as bareSensitivity } from "./mdp/questions/sensitivity-in-time.js";
import { solve as bareSolve } from "./mdp/questions/solve.js";
import { verify as bareVerify } from "./mdp/questions/verify.js";
import { WhatIf as BareWhatIf } from "./mdp/questions/what-if.js";
import { fit as bareFit } from "./problems/fit/fit.js";
import { minNorm as bareMinNorm } from "./problems/min-norm/min-norm.js";
import { solveLcp as bareSolveLcp } from "./problems/lcp/solve.js";
import { solveSdp as bareSolveSdp } from "./problems/sdp/solve.js";

export type { TransitionRow } from "./io/mdp/from-rows.js";
export type { Lp } from "./lp/model.js";
export type { LpResult } from "./lp/results.js";
export type { LpOptions } from "./lp/solve.js";
export type { ArrayOptions } from "./io/mdp/from-arrays.js";
export type { ModelOptions } from "./mdp/model/builder.js";
export type { GenerateOptions } from "./mdp/generators/generate.js";
export type { Mdp } from "./mdp/model/mdp.js";
export type {
  CertaintyOptions,
  EvaluateOptions,
  Evaluation,
  Policy,
  RandomisedPolicy,
  Solution,
  SolveOptions,
  Verification,
} from "./mdp/results.js";
export type { HorizonOptions, HorizonSolution } from "./mdp/questions/horizon/results.js";
export type { Sensitivity, SensitivityOptions } from "./mdp/sensitivity/results.js";
export type { LimitedSolution, LimitOptions } from "./mdp/questions/limits/results.js";
export type {
  TargetEvaluateOptions,
  TargetEvaluation,
  TargetOptions,
  TargetSolution,
} from "./mdp/questions/targets/results.js";
export type { Transitions } from "./mdp/questions/what-if.js";
export type { FitOptions, FitResult } from "./problems/fit/results.js";
export type { MinNormOptions, MinNormResult } from "./problems/min-norm/results.js";
export type { Lcp } from "./problems/lcp/model.js";
export type { LcpOptions, LcpResult } from "./problems/lcp/results.js";
export type { Sdp } from "./problems/sdp/model.js";
export type { SdpOptions, SdpResult } from "./problems/sdp/results.js";
export { InputError, StoppedError } from "./support/errors.js";
export type { Progress, RunOptions } from "./support/run.js";

export const mdpFromCsv = /* @__PURE__ */ checked("mdpFromCsv", bareMdpFromCsv);
export const policyFromCsv = /* @__PURE__ */ checked("policyFromCsv", barePolicyFromCsv);
export const mdpFromRows = /* @__PURE__ */ checked("mdpFromRows", bareMdpFromRows);
export const parseLcp = /* @__PURE__ */ checked("parseLcp", bareParseLcp);
export const parseLp = /* @__PURE__ */ checked("parseLp", bareParseLp);
export const formatLp = /* @__PURE__ */ checked("formatLp", bareFormatLp);
export const parseMdp = /* @__PURE__ */ checked("parseMdp", bareParseMdp);
export const parseSdp = /* @__PURE__ */ checked("parseSdp", bareParseSdp);
export const LpBuilder = /* @__PURE__ */ checkedClass("LpBuilder", BareLpBuilder);
export type LpBuilder<Name extends string = never> = BareLpBuilder<Name>;
export const compareLp = /* @__PURE__ */ checked("compareLp", bareCompareLp);
export const lpMethods = /* @__PURE__ */ checked("lpMethods", bareLpMethods);
export const solveLp = /* @__PURE__ */ checked("solveLp", bareSolveLp);
export const mdpFromArrays = /* @__PURE__ */ checked("mdpFromArrays", bareMdpFromArrays);
export const mdpToLp = /* @__PURE__ */ checked("mdpToLp", bareMdpToLp);
export const MdpBuilder = /* @__PURE__ */ checkedClass("MdpBuilder", BareMdpBuilder);
export type MdpBuilder = BareMdpBuilder;
export const evaluate = /* @__PURE__ */ checked("evaluate", bareEvaluate);
export const generate = /* @__PURE__ */ checked("generate", bareGenerate);
export const sensitivity = /* @__PURE__ */ checked("sensitivity", bareSensitivity);
export const solve = /* @__PURE__ */ checked("solve", bareSolve);
export const verify = /* @__PURE__ */ checked("verify", bareVerify);
export const WhatIf = /* @__PURE__ */ checkedClass("WhatIf", BareWhatIf);
export type WhatIf = BareWhatIf;
export const fit = /* @__PURE__ */ checked("fit", bareFit);
export const minNorm = /* @__PURE__ */ checked("minNorm", bareMinNorm);
export const solveLcp = /* @__PURE__ */ checked("solveLcp", bareSolveLcp);
export const solveSdp = /* @__PURE__ */ checked("solveSdp", bareSolveSdp);
