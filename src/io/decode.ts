/** Bytes to text: UTF-16 if they look like it, else UTF-8 if they are valid as that, else Windows-1252. */
import { InputError, quote } from "../support/errors.js";

const ARCHIVES = { zip: "PK\x03\x04", bzip2: "BZh91AY", xz: "\xfd7zXZ", zstd: "\x28\xb5\x2f\xfd" };
const OLD_WORKBOOK = "\xd0\xcf\x11\xe0";
/** What Windows-1252 has at 0x80 to 0x9f. Some versions of Node decode it as Latin-1, which has controls there. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** A file's name without an ending such as ".gz", ".xz" or ".tar.gz". */
export function unpackedName(file: string): string {
  return file.replace(/(\.tar)?(\.(gz|xz))?$|\.t[gx]z$/i, "");
}

export function decodeText(bytes: Uint8Array, file: string): string {
  const text = decoded(bytes, markedEncoding(bytes, file));
  if (text.includes("\0")) throw new InputError("the file is binary, not text", { file });
  return text;
}

/** The encoding that the first bytes show, if any. Archives and workbooks are refused by name. */
export function markedEncoding(bytes: Uint8Array, file: string): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  if (start.startsWith(OLD_WORKBOOK))
    throw new InputError("the file is a workbook; save it as CSV", { file });
  for (const [name, magic] of Object.entries(ARCHIVES)) {
    if (!start.startsWith(magic)) continue;
    const orWorkbook = name === "zip" ? ", or, if it is a workbook, save it as CSV" : "";
    throw new InputError(`the file is packed with ${name}; unpack it first${orWorkbook}`, { file });
  }
  if (/^(\xff\xfe|[^\0]\0)/.test(start)) return "utf-16le";
  if (/^(\xfe\xff|\0[^\0])/.test(start)) return "utf-16be";
  return start.startsWith("\xef\xbb\xbf") ? "utf-8" : undefined;
}

/** Decodes a text piece by piece; no piece ends it. */
export function decoderFor(encoding: string): (piece?: Uint8Array) => string {
  try {
    const decoder = new TextDecoder(encoding);
    const mend = decoder.encoding === "windows-1252" ? fromLatin1 : (text: string) => text;
    return (piece) => mend(decoder.decode(piece, { stream: piece !== undefined }));
  } catch {
    const examples = "utf-8, utf-16le, windows-1251, gbk or shift_jis";
    throw new InputError(`the encoding must be one such as ${examples}, not ${quote(String(encoding))}`);
  }
}

/** The Windows-1252 text of bytes that were taken one for a character. */
export function fromLatin1(text: string): string {
  return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
}

function decoded(bytes: Uint8Array, marked: string | undefined): string {
  if (marked !== undefined && marked !== "utf-8") return new TextDecoder(marked).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return fromLatin1(new TextDecoder("latin1").decode(marked ? bytes.subarray(3) : bytes));
  }
}
