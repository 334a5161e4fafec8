/** The whole command on two million rows, against a loop that reads the file and counts its commas and line ends. */
import { closeSync, openSync, readSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { FAMILIES } from "../support/families/index.js";
import { fastest, table, target } from "./harness.js";
import { command, inScratchFolder, node } from "./processes.js";

const [COMMA, LINE_END] = Buffer.from(",\n");
const ROUNDS = { rounds: 3, budgetMs: 0 };
const READER = fileURLToPath(new URL("read-model.js", import.meta.url));

/** Files of about two million rows. Solving them is the subject of the suite `families`. */
const SPELLINGS = [
  { file: "tandem", family: "tandem", size: 330_000, label: String },
  { file: "tandem, labels in quotes", family: "tandem", size: 330_000, label: (text) => `"${text}"` },
  { file: "pendulum, 17 digits", family: "pendulum", size: 170_000, label: String },
];

function separatorsIn(bytes, length) {
  let count = 0;
  for (let i = 0; i < length; i++) if (bytes[i] === COMMA || bytes[i] === LINE_END) count++;
  return count;
}

/** It is warm, has no process to start, and reuses one small buffer, so it is as fast as such a loop gets. */
function countSeparators(path) {
  const [file, buffer] = [openSync(path), Buffer.alloc(2 ** 16)];
  let count = 0;
  for (let length; (length = readSync(file, buffer)) > 0;) count += separatorsIn(buffer, length);
  closeSync(file);
  return count;
}

function wholeCommand(folder) {
  const [model, policy, output] = ["model.csv", "policy.csv", "output"].map((name) => join(folder, name));
  command(["generate", "random", "--states", "100000", "--output", model]);
  const ways = { "the report": [], "--output": ["--output", policy], "--json": ["--json"] };
  const solves = Object.values(ways).map((flags) => () => command(["solve", model, ...flags], output));
  const [loop, ...times] = fastest([() => countSeparators(model), ...solves], ROUNDS);
  const rows = Object.keys(ways).map((way, k) => ({
    with: way,
    ms: times[k],
    "loop ms": loop,
    loops: times[k] / loop,
  }));
  table("The command solve on a random model of 2,000,000 rows", rows);
  for (const row of rows) target(`the command with ${row.with}, in loops`, row.loops, { atMost: 10 });
}

function readingAlone({ file, family, size, label }, folder) {
  const path = join(folder, "model.csv");
  const lines = ["state,action,next_state,probability,reward"];
  FAMILIES[family].rows(size, (...cells) =>
    lines.push(cells.map((cell, k) => (k < 3 ? label(cell) : cell)).join(",")),
  );
  writeFileSync(path, `${lines.join("\n")}\n`);
  const [loop, ms] = fastest([() => countSeparators(path), () => node([READER, path])], ROUNDS);
  return {
    file,
    rows: lines.length - 1,
    MB: statSync(path).size / 1e6,
    ms,
    "loop ms": loop,
    loops: ms / loop,
  };
}

export function run() {
  inScratchFolder((folder) => {
    wholeCommand(folder);
    console.log();
    table(
      "A process that only reads the model",
      SPELLINGS.map((spelling) => readingAlone(spelling, folder)),
    );
  });
}
