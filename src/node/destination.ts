/** Where the name of an output leads, and so how it is written. Looking changes nothing. */
import { fstatSync, type Stats } from "node:fs";
import { access, constants, realpath, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../support/errors.js";
import { explainFileError, notPermitted } from "./file-errors.js";

export type Destination =
  /** Standard output or standard error, by whichever name. */
  | { readonly kind: "stream"; readonly fd: 1 | 2 }
  /** A terminal, a named pipe or the like, which keeps nothing that could be lost. */
  | { readonly kind: "device" }
  /** `target` is past any links. Node's permission model may leave no room for a `temporary` file beside it. */
  | {
      readonly kind: "file";
      readonly target: string;
      readonly temporary?: string;
      readonly existing?: Stats;
    };

const STREAMS = [
  [1, /^(-|\/dev\/stdout|\/(dev|proc\/self)\/fd\/1)$/],
  [2, /^(\/dev\/stderr|\/(dev|proc\/self)\/fd\/2)$/],
] as const;

/** Throws now if writing `path` later would fail, or would replace one of the `inputs`. */
export async function checkWritable(path: string, ...inputs: readonly string[]): Promise<Destination> {
  try {
    const named = STREAMS.find(([, names]) => names.test(path));
    return named ? { kind: "stream", fd: named[0] } : await destinationOf(path, inputs);
  } catch (error) {
    throw explainFileError(error, "write", path);
  }
}

async function destinationOf(path: string, inputs: readonly string[]): Promise<Destination> {
  if (!permits("write", path)) throw notPermitted("write", path);
  if (!permits("read", path))
    return path.startsWith("/dev/") ? { kind: "device" } : { kind: "file", target: path };
  const existing = await stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT") throw error;
    return undefined;
  });
  const refuse = (cause: string) => new InputError(`cannot write: ${cause}`, { file: path });
  if (existing !== undefined) {
    if (existing.isCharacterDevice()) return { kind: "device" };
    const sources = await Promise.all(inputs.map((input) => stat(input).catch(() => undefined)));
    if (sources.some((source) => isSame(existing, source)))
      throw refuse("it is the input file; choose another name");
    const stream = STREAMS.find(([fd]) => isSame(existing, statsOf(fd)));
    if (stream !== undefined) return { kind: "stream", fd: stream[0] };
    if (existing.isFIFO()) return { kind: "device" };
  }
  if (existing === undefined ? path.endsWith("/") : !existing.isFile())
    throw refuse("it is not a regular file");
  if (existing !== undefined) await access(path, constants.W_OK);
  const target = existing === undefined ? path : await realpath(path);
  const temporary = join(dirname(target), `.blackwell-${crypto.randomUUID()}.tmp`);
  if (!permits("read", temporary) || !permits("write", temporary)) return { kind: "file", target, existing };
  if (permits("read", dirname(target))) await access(dirname(target), constants.W_OK);
  return { kind: "file", target, temporary, existing };
}

/** By Node's permission model, which is absent unless it is on. */
function permits(verb: "read" | "write", path: string): boolean {
  return (
    (process.permission as NodeJS.ProcessPermission | undefined)?.has(`fs.${verb}`, resolve(path)) ?? true
  );
}

function statsOf(fd: number): Stats | undefined {
  try {
    return fstatSync(fd);
  } catch {
    return undefined;
  }
}

function isSame(file: Stats, other: Stats | undefined): boolean {
  return file.ino !== 0 && file.dev === other?.dev && file.ino === other.ino;
}
