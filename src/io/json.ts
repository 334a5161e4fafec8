/** JSON text, with errors that give the line. */
import { InputError, type Place } from "../support/errors.js";

/** Our formats need five levels at most. */
const MAX_DEPTH = 64;

export function placeIn(text: string, position: number, file: string | undefined): Place {
  return { file, line: text.slice(0, position).split("\n").length };
}

/** A check for the pieces of one text, in order. It refuses deep nesting before anything is built for each level. */
export function depthCheck(file: string | undefined): (piece: string) => void {
  const state = { depth: 0, line: 1, inString: false, escaped: false };
  return (piece) => {
    let { depth, line, inString, escaped } = state;
    for (let at = 0; at < piece.length; at++) {
      const character = piece[at];
      if (character === "\n") line++;
      if (escaped) escaped = false;
      else if (character === '"') inString = !inString;
      else if (inString) escaped = character === "\\";
      else if (character === "]" || character === "}") depth = Math.max(0, depth - 1);
      else if ((character === "[" || character === "{") && ++depth > MAX_DEPTH)
        throw new InputError(`the JSON is nested more than ${MAX_DEPTH} deep`, { file, line });
    }
    Object.assign(state, { depth, line, inString, escaped });
  };
}

export function parseJson(text: string, file: string | undefined): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const [cause, position] = (error as Error).message.split(/(?: in JSON)? at position /);
    const place = position ? placeIn(text, parseInt(position), file) : { file };
    throw new InputError(`this is not JSON: ${cause}`, place);
  }
}
