/** Reading from bytes, against reading every row with csv-parse, on seeded files that are partly malformed. */
import { parse } from "csv-parse/sync";
import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { takePlainRows } from "../../src/io/csv/plain-rows.js";
import { Table } from "../../src/io/csv/table.js";
import { mdpFromCsv } from "../../src/io/mdp/table/from-csv.js";
import { mdpLayout } from "../../src/io/mdp/table/transitions.js";
import { peek } from "../../src/node/bytes.js";
import { readMdp } from "../../src/node/read-mdp.js";
import { feed } from "../../src/node/records.js";
import { asUtf8 } from "../../src/node/utf8.js";
import { InputError } from "../../src/support/errors.js";
import { seeded } from "../support/seeded.js";
import { contents, HEADER, scratchFolder } from "./helpers.js";

const { save } = scratchFolder();
const FILE = "model.csv";

const LABELS = [
  "0",
  "1",
  "01",
  "17",
  "1234567",
  "12345678",
  "12_40",
  "a",
  "A",
  "low stock",
  "a label of many letters",
  "a label of many lettres",
  "café",
  "-1",
  "#1",
  "'=x",
  "'y",
  "state",
];
const ODD_LABELS = [
  "",
  " a",
  "a,b",
  "a;b",
  "a\tb",
  'say "a"',
  "two\nlines",
  "two\r\nlines",
  "a\u00a0",
  "\u00a0a",
  "状態",
  "😀",
  "\ufffd",
  "x".repeat(1200),
];
const CHANCES = [
  ["1"],
  ["1.0", "0"],
  ["0.5", "0.50"],
  ["0.125", "8.75e-1"],
  ["1/3", "2/3"],
  ["25%", ".75"],
  ["0.33333333333333337", "0.3333333333333333", "0.33333333333333331"],
  ["1.000000000000000056E-01", "9.000000000000000222e-01"],
  ["0.999999", "0.0000000000000000000000001234567890123456789012"],
];
const REWARDS = [
  "0",
  "-0",
  "7",
  "-2.5",
  "1.234",
  "+3",
  "1e5",
  "1e-300",
  "5.",
  "-13.869604401089358",
  "9007199254740993",
  "0.10000000000000001",
  "-1/7",
];
const ODD_NUMBERS = ["", "-0.5", "x", "1,5", "1.5", "1e999", "1 000", "0.4", "NA"];
const GUARD_NOTE = "# blackwell: below here an apostrophe is added to labels that look like formulas";
const ODD_LINES = ["", "  ", ",,,,", "# a remark", "# a, b", GUARD_NOTE, "```", '""'];
const BROKEN_LINES = ["a,b", 'a,b"c,d,1,1', '"a"b,c,d,1,1', '"open,b,c,1,1', "a,b,c,1,1,1,1"];

