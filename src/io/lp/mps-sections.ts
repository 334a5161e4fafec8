/** The sections of MPS, and the named sets within them. */
import { quote } from "../../support/errors.js";
import type { Reading } from "./reading.js";

export const SECTIONS = new Set(
  "NAME OBJSENSE OBJSENS OBJSEN OBJNAME ROWS COLUMNS RHS RANGES BOUNDS ENDATA".split(" "),
);

/** Programs differ on this sign, so we state ours in the files that we write. */
export const CONSTANT_SIGN = "* The constant of the objective is minus its entry in RHS.";

/** What each section that is refused holds. */
export const UNSUPPORTED = new Map(
  Object.entries({
    "QUADOBJ QMATRIX QSECTION QUADS HESSIAN": "quadratic terms",
    QCMATRIX: "quadratic constraints",
    "SOS SETS": "special ordered sets",
    INDICATORS: "indicator constraints",
    CSECTION: "cones",
    "LAZYCONS DELAYEDROWS": "lazy constraints",
    "USERCUTS MODELCUTS": "cuts",
    GENCONS: "general constraints",
    "PWLOBJ PWLNAM PWLCON": "piecewise-linear functions",
    SCENARIOS: "scenarios",
  }).flatMap(([names, what]) => names.split(" ").map((name) => [name, what] as const)),
);

/** Only the first set of a section counts. A line that names none goes on with the set before it. */
export class MpsSets {
  private readonly bySection = new Map<string, { readonly first: string; last: string }>();

  constructor(private readonly reading: Reading) {}

  counts(section: string, name: string | undefined): boolean {
    const sets = this.bySection.get(section) ?? { first: name ?? "", last: name ?? "" };
    this.bySection.set(section, sets);
    if (name !== undefined && name !== sets.last && name !== sets.first) {
      const rule = `only the first, ${quote(sets.first)}, counts`;
      this.reading.warn(section, `the ${section} set ${quote(name)} is ignored: ${rule}`);
    }
    sets.last = name ?? sets.last;
    return sets.last === sets.first;
  }
}
