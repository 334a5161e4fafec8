/** The folders of src/mdp import in one direction only, and its files import in no circle. */
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const LAYERS = [
  "results.ts",
  "model",
  "generators",
  "chain",
  "evaluation",
  "proof",
  "methods",
  "sensitivity",
  "questions",
];

const imports = new Map(
  readdirSync("src/mdp", { recursive: true })
    .map((name) => name.replaceAll("\\", "/"))
    .filter((file) => file.endsWith(".ts"))
    .map((file) => [
      file,
      ts
        .preProcessFile(readFileSync(`src/mdp/${file}`, "utf8"))
        .importedFiles.map(({ fileName }) => posix.join(posix.dirname(file), fileName).replace(/js$/, "ts"))
        .filter((path) => !path.startsWith("..")),
    ]),
);

test("each folder imports only itself and earlier ones", () => {
  const layerOf = (file) => LAYERS.indexOf(file.split("/")[0]);
  expect([...imports.keys()].filter((file) => layerOf(file) < 0)).toEqual([]);
  const upward = [...imports].flatMap(([file, paths]) =>
    paths.filter((path) => layerOf(path) > layerOf(file)).map((path) => `${file} imports ${path}`),
  );
  expect(upward).toEqual([]);
});

test("no file imports itself, by any way", () => {
  const circular = [...imports.keys()].filter((file) => {
    const reached = new Set(imports.get(file));
    for (const path of reached) for (const next of imports.get(path)) reached.add(next);
    return reached.has(file);
  });
  expect(circular).toEqual([]);
});
