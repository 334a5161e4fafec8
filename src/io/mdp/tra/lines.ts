/** What a .tra file and its reward files have in common: lines of words, comments, and the sizes of the model. */
import type { Source } from "../source.js";

/** What the first line of a .tra file says. Storm's gives no sizes. */
export interface TraHeader {
  readonly isChain: boolean;
  readonly hasRates?: boolean;
  readonly line: number;
  readonly states?: number;
  readonly choices?: number;
  readonly transitions?: number;
}

/** More than a line of these files has. */
const MAX_WORDS = 7;

/** The words of each line that is not blank or a comment. */
export function* wordsByLine(
  source: Source,
  comment: (text: string) => void,
): Generator<string[], undefined> {
  for (const line of source.lines()) {
    const text = line.trim();
    if (text.startsWith("#")) comment(text);
    else if (text !== "") yield text.split(/\s+/, MAX_WORDS);
  }
}

/** Whether a comment opens the labels of states, as in the .lab files of PRISM and of Storm. */
export function opensLabels(comment: string): boolean {
  return /^#\s*(Labels|DECLARATION)$/.test(comment);
}
