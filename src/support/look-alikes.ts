/** Labels stay as typed, so "Bad" and "bad" are two. Where that may be the cause of a fault, messages name both. */
import { quote } from "./errors.js";

/** The differences between labels that a reader may overlook, each with the function that removes it. */
const DIFFERENCES: readonly (readonly [name: string, without: (label: string) => string])[] = [
  ["how an accent is stored", (label) => label.normalize()],
  [
    "the width of its characters",
    (label) => label.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC")),
  ],
  ["case", (label) => label.toLowerCase()],
  // "1 11" is not "11 1".
  ["spacing", (label) => label.replace(/[\s\u200b]+/g, " ").replace(/(?<!\d) | (?!\d)/g, "")],
  ["how the number is written", (label) => label.replace(/^(-?)0*(0|[1-9]\d*)(?:\.0+)?$/, "$1$2")],
];

/** What a label has in common with its look-alikes. */
export function lookOf(label: string): string {
  if (/^(?!-?0|.*\.0+$)[!-~]*$/.test(label)) return label.toLowerCase();
  return DIFFERENCES.reduce((text, [, without]) => without(text), label);
}

/** Such as "differs only in case", for two labels with one look. */
export function differs(one: string, other: string): string {
  const needed = DIFFERENCES.filter((kept) => {
    const rest = DIFFERENCES.filter((difference) => difference !== kept);
    const [a, b] = [one, other].map((label) => rest.reduce((text, [, without]) => without(text), label));
    return a !== b;
  });
  return `differs only in ${needed.map(([name]) => name).join(" and ") || "how a letter is stored"}`;
}

/** The end of a message about a label that is not among `labels`: its look-alike there, or nothing. */
export function lookAlikeHint(labels: Iterable<string>, given: string): string {
  const look = lookOf(given);
  for (const label of labels) {
    if (label !== given && lookOf(label) === look)
      return `; did you mean ${quote(label)}, which ${differs(given, label)}?`;
  }
  return "";
}

/** Whether a label holds what cannot be seen: an accent stored apart from its letter, or an unusual space. */
export function hidesSomething(label: string): boolean {
  return /[^ -~]/.test(label) && (label !== label.normalize() || /(?! )[\s\u200b]/.test(label));
}

/** For each suspect that has a look-alike, the position of that. One that is no suspect itself is preferred. */
export function twinsOf(labels: readonly string[], suspects: readonly number[]): Map<number, number> {
  const twins = new Map<number, number>();
  if (suspects.length === 0) return twins;
  const looks = suspects.map((k) => lookOf(labels[k]));
  const firstSuspect = new Map<string, number>();
  suspects.forEach((k, i) => {
    const first = firstSuspect.get(looks[i]);
    if (first === undefined) firstSuspect.set(looks[i], k);
    else twins.set(k, first);
  });
  const isSuspect = new Uint8Array(labels.length);
  for (const k of suspects) isSuspect[k] = 1;
  const sound = new Map<string, number>();
  labels.forEach((label, k) => {
    if (isSuspect[k]) return;
    const look = lookOf(label);
    if (firstSuspect.has(look) && !sound.has(look)) sound.set(look, k);
  });
  suspects.forEach((k, i) => sound.has(looks[i]) && twins.set(k, sound.get(looks[i])!));
  return twins;
}

/** A label, and a line that names it, or 0. */
export interface Mention {
  readonly label: string;
  readonly line: number;
}

export function mentioned({ label, line }: Mention): string {
  return quote(label) + (line > 0 ? ` (line ${line})` : "");
}

/** Names the first few pairs of look-alikes, and says what to do. */
export function describeTwins(kind: string, pairs: readonly (readonly [Mention, Mention])[]): string {
  const shown = pairs
    .slice(0, 3)
    .map(([a, b]) => `${kind} ${mentioned(a)} looks like ${mentioned(b)} and ${differs(a.label, b.label)}`);
  const more = pairs.length > shown.length ? `; and so on for ${pairs.length - shown.length} more` : "";
  return `${shown.join("; ")}${more}: if they are meant to be the same, spell them alike`;
}
