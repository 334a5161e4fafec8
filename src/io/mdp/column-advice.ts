/** What a column that is left out of a model seems to be, and what to tell the user about it. */
import type { Meaning } from "../../mdp/model/sum-causes.js";
import { locate, quote } from "../../support/errors.js";
import { areLeftOut, contentOf, isIndex, type LeftOutColumn } from "../csv/left-out.js";
import { columnOf } from "../csv/header.js";

interface Kind {
  /** Its name in --columns. */
  readonly role: string;
  /** What the words of its heading match, in lower case with single spaces. */
  readonly heading?: RegExp;
  /** What holds while the column is left out. */
  readonly assumed?: string;
  /** What it is once --columns gives it its role. Without this, there is no such role. */
  readonly becomes?: string;
}

/** Truth values and numbers under a heading that says nothing to us. */
const TRUTH: Kind = { role: "", assumed: "every row counts alike and no run ends by it" };
const AMOUNT: Kind = { role: "reward", becomes: "the reward (write cost for reward if less is better)" };

/** The first that matches holds. */
// prettier-ignore
const KINDS: readonly Kind[] = [
  { role: "done", heading: /\b(done|termina(l|te[ds]?|tion)|truncated|absorbing|finished)\b|^(is |episode |game )?(ends?|ended|final|last|stop|over|exit)$/, assumed: "no run ends by it", becomes: "the mark of the rows that end a run" },
  { role: "cost", heading: /\b(costs?|expenses?|loss|penalty)\b/, becomes: "the cost" },
  { role: "reward", heading: /\b(reward|revenue|profit|payoff|income)s?\b/, becomes: "the reward" },
  { role: "stage", heading: /^(stage|period|epoch|(time ?)?step|t|year|month|week|day)$/, assumed: "the same rows hold at every step", becomes: "the stage, for a question with --horizon" },
  { role: "duration", heading: /\b(durations?|time|sojourn|delay|elapsed|tau|dt|(second|minute|hour|day|week|month|year|step)s|mins?|hrs?)\b/, assumed: "every step takes one unit of time", becomes: "the length of each stay" },
  { role: "discount", heading: /\b(discount|gamma|interest)\b/, assumed: "only --discount discounts, and all steps alike" },
  { role: "rate", heading: /\b(rates?|intensity|lambda)\b/, assumed: "time passes in equal steps, by the probabilities alone", becomes: "the rate of each transition, in place of its probability" },
  { role: "count", heading: /\b(counts?|frequency|freq|tally|visits|observations|weights?)\b|^n$/, assumed: "rows weigh by their probabilities alone" },
  { role: "probability", heading: /\b(probability|prob|chance|likelihood)\d*\b|^p\d*\b/, becomes: "the probability" },
];

function kindOf(heading: string): Kind | undefined {
  const words = heading
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
  const role = columnOf(heading);
  return (
    KINDS.find((kind) => kind.role === role || kind.heading?.test(words)) ??
    (role && { role, becomes: `the ${role}` })
  );
}

/** What the numbers under this heading are, if they were given the role of probabilities. */
export function meaningOf(heading: string): Meaning | undefined {
  const role = kindOf(heading)?.role;
  return role === "rate" ? "rates" : role === "count" ? "counts" : undefined;
}

/** For a table without probabilities, what to do with a column of rates or counts. */
export function insteadOfProbabilities(headings: readonly string[]): string {
  const heading = headings.find(meaningOf);
  if (heading === undefined) return "";
  return meaningOf(heading) === "rates"
    ? `; the numbers under ${quote(heading)} may be rates: if so, pass ${flagFor("rate", heading)}`
    : `; if ${quote(heading)} holds counts, ${flagFor("probability", heading)} --normalize takes their shares`;
}

