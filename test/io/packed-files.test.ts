/** Files in xz and in tar archives, whole and damaged. */
import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { crc32, gunzipSync, gzipSync } from "node:zlib";
import { afterEach, expect, test, vi } from "vitest";
import { InputError, mdpFromCsv, parseMdp, solveLp } from "../../src/index.js";
import { readLp, readMdp, readPolicy } from "../../src/node.js";
import { withReferenceData } from "../support/reference-data.js";
import { contents, HEADER, scratchFolder } from "./helpers.js";
import { DRN, PRISM, SREW } from "./mdp-samples.js";

const { save } = scratchFolder();
const cash = { rewardModel: "cash" };
const CSV = `${HEADER}\ns,a,s,1,2\n`;
/** 2^20 line ends, as the xz program packs them. */
const BLANK_MEGABYTE = Buffer.from(
  "/Td6WFoAAATm1rRGAgAhAQwAAACPmEGc7///ANldAAVv+7/+o7Fe5fg/sqomVfhocEFwFQ+N/R5MG4pCtxn0aRhxrmYjiopNL6MN2X+m44wjEVPgWRjFdYrid/i2lH8MasDedElk4ulcU7IE2PdEDKtfDW1G6eXDdoi3llestk3haR1v+0uIEGxCy4g/XACP0E6vJiiUcR89jyThcJ6nI1/sKMuF0ZWYin4qkfIndfcZwAaYTZj92K/VkA/EJVP49ZE2MQWlsO5vwXBNRwzRkRGqrWAdus6xJxhcWYbpZlJYvul2rFnk5VsFCPnH2q38+1Iq9+SVJQAAAAAA5fFEebgnGKsAAfUBgIBAAHmXf0exxGf7AgAAAAAEWVo=",
  "base64",
);

const padded = (bytes: Buffer, unit: number) =>
  Buffer.concat([bytes, Buffer.alloc(-bytes.length & (unit - 1))]);
const word = (value: number) => Buffer.from(Uint32Array.of(value).buffer);
const checked = (bytes: Buffer) => Buffer.concat([bytes, word(crc32(bytes))]);
const varint = (n: number): number[] => (n < 128 ? [n] : [(n % 128) + 128, ...varint(n >> 7)]);

/** One stream of one block, whose chunks are stored as they are. */
function xz(content: string | Buffer): Buffer {
  const data = Buffer.from(content);
  const parts = [checked(Buffer.of(2, 0, 0x21, 1, 0, 0, 0, 0))];
  for (let at = 0; at < data.length; at += 65_536) {
    const chunk = data.subarray(at, at + 65_536);
    parts.push(Buffer.of(1, (chunk.length - 1) >> 8, (chunk.length - 1) & 255), chunk);
  }
  const block = Buffer.concat([...parts, Buffer.of(0)]);
  const index = checked(padded(Buffer.of(0, 1, ...varint(block.length + 4), ...varint(data.length)), 4));
  const flags = Buffer.of(0, 1);
  const footer = Buffer.concat([word(index.length / 4 - 1), flags]);
  const start = [Buffer.from("\xfd7zXZ\0", "latin1"), checked(flags)];
  const end = [index, word(crc32(footer)), footer, Buffer.from("YZ")];
  return Buffer.concat([...start, padded(block, 4), word(crc32(data)), ...end]);
}

/** A name that ends in "/" is a folder. */
function tar(files: Record<string, string | Buffer>): Buffer {
  const entries = Object.entries(files).flatMap(([name, content]) => {
    const [header, data] = [Buffer.alloc(512), Buffer.from(content)];
    header.write(name);
    header.write(data.length.toString(8).padStart(11, "0"), 124);
    header.write(`        ${name.endsWith("/") ? 5 : 0}`, 148);
    header.write("ustar\x0000", 257);
    header.write(
      `${header
        .reduce((sum, byte) => sum + byte, 0)
        .toString(8)
        .padStart(6, "0")}\0`,
      148,
    );
    return [header, padded(data, 512)];
  });
  return Buffer.concat([...entries, Buffer.alloc(1024)]);
}

function fromInput(bytes: Buffer, options = {}) {
  const input = Readable.from([bytes], { objectMode: false });
  vi.spyOn(process, "stdin", "get").mockReturnValue(input as typeof process.stdin);
  return readMdp("-", options);
}

afterEach(() => vi.restoreAllMocks());

const PACKINGS: [string, (text: string) => Buffer][] = [
  [".xz", xz],
  [".gz", (text) => gzipSync(tar({ m: text }))],
  [".tar.xz", (text) => xz(tar({ "d/": "", "d/._m": "attributes", "d/m": text }))],
  [".tar", (text) => tar({ m: text })],
];

test.each(PACKINGS)(
  "a model in %s is read by name, by content and from standard input",
  async (ending, pack) => {
    // Longer than what is looked at to tell the format, even when packed.
    const remarks = Array.from({ length: 20_000 }, (_, k) => `// ${crc32(String(k))}\n`).join("");
    for (const text of [DRN, `${DRN}\n${remarks}`]) {
      const expected = contents(parseMdp(DRN, cash));
      expect(contents(await readMdp(save(`m.drn${ending}`, pack(text)), cash))).toEqual(expected);
      expect(contents(await readMdp(save("unnamed", pack(text)), cash))).toEqual(expected);
      expect(contents(await fromInput(pack(text), cash))).toEqual(expected);
    }
  },
);

