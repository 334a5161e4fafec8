import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { parseLp } from "../../src/io/lp/parse.js";
import { readLp } from "../../src/node/read-lp.js";
import { writeLp } from "../../src/node/write-lp.js";
import { scratchFolder } from "./helpers.js";
import { statement } from "./lp-helpers.js";

const { folder, save } = scratchFolder();
const TEXT = "Minimize\n café€\nSubject To\n r: café€ >= 1\nEnd\n";
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each(
  Object.entries({
    "a byte-order mark": `\ufeff${TEXT}`,
    CRLF: TEXT.replaceAll("\n", "\r\n"),
    CR: TEXT.replaceAll("\n", "\r"),
    "UTF-16": utf16(`\ufeff${TEXT}`),
    "UTF-16 without a mark": utf16(TEXT),
    "big-endian UTF-16": utf16(`\ufeff${TEXT}`).swap16(),
    "Windows-1252": Buffer.from(TEXT.replaceAll("€", "\x80"), "latin1"),
    gzip: gzipSync(TEXT),
  }),
)("a file with %s, and no extension", async (name, content) => {
  expect(statement(await readLp(save(name, content))).rows).toEqual(["r: 1 café€ 1..inf"]);
});

test("the format that is given beats the extension, and .gz need not be packed", async () => {
  await expect(readLp(save("a.MPS.gz", TEXT))).rejects.toThrow("no section of an MPS file");
  expect((await readLp(save("a.mps.gz", TEXT), { format: "lp" })).constraints).toEqual(["r"]);
});

test.each([
  ["empty", " \n"],
  ["does not look like", "state,action\n"],
  ["binary", Buffer.from([1, 2, 3, 0])],
  ["packed with zip", "PK\x03\x04"],
  ["gzip data is damaged", gzipSync(TEXT).subarray(0, 20)],
  ["limit of 256 MB", Buffer.concat(Array(257).fill(gzipSync(Buffer.alloc(2 ** 20, " "))))],
])("refusal: %s", async (message, content) => {
  await expect(readLp(save("refused", content))).rejects.toThrow(message);
});

test("writeLp goes by the extension, and packs", async () => {
  const path = join(folder, "out.json.gz");
  expect(await writeLp(path, parseLp(TEXT))).toEqual({ warnings: [] });
  expect(JSON.parse(String(gunzipSync(readFileSync(path))))).toEqual({
    format: "blackwell-lp",
    version: 1,
    name: "",
    sense: "minimize",
    constant: 0,
    objective: { "café€": 1 },
    variables: [{ name: "café€" }],
    constraints: [{ name: "r", terms: { "café€": 1 }, lower: 1 }],
  });
  await expect(writeLp(join(folder, "out.txt"), parseLp(TEXT))).rejects.toThrow("which format");
});

test("writeLp takes the option portable", async () => {
  const path = join(folder, "plain.lp");
  await writeLp(path, parseLp(TEXT.replaceAll("€", "")), { portable: true });
  expect((await readLp(path)).variables).toEqual(["cafe"]);
});

const json = (rest: string) =>
  parseLp(`{"format": "blackwell-lp", "version": 1, "sense": "maximize",\n${rest}}`, { file: "m.json" });

test("JSON keeps every digit of a number", () => {
  const lp = json(
    '"variables": [{"name": "x", "lower": "-inf", "upper": "1/3"}], "objective": {"x": 9007199254740993}',
  );
  expect(statement(lp)).toMatchObject({
    objective: "maximize 9007199254740993 0",
    variables: ["x -inf..1/3"],
  });
});

test.each([
  ['"variables": [{"name": "x", "integer": true}]', /^m.json: .*not "integer"/],
  ['"variables": [], "constrains": []', 'not "constrains"'],
  ['"variables": [], "objective": {"x": 1}', "no variable"],
  ['"variables": [{"name": "x"}], "objective": {"x": 1, "x": 2}', 'line 2: the key "x" is given twice'],
  ['"variables": [{}]', "needs a name"],
  ['"variables": [] "name": ""', "line 2: this is not JSON"],
])("JSON with %s is refused", (rest, message) => {
  expect(() => json(rest)).toThrow(message);
});

test("so is another format or version", () => {
  expect(() => parseLp('{"status": "optimal"}')).toThrow('"format": "blackwell-lp"');
  expect(() => parseLp('{"format": "blackwell-lp", "version": 2}')).toThrow('"version": 1');
});
