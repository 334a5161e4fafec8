import { policyLines } from "../io/mdp/table/policy.js";
import type { Solution } from "../mdp/results.js";
import { endingWarnings } from "./endings.js";
import { pathOf } from "./paths.js";
import { writeLines } from "./write.js";

/** Saves a solution's policy as a CSV file that `readPolicy` reads back. A final ".gz" packs it. */
export async function writePolicy(
  path: string | URL,
  solution: Solution,
): Promise<{ readonly warnings: readonly string[] }> {
  const file = pathOf(path);
  await writeLines(file, policyLines(solution));
  return { warnings: endingWarnings(file, "csv") };
}
