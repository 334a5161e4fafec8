/** A linear complementarity problem as JSON, {"M": rows, "q": list}, or as a CSV of the rows of [M | q]. */
import { toNumber } from "../algebra/numeric.js";
import { checkLcp, checkNumber, checkOrder, MAX_ORDER, type Lcp } from "../problems/lcp/model.js";
import { InputError, locate, quote } from "../support/errors.js";
import { holdWarnings } from "../support/warnings.js";
import type { CsvOptions } from "./csv/options.js";
import type { Layout } from "./csv/layout.js";
import { parseTable } from "./csv/text.js";
import { depthCheck, parseJson, placeIn } from "./json.js";

/** Enough strings, numbers and brackets for the largest problem. */
const MAX_PIECES = (MAX_ORDER + 3) ** 2;

export function parseLcp(
  text: string,
  options: Omit<CsvOptions, "columns"> & { readonly file?: string } = {},
): Lcp {
  const { file } = options;
  if (typeof text !== "string") throw new InputError("the problem must be given as a string", { file });
  if (!/^\s*[{[]/.test(text)) return parseTable(text, lcpLayout, file, options);
  const idle = (["delimiter", "decimal"] as const).filter((name) => options[name] !== undefined);
  const warnings = idle.map((name) =>
    locate(`--${name} has no effect, since this is read as JSON`, { file }),
  );
  return holdWarnings(fromJson(text.replace(/^\uFEFF/, ""), file), warnings);
}

/** The first row is a header if it holds no number. */
const lcpLayout: Layout<Lcp> = (first, place, number) => {
  const { file } = place;
  const n = first.length - 1;
  if (n === 0)
    throw new InputError("a row needs the entries of M and then that of q, with commas between", place);
  checkOrder(n, place);
  const M: string[][] = [];
  const q: string[] = [];
  const shape = `${n + 1} columns of [M | q] need ${n} ${n === 1 ? "row" : "rows"} of numbers`;
  const row = (typed: readonly string[], line: number | undefined): void => {
    const cells = typed.map((cell) => number(cell, line));
    if (M.length === n) throw new InputError(`${shape}, and this is one more`, { file, line });
    for (const [j, cell] of cells.entries()) checkNumber(cell, `cell ${j + 1}`, { file, line });
    M.push(cells.slice(0, n));
    q.push(cells[n]);
  };
  if (first.some((cell) => !Number.isNaN(toNumber(number(cell, place.line))))) row(first, place.line);
  return {
    row,
    finish() {
      if (M.length < n) throw new InputError(`${shape}, not ${M.length}`, { file });
      return { M, q };
    },
  };
};

function fromJson(text: string, file: string | undefined): Lcp {
  depthCheck(file)(text);
  const placeOf = (at: number) => placeIn(text, at, file);
  const keys = new Set<string>();
  let pieces = 0;
  // Numbers become text, which keeps all their digits.
  const exact = text.replace(
    /("[^"]*"?)(\s*:)?|-?\d[\d.eE+-]*|[[{]|true|false|null/g,
    (piece, key: string, colon, at: number) => {
      if (++pieces > MAX_PIECES) throw new InputError(`M may have at most ${MAX_ORDER} rows`, placeOf(at));
      if (colon === undefined) return /^[-\d]/.test(piece) ? `"${piece}"` : piece;
      if (keys.has(key) || (key !== '"M"' && key !== '"q"'))
        throw new InputError(
          `the keys are "M" and "q", once each; found ${quote(key.slice(1, -1))}`,
          placeOf(at),
        );
      keys.add(key);
      return piece;
    },
  );
  const lcp = parseJson(exact, file);
  checkLcp(lcp, { file });
  return lcp;
}