test.each(PACKINGS)("every other kind of file may be in %s", async (ending, pack) => {
  const rewards = save(`r.csv${ending}`, pack("state,reward\ns,2"));
  const model = await fromInput(pack("state,action,next_state,probability\ns,a,s,1"), { rewards });
  expect(contents(model)).toEqual(contents(mdpFromCsv(CSV)));
  const [{ action }] = await readPolicy(save(`p.csv${ending}`, pack("state,action\ns,a")));
  expect(action).toBe("a");
  const lp = await readLp(save(`m.lp${ending}`, pack("Maximize\n x\nSubject To\n x <= 3\nEnd\n")));
  expect(solveLp(lp).objective).toBe(3);
});

test("packed rewards are found beside a packed model", async () => {
  save("beside.srew.xz", xz(SREW));
  const mdp = await readMdp(save("beside.tra.xz", xz(PRISM)));
  expect(contents(mdp)).toEqual(contents(parseMdp(PRISM, { rewards: SREW })));
});

test("all the streams of an xz file are read", async () => {
  const joined = Buffer.concat([xz(CSV), Buffer.alloc(8), BLANK_MEGABYTE, xz("s,b,s,1,3")]);
  expect((await readMdp(save("joined.csv.xz", joined))).actions("s")).toEqual(["a", "b"]);
});

test("the limit on what is beside a file leaves the file itself alone", async () => {
  const path = save("long.csv.tar", tar({ m: CSV + `${" ".repeat(9_999)}\n`.repeat(2_400) }));
  expect((await readMdp(path)).states).toEqual(["s"]);
});

const times = (count: number, bytes: Buffer) => Buffer.concat(Array<Buffer>(count).fill(bytes));

test.each<[string, () => Buffer]>([
  ['several files, such as "a.drn" and "b.drn"', () => gzipSync(tar({ "a.drn": DRN, "b.drn": DRN }))],
  ["packed twice", () => xz(tar({ "m.xz": xz(DRN.padEnd(1e6)) }))],
  ["holds no file", () => xz(tar({ "d/": "" }))],
  ["tar archive is damaged", () => gzipSync(tar({ m: DRN }).subarray(0, 700))],
  ["tar archive is damaged", () => tar({ m: DRN }).fill("x", 0, 1)],
  ["gzip data is damaged", () => gzipSync(tar({ m: DRN })).subarray(0, -6)],
  ["ends too soon", () => xz(tar({ m: DRN })).subarray(0, -30)],
  ["xz data is damaged", () => Buffer.concat([xz(DRN), Buffer.from("more")])],
  ["more than 200 times its size", () => times(300, BLANK_MEGABYTE)],
  ["16 MB beside its file", () => gzipSync(Buffer.concat([tar({ m: DRN }), Buffer.alloc(20e6)]))],
  ["16 MB beside its file", () => gzipSync(tar({ "._m": Buffer.alloc(20e6), m: DRN }))],
])("a refusal says: %s", async (cause, make) => {
  const error = await readMdp(save("bad.drn.xz", make()), cash).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(new RegExp(`bad.drn.xz: .*${cause}`));
});

test("no cut or changed byte of an xz file goes unnoticed", async () => {
  const whole = xz(CSV);
  for (let at = 6; at < whole.length; at++) {
    const changed = Buffer.from(whole);
    changed[at] ^= 4;
    for (const bytes of [whole.subarray(0, at), changed]) {
      await expect(readMdp(save("cut.csv.xz", bytes))).rejects.toThrow(/cut.csv.xz: the xz data/);
    }
  }
});

test.each(PACKINGS)(
  "a fault in the text of %s keeps its message, and leaves the decoder free",
  async (_, pack) => {
    for (const rows of [0, 7_000, 14_000, 60_000]) {
      const path = save("fault.csv", pack(`${CSV}s,b,s,x,0\n${"s,c,s,1,0\n".repeat(rows)}`));
      await expect(readMdp(path)).rejects.toThrow('line 3: the probability "x"');
    }
    const models = await Promise.all([1, 2, 3].map((k) => readMdp(save(`${k}.csv`, pack(CSV)))));
    expect(models.map(({ states }) => states)).toEqual([["s"], ["s"], ["s"]]);
  },
);

withReferenceData("Storm's own archives", (data) =>
  test("Storm's own archives are read", async () => {
    const stem = data("mdp/layouts/storm/brp-16-2.drn");
    const archive = gunzipSync(readFileSync(`${stem}.gz`));
    const expected = contents(parseMdp(archive.toString("utf8", 512, archive.indexOf(0, 512))));
    expect(expected.states).toHaveLength(677);
    for (const path of [`${stem}.gz`, `${stem}.xz`]) {
      expect(contents(await readMdp(path))).toEqual(expected);
      expect(contents(await fromInput(readFileSync(path)))).toEqual(expected);
    }
  }),
);
