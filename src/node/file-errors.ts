import { InputError } from "../support/errors.js";

const CAUSES = new Map([
  ["ENOENT", "no such file or folder"],
  ["ENOTDIR", "part of the path is not a folder"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission denied"],
  ["EPERM", "permission denied"],
  ["EROFS", "the file system is read-only"],
  ["ENOSPC", "the disk is full"],
  ["ENXIO", "there is no such device"],
  ["ENAMETOOLONG", "the name is too long"],
]);

/** A failed system call as an input error that names the file. Other errors pass through. */
export function explainFileError(error: unknown, verb: "read" | "write", file: string): unknown {
  if (hasCode(error, "ERR_ACCESS_DENIED")) return notPermitted(verb, file);
  if (!(error instanceof Error && "syscall" in error && "code" in error)) return error;
  return new InputError(`cannot ${verb}: ${CAUSES.get(String(error.code)) ?? error.message}`, { file });
}

export function notPermitted(verb: "read" | "write", file: string): InputError {
  const cause = `cannot ${verb}: Node's permission model forbids it; give node --allow-fs-${verb} for it`;
  return new InputError(cause, { file });
}

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof Error && "code" in error && error.code === code;
}
