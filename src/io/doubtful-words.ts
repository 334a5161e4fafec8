/**
 * Words that fit the rule for the name of a variable, but that other programs write for something else: "nan" and
 * "inf" for numbers, and "= S1" for a special ordered set. Each is a variable only if the program also uses it as one.
 */
import { InputError, quote, type Place } from "../support/errors.js";

/** As C, Python, Julia and the like print what is not finite. */
export const NOT_FINITE = /^(?:[qs]?nan(?:[qs]|\(\w*\))?|inf(?:inity)?|∞)$/i;
/** As older C libraries of Windows print it. It matches only at `lastIndex`. */
export const WINDOWS_NOT_FINITE = /1\.#(?:INF|IND|[QS]NAN)/y;
const SET_TYPE = /^S[12]$/;

/**
 * - certain: with a coefficient or an exponent, or as what is bounded or listed;
 * - objective: bare, in the objective;
 * - body: bare, in a sum that is compared with numbers;
 * - side: bare, in a sum that is compared with other variables;
 * - equal: alone after "=".
 */
export type Use = "certain" | "objective" | "body" | "side" | "equal";

export function isDoubtful(name: string): boolean {
  return NOT_FINITE.test(name) || SET_TYPE.test(name);
}

export class DoubtfulWords {
  private readonly words = new Map<string, { readonly place: Place; readonly uses: Set<Use> }>();

  see(name: string, use: Use, { file, line }: Place): void {
    if (!isDoubtful(name)) return;
    const word = this.words.get(name) ?? { place: { file, line }, uses: new Set() };
    this.words.set(name, word);
    word.uses.add(use);
  }

  /** Throws for the first word that nothing shows to be a variable. */
  check(): void {
    for (const [name, { place, uses }] of this.words) {
      const isSet = SET_TYPE.test(name);
      const isVariable = isSet
        ? uses.size > 1 || !uses.has("equal")
        : uses.has("certain") || (uses.has("objective") && uses.has("body"));
      if (isVariable) continue;
      const cause = isSet
        ? `"= ${name}" makes this a special ordered set in Xpress, and those are not supported`
        : `${quote(name)} stands where a finite number or a variable must`;
      throw new InputError(`${cause}; if it is a variable, write it as "1 ${name}"`, place);
    }
  }
}
