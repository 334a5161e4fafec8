import { policyLines } from "../io/policy-table.js";
import type { Solution } from "../mdp/results.js";
import { pathOf } from "./paths.js";
import { writeLines } from "./write.js";

/** Saves a solution's policy as a CSV file that `readPolicy` reads back. */
export async function writePolicy(
  path: string | URL,
  solution: Solution,
): Promise<{ readonly warnings: readonly string[] }> {
  await writeLines(pathOf(path), policyLines(solution));
  return { warnings: [] };
}
