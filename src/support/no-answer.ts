import { StoppedError } from "./errors.js";

/** How a solve ends without an answer. */
export interface NoAnswer {
  readonly status: "limit" | "failed";
  readonly reason: string;
}

/** The result of `work`, or the status "limit" if it runs out of time or memory. Only cancelling throws. */
export function orLimit<T>(work: () => T): T | NoAnswer {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof StoppedError) || error.reason === "cancelled") throw error;
    return { status: "limit", reason: error.message };
  }
}
