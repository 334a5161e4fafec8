/**
 * Writes lines to a file, whole or not at all, or to a stream or a device. A name that ends in ".gz" packs them. A terminal
 * gets them with their control characters escaped, and everything else gets them exactly.
 */
import { chmod, open, readFile, rename, unlink, writeFile } from "node:fs/promises";
import { pipeline } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { isatty } from "node:tty";
import { escapeControls } from "../report/text.js";
import { batches } from "./batches.js";
import { checkWritable, type Destination } from "./destination.js";
import { explainFileError, hasCode } from "./file-errors.js";

type Pieces = Iterable<string> | AsyncIterable<Buffer>;
type File = Extract<Destination, { kind: "file" }>;

/** The signal stops the writing of a file, and leaves what was there. */
export async function writeLines(path: string, lines: Iterable<string>, signal?: AbortSignal): Promise<void> {
  const destination = await checkWritable(path);
  try {
    if (destination.kind === "stream")
      await toStream(destination.fd, await piecesOf(path, lines, isatty(destination.fd)));
    else if (destination.kind === "device") await toDevice(path, lines);
    else await toFile(destination, await piecesOf(path, lines, false), signal);
  } catch (error) {
    // The reader of a pipe may leave early.
    if (!hasCode(error, "EPIPE"))
      throw explainFileError(error, "write", path === "-" ? "standard output" : path);
  }
}

async function piecesOf(path: string, lines: Iterable<string>, onTerminal: boolean): Promise<Pieces> {
  if (onTerminal) return batches(escaped(lines));
  if (!/\.gz$/i.test(path)) return batches(lines);
  const { createGzip } = await import("node:zlib");
  return pipeline(batches(lines), createGzip(), () => {});
}

function* escaped(lines: Iterable<string>): Generator<string> {
  for (const line of lines) yield escapeControls(line);
}

async function toStream(fd: 1 | 2, pieces: Pieces): Promise<void> {
  const stream = fd === 1 ? process.stdout : process.stderr;
  for await (const piece of pieces) {
    const error = await new Promise<Error | null | undefined>((resolve) => {
      stream.write(piece, (error) => {
        // The failure is also an event, which would end the process if nobody listened.
        if (error) stream.once("error", () => {});
        resolve(error);
      });
    });
    if (error) throw error;
  }
}

async function toDevice(path: string, lines: Iterable<string>): Promise<void> {
  const handle = await open(path, "w");
  try {
    await writeFile(handle, await piecesOf(path, lines, isatty(handle.fd)));
  } finally {
    await handle.close();
  }
}

/** Into a temporary file beside it, which then takes its name. */
async function toFile(file: File, pieces: Pieces, signal?: AbortSignal): Promise<void> {
  const { target, temporary, existing } = file;
  if (temporary === undefined) return inPlace(file, pieces, signal);
  const handle = await open(temporary, "wx");
  try {
    // The permission model refuses to change the mode through a handle, and in later versions to flush one.
    if (existing !== undefined) await chmod(temporary, existing.mode);
    await writeFile(handle, pieces, { signal });
    await handle.sync().catch((error: unknown) => {
      if (!hasCode(error, "ERR_ACCESS_DENIED")) throw error;
    });
    await handle.close();
    await rename(temporary, target);
  } catch (error) {
    await handle.close();
    await unlink(temporary).catch(() => {});
    throw error;
  }
}

/** The file is opened only when all its content is at hand. If writing fails, the old is put back, or nothing is left. */
async function inPlace({ target, existing }: File, pieces: Pieces, signal?: AbortSignal): Promise<void> {
  const content: Buffer[] = [];
  for await (const piece of pieces) {
    content.push(Buffer.from(piece));
    await setImmediate(undefined, { signal });
  }
  const old = existing && (await readFile(target).catch(() => undefined));
  const handle = await open(target, "w");
  try {
    await writeFile(handle, content);
    await handle.close();
  } catch (error) {
    await handle.close();
    await (old ? writeFile(target, old) : unlink(target)).catch(() => {});
    throw error;
  }
}
