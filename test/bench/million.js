/** The command on random models of 100,000 and 1,000,000 states: from a CSV file to JSON, in a fresh process. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { table, target } from "./harness.js";
import { command, inScratchFolder } from "./processes.js";

function measure(states, folder) {
  const [model, result] = [join(folder, "model.csv"), join(folder, "result.json")];
  command(["generate", "random", "--states", String(states), "--output", model]);
  const cost = command(["solve", model, "--json"], result);
  const { certainty, stats } = JSON.parse(readFileSync(result, "utf8"));
  if (certainty !== "certified") throw new Error(`the answer is ${certainty}`);
  return { states, transitions: 20 * states, ...cost, "seconds solving": stats.solveMs / 1000 };
}

export function run() {
  inScratchFolder((folder) => {
    const [small, large] = [100_000, 1_000_000].map((states) => measure(states, folder));
    table("Read, solved, certified and printed", [small, large]);
    target("peak memory at 1,000,000 states, in MB", large["peak MB"], { atMost: 2000 });
    target("time at 1,000,000 states over time at 100,000", large.seconds / small.seconds, { atMost: 15 });
  });
}
