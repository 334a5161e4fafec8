/** What each public function, constructor and method takes. `checked.ts` has the type checker hold this to the code. */
import type { Signature } from "../support/arguments.js";

const RUN = ["timeLimit", "signal", "onProgress"] as const;
const CERTAINTY = ["certainty", "exact", ...RUN] as const;
const CRITERION = ["criterion", "order", "discount", "interest", "method"] as const;
const MODEL = ["minimize", "normalize", "end", "rates"] as const;
const CSV_MODEL = [...MODEL, "columns", "delimiter", "decimal", "outcome", "rewards", "limit"] as const;
const ANY_MODEL = [...CSV_MODEL, "format", "rewardModel", ...RUN] as const;

export const SIGNATURES = {
  mdpFromCsv: { on: "mdp", takes: 2, options: [...CSV_MODEL, "file"] },
  parseMdp: { on: "mdp", takes: 2, options: [...ANY_MODEL, "file"] },
  readMdp: { on: "mdp", takes: 2, options: [...ANY_MODEL, "encoding"] },
  mdpFromRows: { on: "mdp", takes: 2, options: [...MODEL, "durations", "limit", "file"] },
  mdpFromArrays: { on: "mdp", takes: 3, options: [...MODEL, "states", "actions", "file"] },
  MdpBuilder: { on: "mdp", takes: 1, options: [...MODEL, "file"] },
  "MdpBuilder.addState": { on: "mdp", takes: 1 },
  "MdpBuilder.add": { on: "mdp", takes: 6, label: "takes only the number of a line after the reward, and" },
  "MdpBuilder.addTimed": {
    on: "mdp",
    takes: 7,
    label: "takes only the number of a line after the duration, and",
  },
  "MdpBuilder.build": { on: "mdp", takes: 0 },
  generate: { on: "mdp", takes: 2, options: "refused" },
  writeMdp: { on: "mdp", takes: 2 },
  policyFromCsv: { on: "mdp", takes: 2, options: ["columns", "delimiter", "file"] },
  readPolicy: { on: "mdp", takes: 2, options: ["columns", "delimiter", "encoding", ...RUN] },
  writePolicy: { on: "mdp", takes: 2 },
  solve: {
    on: "mdp",
    takes: 2,
    options: [
      ...CRITERION,
      "lpMethod",
      "explain",
      "horizon",
      "final",
      "target",
      "limit",
      "amounts",
      "start",
      ...CERTAINTY,
    ],
  },
  evaluate: {
    on: "mdp",
    takes: 3,
    options: ["terms", "discount", "interest", "start", "target", ...CERTAINTY],
  },
  verify: { on: "mdp", takes: 3, options: CERTAINTY },
  sensitivity: {
    on: "mdp",
    takes: 2,
    options: ["from", "to", "discount", "interest", "samples", ...CERTAINTY],
  },
  sensitivityHtml: { on: "mdp", takes: 3, options: ["title", ...RUN] },
  sensitivitySvg: { on: "mdp", takes: 1 },
  mdpToLp: { on: "mdp", takes: 2, options: ["discount", "interest"] },
  WhatIf: { on: "mdp", takes: 2, options: [...CRITERION, ...CERTAINTY] },
  "WhatIf.setReward": { on: "mdp", takes: 3 },
  "WhatIf.setTransitions": { on: "mdp", takes: 3 },
  "WhatIf.solve": { on: "mdp", takes: 1, options: RUN },
  "WhatIf.toMdp": { on: "mdp", takes: 0 },

  LpBuilder: { on: "lp", takes: 1, label: "takes only a name, so it starts empty and" },
  "LpBuilder.variable": { on: "lp", takes: 2 },
  "LpBuilder.constraint": { on: "lp", takes: 3 },
  "LpBuilder.minimize": { on: "lp", takes: 2 },
  "LpBuilder.maximize": { on: "lp", takes: 2 },
  "LpBuilder.build": { on: "lp", takes: 0 },
  parseLp: { on: "lp", takes: 2, options: ["format", "relax", "file", ...RUN] },
  readLp: { on: "lp", takes: 2, options: ["format", "relax", ...RUN] },
  formatLp: { on: "lp", takes: 3, options: ["portable"] },
  writeLp: { on: "lp", takes: 3, options: ["format", "portable"] },
  solveLp: {
    on: "lp",
    takes: 2,
    options: ["method", "options", "exact", "ranging", "start", ...RUN],
    advice: "those of a method go inside options, and the sense is part of the program",
  },
  compareLp: { on: "lp", takes: 2, options: ["methods", ...RUN] },
  lpMethods: { on: "lp", takes: 0 },

  parseAsymptotic: { on: "asymptotic", takes: 2, options: ["file"] },
  solveAsymptotic: { on: "asymptotic", takes: 2, options: ["method", "terms", "seriesOnly", ...RUN] },
  parseConvex: { on: "convex", takes: 2, options: ["file"] },
  solveConvex: {
    on: "convex",
    takes: 2,
    fields: ["sense", "value", "gradient", "constraints"],
    options: ["method", ...RUN],
    advice: "the sense is part of the program",
  },
  parseLcp: { on: "lcp", takes: 2, options: ["delimiter", "decimal", "file"] },
  solveLcp: { on: "lcp", takes: 2, fields: ["M", "q"], options: ["method", "rule", ...RUN] },
  parseSdp: { on: "sdp", takes: 2, options: ["file"] },
  solveSdp: {
    on: "sdp",
    takes: 2,
    fields: ["blocks", "c", "entries"],
    options: ["minimize", "start", "step", "stepFraction", "stepScale", "tolerance", ...RUN],
  },
  fit: {
    on: "fit",
    takes: 2,
    options: ["response", "predictors", "intercept", "norm", "method", "rule", ...RUN],
  },
  fitSvg: { on: "fit", takes: 2 },
  minNorm: {
    on: "min-norm",
    takes: 2,
    fields: ["matrix", "rhs", "names"],
    options: ["method", "ascent", "exchange", "transition", ...RUN],
  },
} as const satisfies Record<string, Signature>;
