/** The words that open a section of the CPLEX LP format, and the other marks by which its dialects are known. */

const COMMON = {
  minimize: "minimi[sz]e|minimum|min",
  maximize: "maximi[sz]e|maximum|max",
  constraints: "subject to|such that|s\\.t\\.?|st\\.?",
  bounds: "bounds?",
  "lazy constraints": "lazy constraints",
  cuts: "user cuts",
  "general constraints": "general constraints?|general constrs|gencons|g\\.c\\.",
  "special ordered sets": "sos[12]?",
  "piecewise-linear functions": "pwlobj|pwl",
  scenarios: "scenario",
  integer: "generals?|gen|integers?|int",
  binary: "binary|binaries|bin",
  "semi-continuous": "semi-continuous|semi-integers?|semis?",
  end: "end",
};

/** Those of Xpress. To other programs they are ordinary names, so they open a section only where no name fits. */
const RARE = {
  constraints: "subjectto|suchthat|subject(?! to\\b)|such(?! that\\b)",
  "lazy constraints": "delayed rows",
  cuts: "model cuts",
  "partial integers": "partial integers?|p\\.i\\.",
  integer: "gens|ints",
  binary: "bins",
  "semi-continuous": "semi continuous|semi integers?|s\\.c\\.|s\\.i\\.",
};

export type CplexSection = keyof typeof COMMON | keyof typeof RARE;

export interface Keyword {
  readonly text: string;
  readonly section: CplexSection;
  readonly rare: boolean;
}

const ENTRIES = [...Object.entries(RARE), ...Object.entries(COMMON)];
const GROUPS = ENTRIES.map(([, words]) => `(${words.replaceAll(" ", "[ \\t]+")})`);
const KEYWORD = new RegExp(`(?:${GROUPS.join("|")})(?![^\\s:\\\\])`, "iy");

export function keywordAt(text: string, at = 0): Keyword | undefined {
  KEYWORD.lastIndex = at;
  const match = KEYWORD.exec(text);
  if (match === null) return undefined;
  const k = match.indexOf(match[0], 1) - 1;
  return { text: match[0], section: ENTRIES[k][0] as CplexSection, rare: k < Object.keys(RARE).length };
}

/** GLPK has no constant in an objective, and writes it in this comment. */
export const GLPK_CONSTANT = /^\\\* constant term = (\S+) \*\\/m;

/** The format of lp_solve has the same extension. Its statements end in semicolons, and it has no Subject To or End. */
export function isLpSolve(text: string): boolean {
  return (
    !/^[ \t]*(?:end[ \t]*(?:\\|$)|subject[ \t]+to\b|such[ \t]+that\b|s\.?t\.?\s)/im.test(text) &&
    /^[^\\\n]*;[ \t]*(?:\/[/*]|$)/m.test(text)
  );
}
