/** A name that src exports for a type has one meaning. */
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

/** These restate the types of other files: the entry points, and the forms of portable code for WebAssembly. */
const RESTATING = /^(\w+\.ts|linalg\/kernels\/assembly\/.*)$/;

test("no two exported types, interfaces or classes share a name", () => {
  const files = new Map();
  for (const path of readdirSync("src", { recursive: true }).map((name) => name.replaceAll("\\", "/"))) {
    if (!path.endsWith(".ts") || RESTATING.test(path)) continue;
    const text = readFileSync(`src/${path}`, "utf8");
    for (const [, name] of text.matchAll(/^export (?:abstract )?(?:type|interface|class) (\w+)/gm))
      files.set(name, [...(files.get(name) ?? []), path]);
  }
  expect(files.get("InputError")).toEqual(["support/errors.ts"]);
  expect([...files].filter(([, paths]) => paths.length > 1)).toEqual([]);
});