function randomFile(seed) {
  const draw = seeded(seed);
  const pick = (items) => items[draw(items.length)];
  const delimiter = pick([",", ",", ",", ";", "\t", "|", " ", "§"]);
  const hasComma = delimiter === ";" && draw(2) === 0;
  const [quoting, padding, isFaulty] = [draw(3), draw(3) === 0 && delimiter !== " ", draw(3) === 0];
  const ends = pick([["\n"], ["\r\n"], ["\r"], ["\n", "\r\n", "\r"]]);
  const pad = () => (padding ? pick(["", "", " ", "  ", isFaulty && delimiter !== "\t" ? "\t" : ""]) : "");
  const cell = (text, isLabel) => {
    const isQuoted = text.includes(delimiter) || /["\r\n]/.test(text) || quoting > (isLabel ? 0 : 1);
    return pad() + (isQuoted ? `"${text.replaceAll('"', '""')}"` : text) + pad();
  };
  const label = () => (draw(12) === 0 ? pick(ODD_LABELS) : pick(LABELS));
  const number = (text) =>
    isFaulty && draw(40) === 0
      ? pick(ODD_NUMBERS)
      : hasComma
        ? text.replace(/\.(?=\d)|\.$/, (point, at) => (at + 1 < text.length ? "," : ""))
        : text;
  const extra = pick([undefined, undefined, ["note", () => pick(["", "NA", "3", "4.5"])], ["", () => ""]]);
  const row = (texts, last) =>
    [...texts, ...(extra ? [last] : [])].map((text, k) => cell(text, k < 3)).join(delimiter);

  const header = row(HEADER.split(","), extra?.[0]);
  const states = [...new Set(Array.from({ length: 1 + draw(6) }, label))];
  const lines = [];
  for (const state of states) {
    for (const action of new Set([label(), label()])) {
      for (const chance of pick(CHANCES)) {
        const next = draw(10) === 0 ? label() : pick(states);
        const line = row([state, action, next, number(chance), number(pick(REWARDS))], extra?.[1]());
        lines.splice(draw(8) === 0 ? draw(lines.length + 1) : lines.length, 0, line);
        if (draw(15) === 0) lines.push(pick([header, ...ODD_LINES]).replaceAll(",", delimiter));
        if (isFaulty && draw(40) === 0) lines.push(pick(BROKEN_LINES).replaceAll(",", delimiter));
      }
    }
  }
  const text = [...pick([[], [], ["# made by hand", ""]]), header, ...lines]
    .map((line) => line + pick(ends))
    .join("");
  const options = {
    delimiter: " §".includes(delimiter) ? delimiter : undefined,
    end: pick([undefined, undefined, "0"]),
    file: FILE,
  };
  return { text: draw(4) === 0 ? text.replace(/[\r\n]+$/, "") : text, options, draw };
}

function byParser(text, options) {
  const table = new Table(text, mdpLayout(options), options, options.file);
  try {
    const on_record = (cells, counts) => void table.accept(cells, counts);
    parse(text.slice(table.dialect.preamble.length), { ...table.parserOptions, on_record });
  } catch (error) {
    throw table.explain(error);
  }
  return table.finish();
}

async function inPieces(text, options, draw) {
  const bytes = pickEncoding(text, draw);
  const pieces = [];
  for (let at = 0; at < bytes.length; at += pieces.at(-1).length)
    pieces.push(bytes.subarray(at, at + 1 + draw(60)));
  const table = new Table(text, mdpLayout(options), options, FILE);
  const [, chunks] = await peek(
    asUtf8(Readable.from(pieces), undefined, FILE),
    table.dialect.preamble.length + 1,
  );
  await feed(table, chunks).catch((error) => Promise.reject(table.explain(error)));
  return table.finish();
}

function pickEncoding(text, draw) {
  const isWestern = !/[^\0-\x7fé]/.test(text);
  const encoding = ["utf8", "utf8", "utf16le", isWestern ? "latin1" : "utf8"][draw(4)];
  return Buffer.from(
    encoding === "utf16le" || (encoding === "utf8" && draw(3) === 0) ? `\ufeff${text}` : text,
    encoding,
  );
}

async function outcomeOf(read) {
  try {
    const mdp = await read();
    const { probability, reward, rewardError, stateOf } = mdp.tables;
    const twins = Array.from(stateOf, (_, choice) => mdp.tables.sameNumbers(0, choice));
    return { ...contents(mdp), probability, reward, rewardError, twins, warnings: mdp.warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message;
  }
}

test("text, and bytes in small pieces, give the model, warnings and errors that csv-parse gives", async () => {
  const counts = { models: 0, errors: 0 };
  for (let seed = 0; seed < 300; seed++) {
    const { text, options, draw } = randomFile(seed);
    const expected = await outcomeOf(() => byParser(text, options));
    expect(await outcomeOf(() => mdpFromCsv(text, options)), JSON.stringify(text)).toEqual(expected);
    expect(await outcomeOf(() => inPieces(text, options, draw)), JSON.stringify(text)).toEqual(expected);
    counts[typeof expected === "string" ? "errors" : "models"]++;
  }
  expect(counts.models).toBeGreaterThan(120);
  expect(counts.errors).toBeGreaterThan(50);
}, 60_000);

test("a file of several chunks is read alike, with a row for the parser or a fault near its end", async () => {
  const rows = Array.from(
    { length: 7000 },
    (_, k) => `"state ${k >> 1}","go","state ${k % 3500}",0.5,${Math.sin(k)}\r\n`,
  );
  for (const last of ['"a ""b""",go,a,1,0\r\nc,go,c,1,0\r\n', "a,go,a,-1,0\r\n"]) {
    const text = `${HEADER}\r\n${rows.join("")}${last}`;
    const file = save(FILE, text);
    expect(await outcomeOf(() => readMdp(file))).toEqual(await outcomeOf(() => byParser(text, { file })));
  }
}, 60_000);

test("quotes around whole cells and padding need no parser, but a quote within a cell does", () => {
  const rows = [];
  const table = { acceptPlain: (cells, count) => rows.push(cells.slice(0, count).map((cell) => cell.text)) };
  const { rest, needsParser } = takePlainRows(Buffer.from('"a,b" , c ," é"\r\n1,\n"x""y",2\n'), ",", table);
  expect(rows).toEqual([
    ["a,b", "c", " é"],
    ["1", ""],
  ]);
  expect([String(rest), needsParser]).toEqual(['"x""y",2\n', true]);
});
