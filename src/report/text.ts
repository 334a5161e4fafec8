/** Labels and numbers as a terminal shows them. */

/** Characters that a terminal would obey instead of showing. */
const ACTIVE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Writes control and direction characters as \uXXXX. That leaves a line of JSON with the same meaning. */
export function escapeControls(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text.replace(ACTIVE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A label as typed, or quoted and escaped if part of it would not show. */
export function showLabel(label: string | null): string {
  if (label === null) return "(none)";
  const plain = label === escapeControls(label).trim();
  return plain ? label : escapeControls(JSON.stringify(label));
}

const SIGNIFICANT_DIGITS = 7;

/** Rounded for reading. Whole digits are kept as long as a double holds them. */
export function showNumber(x: number): string {
  const size = Math.abs(x);
  if (size >= 1e15) return Number(x.toPrecision(SIGNIFICANT_DIGITS)).toExponential();
  return String(size >= 10 ** SIGNIFICANT_DIGITS ? Math.round(x) : Number(x.toPrecision(SIGNIFICANT_DIGITS)));
}

export function showObjective(objective: number): string {
  return String(Number(objective.toPrecision(10)));
}

export function showTime(ms: number): string {
  return ms < 1000 ? `${ms.toFixed(1)} ms` : `${(ms / 1000).toFixed(2)} s`;
}

/** A formula longer than `longest` is left to --all and --json. */
export function showFormula(text: string, longest: number, all: boolean): string {
  return all || text.length <= longest ? text : "(long; see --all or --json)";
}

/** "1 state", "2,000 states". */
export function count(n: number, singular: string, plural = `${singular}s`): string {
  // toLocaleString would load the locale data, which takes longer than solving a small model.
  return `${String(n).replace(/\B(?=(\d{3})+$)/g, ",")} ${n === 1 ? singular : plural}`;
}
