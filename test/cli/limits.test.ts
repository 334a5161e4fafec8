/** Input that is made to waste time: nested without end, or never coming. */
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { createWriteStream, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { parseAsymptotic } from "../../src/asymptotic.js";
import { parseConvex } from "../../src/convex.js";
import { parseLcp, parseLp, parseMdp } from "../../src/index.js";
import { depthCheck } from "../../src/io/json.js";
import { readLp, readMdp, readPolicy } from "../../src/node.js";
import { readBasis } from "../../src/node/read-basis.js";
import { readText } from "../../src/node/text.js";
import { scratchFolder } from "../io/helpers.js";
import { blackwell, start } from "./spawn.js";

const { folder, save } = scratchFolder();
const TOO_DEEP = "the JSON is nested more than 64 deep";

describe("nesting", () => {
  // Gzip members follow one another, so this unpacks to 300 MB, which is past the limit on size.
  const member = gzipSync(Buffer.alloc(2 ** 20, "["));
  const bomb = save("bomb.json.gz", Buffer.concat([gzipSync('\n{"M":'), ...Array(300).fill(member)]));

  test.each([readLp, readMdp, readBasis])("%o refuses a packed file by its depth", async (read) => {
    await expect(read(bomb, {})).rejects.toThrow(`bomb.json.gz, line 2: ${TOO_DEEP}`);
  });

  test.concurrent.each(["lp", "lcp"])("so does the command %s", async (command) => {
    expect(await blackwell(command, bomb)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(TOO_DEEP),
    });
  });

  test.each(["utf8", "utf16le"])(
    "a stream in %s is left at the first piece that is too deep",
    async (encoding) => {
      let pieces = 0;
      async function* endless() {
        yield Buffer.from("\ufeff  \n", encoding);
        while (++pieces) yield Buffer.from("[".repeat(1000), encoding);
      }
      await expect(readText(endless(), "file")).rejects.toThrow(TOO_DEEP);
      expect(pieces).toBe(1);
    },
  );

  test("text is refused as well", () => {
    const deep = `{"M":${"[".repeat(1e5)}`;
    for (const parse of [parseLp, parseLcp, parseAsymptotic]) expect(() => parse(deep)).toThrow(TOO_DEEP);
    expect(() => parseMdp(deep)).toThrow("line 1: expected");
    for (const parse of [parseAsymptotic, parseConvex])
      expect(() => parse(`min ${"(".repeat(1e5)}x`)).toThrow("nested more than 50 deep");
  });

  test("brackets in strings do not count, wherever the pieces are cut", () => {
    const json = `${"[".repeat(64)}"\\\\", "\\"[[", "[{"${"]".repeat(64)}`;
    expect(JSON.parse(json).flat(64)).toHaveLength(3);
    [...json].forEach(depthCheck(undefined));
    expect(() => [...`[${json}]`].forEach(depthCheck(undefined))).toThrow(TOO_DEEP);
  });

  test("a file that is not JSON may hold any brackets", async () => {
    const path = save("brackets.lp", `\\ ${"[".repeat(100)}\n${readFileSync("data/workshop.lp", "utf8")}`);
    expect((await readLp(path)).variables).not.toEqual([]);
  });
});

function fifo(name) {
  const path = join(folder, name);
  expect(spawnSync("mkfifo", [path]).status).toBe(0);
  return path;
}

/** Standard input stays open and silent. */
async function stalled(...args) {
  const child = start(...args, "--time-limit", "0.3");
  const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, "close")]);
  return { code, stderr };
}
const STOPPED = { code: 3, stderr: "stopped: no answer within the time limit of 0.3 s\n" };

test.concurrent.each([
  "solve -",
  "sensitivity - --format drn",
  "verify data/field.csv --policy -",
  "lp -",
  "lp data/workshop.lp --start -",
  "compare -",
  "fit - --response y",
  "sdp -",
])("the time limit of %s holds while standard input stalls", async (command) => {
  expect(await stalled(...command.split(" "))).toEqual(STOPPED);
});

describe.skipIf(process.platform !== "linux")("a named pipe (needs Linux)", () => {
  test("that nobody opens lets the process end", async () => {
    expect(await stalled("min-norm", fifo("unopened"))).toEqual(STOPPED);
  });

  test.each([readMdp, readLp, readPolicy])("stops %o by time and by signal", async (read) => {
    await expect(read(fifo(read.name), { timeLimit: 0.05 })).rejects.toMatchObject({ reason: "time-limit" });
    const path = fifo(`${read.name}.gz`);
    const writer = createWriteStream(path).on("error", () => {});
    const stop = new AbortController();
    const reading = read(path, { signal: stop.signal });
    writer.write(gzipSync("state,action\n").subarray(0, 20), () => setTimeout(() => stop.abort(), 20));
    await expect(reading).rejects.toMatchObject({ reason: "cancelled" });
    writer.destroy();
  });

  test("whose writer comes late is read whole", async () => {
    const path = fifo("late");
    const reading = readMdp(path, { timeLimit: 60 });
    setTimeout(() => createWriteStream(path).end(readFileSync("data/field.csv")), 250);
    expect((await reading).states).toHaveLength(11);
  });
});