/** How columns get their roles where the table comes from. */
export interface Naming {
  readonly noun: "column" | "key";
  /** The means of giving roles, such as "--columns". */
  readonly means: string;
  /** The roles that can be given, if not all. */
  readonly roles?: readonly string[];
  /** What gives a column this role, as the subject of a sentence. */
  give(role: string, heading: string): string;
}

export const BY_FLAG: Naming = {
  noun: "column",
  means: "--columns",
  give: (role, heading) =>
    /^[^,]+$/.test(heading) ? flagFor(role, heading) : `a plain heading with --columns ${role}=HEADING`,
};
export const BY_LIST: Naming = { ...BY_FLAG, give: (role) => `calling it ${role} in --columns` };
export const BY_HEADING: Naming = {
  noun: "column",
  means: "a file of rewards",
  roles: ["reward", "cost"],
  give: (role) => `the heading ${role}`,
};
export const BY_KEY: Naming = {
  noun: "key",
  means: "a row",
  roles: ["reward", "cost", "probability", "duration", "rate"],
  give: (role) =>
    `the key ${role}${role === "duration" || role === "rate" ? ` with the option ${role}s` : ""}`,
};

function flagFor(role: string, heading: string): string {
  const pair = `${role}=${heading}`;
  return `--columns ${/^[\p{L}\d_.=-]{1,60}$/u.test(pair) ? pair : quote(pair)}`;
}

/** The one warning about the columns that hold numbers or truth values, if any do. `payoff` is what now pays. */
export function leftOutWarnings(
  columns: readonly LeftOutColumn[],
  naming: Naming,
  payoff: string,
  file: string | undefined,
): string[] {
  const groups = new Map<Kind, LeftOutColumn[]>();
  for (const column of columns) {
    const kind = dataKindOf(column);
    if (kind && groups.has(kind)) groups.get(kind)!.push(column);
    else if (kind) groups.set(kind, [column]);
  }
  const clauses = Array.from(groups, ([{ role, assumed, becomes }, group]) => {
    const fact = areLeftOut(group, naming.noun) + (assumed ? `, so ${assumed}` : "");
    if (becomes === undefined || naming.roles?.includes(role) === false)
      return `${fact}: ${naming.means} has no role for this`;
    const subject = group.length === 1 ? "it" : "the first";
    const rival = /^(reward|cost)$/.test(role)
      ? `, in place of ${payoff}; to count both, net them into one${naming.roles ? "" : ", or bound one with solve --limit"}`
      : "";
    return `${fact}: ${naming.give(role, group[0].heading)} makes ${subject} ${becomes}${rival}`;
  });
  return clauses.length === 0 ? [] : [locate(clauses.join("; "), { file })];
}

/** Why sums may exceed 1: a column that is left out, such as a stage or a scenario, may tell several tables apart. */
export function mergedRowsCause(columns: readonly LeftOutColumn[], noun = "column"): string | undefined {
  const filled = columns.filter(({ sample }) => sample.length > 0);
  const stages = filled.filter(({ heading }) => kindOf(heading)?.role === "stage");
  const suspects =
    stages.length > 0 ? stages : filled.filter((column) => !kindOf(column.heading) && !isIndex(column));
  if (suspects.length === 0) return undefined;
  const offer =
    stages.length > 0 && noun === "column"
      ? `if they are steps in time, give ${flagFor("stage", stages[0].heading)} and --horizon; `
      : "";
  return `${areLeftOut(suspects, noun)}, so rows that differ there are added together: ${offer}if they are separate cases, keep one, or make each part of the state's name`;
}

function dataKindOf(column: LeftOutColumn): Kind | undefined {
  const [kind, content] = [kindOf(column.heading), contentOf(column)];
  if (content === "truth values") return kind?.role === "done" ? kind : TRUTH;
  if (content === "numbers") return kind ?? (isIndex(column) ? undefined : AMOUNT);
  // Such as "5 min" or "1:30".
  return kind?.role === "duration" && /^\d/.test(column.sample[0] ?? "") ? kind : undefined;
}
