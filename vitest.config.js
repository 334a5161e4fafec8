import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const files = readdirSync("test", { recursive: true })
  .filter((name) => name.endsWith(".test.ts"))
  .map((name) => `test/${name.replaceAll("\\", "/")}`);

// Loading and compiling the source again for each file would take a third of the time, so most files share their workers.
// Those that replace a module, a global or a method get a fresh one.
const replaces = (file) =>
  /\bvi\.(mock|doMock|stubGlobal|resetModules|spyOn)\(/.test(readFileSync(file, "utf8"));

const project = (name, isolate) => ({
  extends: true,
  test: { name, isolate, include: files.filter((file) => replaces(file) === isolate) },
});

export default defineConfig({
  // package.json points this import into dist, and the tests run from src.
  resolve: { alias: { "#threads": fileURLToPath(new URL("src/node/threads/pool.ts", import.meta.url)) } },
  // The timeout only catches a hang. Speed is measured by `npm run bench`.
  test: {
    testTimeout: 180_000,
    maxWorkers: "100%",
    projects: [project("shared", false), project("fresh", true)],
  },
});
