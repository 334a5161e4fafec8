/** The format of a model by its first bytes, which are left in place for the reader. */
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { constants, gunzipSync } from "node:zlib";
import { markedEncoding } from "../io/decode.js";
import { mdpFormatOfText, START_LENGTH, type MdpFormat } from "../io/mdp/formats.js";
import type { Run } from "../support/run.js";
import { isGzip, isTar, isXz, type Chunks } from "./bytes.js";
import { nameOf } from "./paths.js";
import { watch } from "./stalls.js";

/** What cannot be looked at counts as CSV, whose reader says what is wrong with it. */
export async function formatOfFile(path: string | URL, run: Run): Promise<MdpFormat> {
  try {
    const stored = path === "-" ? await startOfInput(run) : await startOfFile(path);
    const bytes = await unpackedStart(stored);
    return mdpFormatOfText(new TextDecoder(markedEncoding(bytes, nameOf(path))).decode(bytes));
  } catch {
    return "csv";
  }
}

async function unpackedStart(stored: Buffer): Promise<Buffer> {
  let start = stored;
  if (isGzip(start)) start = gunzipSync(start, { finishFlush: constants.Z_SYNC_FLUSH });
  else if (isXz(start)) start = await startOf((await import("./xz.js")).fromXz(Readable.from([start]), ""));
  return isTar(start)
    ? startOf((await import("./tar.js")).fromTar(Readable.from([start]), "", false))
    : start;
}

/** The first bytes of a stream that may break off. If it is truly damaged, the reader will say so. */
async function startOf(chunks: Chunks): Promise<Buffer> {
  let start = Buffer.alloc(0);
  try {
    for await (const chunk of chunks) {
      start = Buffer.concat([start, chunk]);
      if (start.length >= START_LENGTH) break;
    }
    return start;
  } catch {
    return start;
  }
}

/** A named pipe can be read only once, so it shows nothing. */
async function startOfFile(path: string | URL): Promise<Buffer> {
  return (await stat(path)).isFile()
    ? buffer(createReadStream(path, { end: START_LENGTH }))
    : Buffer.alloc(0);
}

function startOfInput(run: Run): Promise<Buffer> {
  const { stdin } = process;
  const stopWatching = watch(stdin, run);
  return new Promise((resolve) => {
    const settle = (start: Buffer): void => {
      stdin.off("readable", look).off("end", giveUp).off("error", giveUp);
      stopWatching();
      resolve(start);
    };
    const giveUp = (): void => settle(Buffer.alloc(0));
    const look = (): void => {
      const start = stdin.read(START_LENGTH) as Buffer | null;
      if (start === null) return;
      stdin.unshift(start);
      settle(start);
    };
    if (stdin.readable) stdin.on("readable", look).on("end", giveUp).on("error", giveUp);
    else giveUp();
  });
}
