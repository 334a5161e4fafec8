/** The bytes of a file or of standard input as a stream, out of any gzip, xz or tar. */
import { stat } from "node:fs/promises";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { InputError } from "../support/errors.js";
import type { Run } from "../support/run.js";
import { nameOf } from "./paths.js";
import { openInput, watch } from "./stalls.js";

export type Chunks = AsyncIterable<Buffer>;

const MAX_GIGABYTES = 16;
/** Past its first 32 MB, a file may unpack to 200 times its size. Tables reach about 20 times, and gzip 1,000. */
const FREE_BYTES = 32 * 2 ** 20;
const MAX_RATIO = 200;
const TAR_BLOCK = 512;
const XZ_MAGIC = Buffer.from("\xfd7zXZ\0", "latin1");

/** The bytes as they are stored. The path "-" is standard input. */
export async function* storedBytes(path: string | URL, run: Run): Chunks {
  run.enter("reading");
  const stream = await openInput(path, run);
  const stopWatching = watch(stream, run);
  try {
    yield* stream as Chunks;
  } finally {
    stopWatching();
  }
}

export function isGzip(start: Buffer): boolean {
  return start[0] === 0x1f && start[1] === 0x8b;
}

export function isXz(start: Buffer): boolean {
  return start.subarray(0, XZ_MAGIC.length).equals(XZ_MAGIC);
}

/** Text has no NUL, so it cannot pass for this. */
export function isTar(start: Buffer): boolean {
  return /^ustar( {2})?\0/.test(start.toString("latin1", 257, 265));
}

/** Reports how far it has read, and refuses what is too large. */
export async function* bytesOf(path: string | URL, run: Run): AsyncGenerator<Buffer> {
  const file = nameOf(path);
  const size = path === "-" ? 0 : (await stat(path)).size;
  let [read, given] = [0, 0];
  async function* counted(): Chunks {
    for await (const chunk of storedBytes(path, run)) {
      read += chunk.length;
      yield chunk;
    }
  }
  for await (const chunk of unpacked(counted(), file)) {
    given += chunk.length;
    if (Math.max(size, given) > MAX_GIGABYTES * 2 ** 30) {
      throw new InputError(`the text is larger than the limit of ${MAX_GIGABYTES} GB`, { file });
    }
    if (given > FREE_BYTES && given > MAX_RATIO * read) {
      const cause = `the file unpacks to more than ${MAX_RATIO} times its size; if that is right, unpack it first`;
      throw new InputError(cause, { file });
    }
    run.enter("reading", read <= size ? read / size : undefined);
    yield chunk;
  }
}

export async function* unpacked(chunks: Chunks, file: string): Chunks {
  const [start, all] = await peek(decompressed(chunks, file), TAR_BLOCK);
  const inner = isTar(start) ? (await import("./tar.js")).fromTar(all, file) : all;
  const [first, content] = await peek(inner, XZ_MAGIC.length);
  for await (const chunk of content) {
    // A reader that unpacked it again would wait for the one decoder.
    if (isXz(first)) throw new InputError("the file is packed twice; unpack it first", { file });
    yield chunk;
  }
}

/** For the decoders, which take web streams. Node's own adapter may crash the process when it is cancelled. */
export function asWebStream(chunks: Chunks): ReadableStream<Uint8Array> {
  const source = chunks[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      let next = await source.next();
      // To the decoder of xz, an empty chunk is the end.
      while (!next.done && next.value.length === 0) next = await source.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    // Not awaited, since the source may have stalled.
    cancel: () => void source.return?.().catch(() => {}),
  });
}

async function* decompressed(chunks: Chunks, file: string): Chunks {
  const [start, all] = await peek(chunks, XZ_MAGIC.length);
  if (isXz(start)) return void (yield* (await import("./xz.js")).fromXz(all, file));
  if (!isGzip(start)) return void (yield* all);
  try {
    yield* pipeline(all, createGunzip({ chunkSize: 2 ** 16 }), () => {}) as Chunks;
  } catch (error) {
    if (!(error instanceof Error && "code" in error && String(error.code).startsWith("Z_"))) throw error;
    throw new InputError(`the gzip data is damaged: ${error.message}`, { file });
  }
}

/** At least `length` bytes, if there are so many, and the stream from its start. Ending that ends the source. */
export async function peek(chunks: Chunks, length: number): Promise<[start: Buffer, all: Chunks]> {
  const source = chunks[Symbol.asyncIterator]();
  const pieces: Buffer[] = [];
  for (let size = 0; size < length;) {
    const next = await source.next();
    if (next.done) break;
    pieces.push(next.value);
    size += next.value.length;
  }
  const start = Buffer.concat(pieces);
  async function* all(): Chunks {
    try {
      yield start;
      yield* { [Symbol.asyncIterator]: () => source };
    } finally {
      await source.return?.();
    }
  }
  return [start, all()];
}
