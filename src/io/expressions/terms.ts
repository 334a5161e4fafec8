/** From a typed expression to the tokens of its terms, and from those to syntax trees. */
import type { MathNode } from "mathjs";
import { InputError, quote, type Place } from "../../support/errors.js";
import { math } from "./mathjs.js";

export const NAME = /[\p{L}_][\p{L}\p{N}_.]*/u;
const TOKEN = new RegExp(`(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?|${NAME.source}|\\S`, "gu");

const MAX_DEPTH = 50;
const MAX_TOKENS_IN_TERM = 1000;

export type Fail = (cause: string) => never;

export function failIn(text: string, place: Place): Fail {
  return (cause) => {
    throw new InputError(`in ${quote(text.trim())}, ${cause}`, place);
  };
}

/** The tokens of each term. A sum is cut at its outer signs, so that its length does not become the depth of a tree. */
export function termsOf(text: string, fail: Fail): string[][] {
  const terms: string[][] = [[]];
  let depth = 0;
  let last: string | undefined;
  // One token at a time, so that a limit is met before a huge text is cut up.
  for (const [token] of text.matchAll(TOKEN)) {
    if (depth === 0 && last !== undefined && "+-".includes(token) && !"+-*/^".includes(last)) terms.push([]);
    last = token;
    depth += token === "(" ? 1 : token === ")" ? -1 : 0;
    if (depth > MAX_DEPTH) fail(`brackets are nested more than ${MAX_DEPTH} deep`);
    if (terms[terms.length - 1].push(token) > MAX_TOKENS_IN_TERM)
      fail(`a term has more than ${MAX_TOKENS_IN_TERM} parts`);
  }
  if (last === undefined) fail("an expression is missing");
  return terms;
}

/** `disguised` is what mathjs may see of each of the tokens. */
export function treeOf(tokens: readonly string[], disguised: readonly string[], fail: Fail): MathNode {
  try {
    return math.parse(disguised.join(" "));
  } catch {
    return fail(`${quote(tokens.join(" "))} is not well formed`);
  }
}
