/** The whole text of a file or a stream, unpacked if it is packed, in whichever encoding it has. */
import { decodeText, markedEncoding } from "../io/decode.js";
import { depthCheck } from "../io/json.js";
import { InputError } from "../support/errors.js";
import type { Tick } from "../support/run.js";
import { peek, unpacked, type Chunks } from "./bytes.js";
import { explainFileError } from "./file-errors.js";

const MAX_MEGABYTES = 256;

export async function readText(stream: Chunks, file: string, tick?: Tick): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    const [start, all] = await peek(unpacked(stream, file), 8);
    let checkDepth: ((chunk: Buffer) => void) | undefined;
    for await (const chunk of all) {
      size += chunk.length;
      if (size > MAX_MEGABYTES * 2 ** 20) {
        throw new InputError(`the text is larger than the limit of ${MAX_MEGABYTES} MB`, { file });
      }
      (checkDepth ??= jsonWatch(start, file))(chunk);
      chunks.push(chunk);
      tick?.();
    }
  } catch (error) {
    throw explainFileError(error, "read", file);
  }
  return decodeText(Buffer.concat(chunks), file);
}

/** A text that opens with a bracket is JSON to every reader, so its depth is checked while it is unpacked. */
function jsonWatch(start: Buffer, file: string): (chunk: Buffer) => void {
  const [decoder, check] = [new TextDecoder(markedEncoding(start, file)), depthCheck(file)];
  let first: string | undefined;
  return (chunk) => {
    if (first !== undefined && !"[{".includes(first)) return;
    const piece = decoder.decode(chunk, { stream: true });
    first ??= /\S/.exec(piece)?.[0];
    if (first === undefined || "[{".includes(first)) check(piece);
  };
}
