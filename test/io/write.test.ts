import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { checkWritable } from "../../src/node/destination.js";
import { writeLines } from "../../src/node/write.js";
import { scratchFolder } from "./helpers.js";

const { folder, save } = scratchFolder();
const LINES = Array.from({ length: 100_000 }, (_, k) => `line ${k} é`);

test("a long packed file is one gzip member", async () => {
  const path = join(folder, "long.gz");
  await writeLines(path, LINES);
  const [packed, text] = [readFileSync(path), Buffer.from(`${LINES.join("\n")}\n`)];
  expect(gunzipSync(packed).equals(text)).toBe(true);
  // A member ends with the length of its own text.
  expect(packed.readUInt32LE(packed.length - 4)).toBe(text.length);
});

test("packing that fails midway leaves the old file and nothing else", async () => {
  mkdirSync(join(folder, "failing"));
  const path = save("failing/model.gz", "old");
  function* lines() {
    yield* LINES;
    throw new Error("interrupted");
  }
  await expect(writeLines(path, lines())).rejects.toThrow("interrupted");
  expect(readdirSync(join(folder, "failing"))).toEqual(["model.gz"]);
  expect(readFileSync(path, "utf8")).toBe("old");
});

test("a bad destination is found before anything is written", async () => {
  const [model, alias] = [save("model.csv", ""), join(folder, "alias.csv")];
  symlinkSync(model, alias);
  await expect(checkWritable(alias, model)).rejects.toThrow("it is the input file");
  await expect(checkWritable(folder, model)).rejects.toThrow("not a regular file");
  await expect(checkWritable(join(folder, "absent/p.csv"), model)).rejects.toThrow("no such file or folder");
});
