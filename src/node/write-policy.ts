import { policyLines } from "../io/mdp/table/policy.js";
import { scheduleLines } from "../io/mdp/table/schedule.js";
import type { HorizonSolution } from "../mdp/questions/horizon/results.js";
import type { LimitedSolution } from "../mdp/questions/limits/results.js";
import type { TargetSolution } from "../mdp/questions/targets/results.js";
import type { Solution } from "../mdp/results.js";
import { endingWarnings } from "./endings.js";
import { pathOf } from "./paths.js";
import { writeLines } from "./write.js";

/** Saves a solution's policy as a CSV file that `readPolicy` reads back, or its schedule. A final ".gz" packs it. */
export async function writePolicy(
  path: string | URL,
  solution: Solution | HorizonSolution | LimitedSolution | TargetSolution,
): Promise<{ readonly warnings: readonly string[] }> {
  const file = pathOf(path);
  await writeLines(file, "schedule" in solution ? scheduleLines(solution) : policyLines(solution));
  return { warnings: endingWarnings(file, "csv") };
}
