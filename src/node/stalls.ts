/** Input that may stay open and silent, such as a pipe or a terminal. Waiting for it ends when its run does. */
import { constants, createReadStream, openSync } from "node:fs";
import { stat } from "node:fs/promises";
import type { Readable } from "node:stream";
import type { Run } from "../support/run.js";

const LOOK_EVERY_MS = 100;
const CHUNK_BYTES = 2 ** 18;

/** A stream of the file, which can be ended even while nothing comes. The path "-" is standard input. */
export async function openInput(path: string | URL, run: Run): Promise<Readable> {
  if (path === "-") return process.stdin;
  const stats = run.isWatched && process.platform === "linux" ? await stat(path) : undefined;
  if (!stats?.isFIFO() && !stats?.isCharacterDevice())
    return createReadStream(path, { highWaterMark: CHUNK_BYTES });
  // A file stream would wait in a thread that nothing can call back, and the process could not end.
  const [{ Socket }, { isatty, ReadStream }] = await Promise.all([import("node:net"), import("node:tty")]);
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  if (stats.isFIFO()) return new Socket({ fd, readable: true, writable: false });
  return isatty(fd) ? new ReadStream(fd) : createReadStream(path, { fd });
}

/** Keeps the run's clock and signal in force while the stream is waited for. Returns the means to stop that. */
export function watch(stream: Readable, run: Run): () => void {
  if (!run.isWatched) return () => {};
  const timer = setInterval(() => {
    try {
      run.tick();
    } catch (error) {
      clearInterval(timer);
      stream.destroy(error as Error);
    }
  }, LOOK_EVERY_MS).unref();
  return () => clearInterval(timer);
}
