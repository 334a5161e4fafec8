/** Unpacks xz. The decoder serves one stream at a time: a second waits until the first has ended or is given up. */
import decoder from "xz-decompress";
import { InputError } from "../support/errors.js";
import { asWebStream, type Chunks } from "./bytes.js";

/** What the error codes of XZ Embedded mean. Any other stands for damage. */
const FAULTS = new Map([
  ["2", "has a kind of checksum that cannot be read; unpack it first"],
  ["3", "needs too much memory; unpack it first"],
  ["4", "has a dictionary larger than 64 MB; unpack it first"],
  ["6", "has a filter, a checksum or a dictionary that cannot be read; unpack it first"],
  ["8", "is damaged: it ends too soon"],
]);

export async function* fromXz(chunks: Chunks, file: string): Chunks {
  if (typeof WebAssembly === "undefined") {
    throw new InputError("xz cannot be read without WebAssembly; unpack it first", { file });
  }
  const reader = new decoder.XzReadableStream(asWebStream(chunks)).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      yield Buffer.from(next.value.buffer, next.value.byteOffset, next.value.length);
    }
  } catch (error) {
    const code = /^Error: get_next_output failed with error code (\d+)/.exec(String(error))?.[1];
    if (code === undefined) throw error;
    throw new InputError(`the xz data ${FAULTS.get(code) ?? "is damaged: it fails its checks"}`, { file });
  } finally {
    // This frees the decoder for the next stream, and fails if it is free already.
    await reader.cancel().catch(() => {});
  }
}
