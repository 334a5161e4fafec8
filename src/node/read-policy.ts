import { policyLayout } from "../io/mdp/table/policy.js";
import type { PolicyEntry } from "../mdp/results.js";
import { Run, type RunOptions } from "../support/run.js";
import { readTable, type CsvFileOptions } from "./read-table.js";

/** The policy in a CSV file with the columns state and action. */
export async function readPolicy(
  path: string | URL,
  options: Omit<CsvFileOptions, "decimal"> & RunOptions = {},
): Promise<PolicyEntry[]> {
  return readTable(path, policyLayout, new Run(options), options);
}
