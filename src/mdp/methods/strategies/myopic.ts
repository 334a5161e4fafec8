import type { Choices, Tables } from "../../model/tables.js";

/** The usual start: in each state, the first choice with the best immediate reward. */
export function myopicPolicy({ stateCount, firstChoice, reward }: Tables): Choices {
  const policy = firstChoice.slice(0, stateCount);
  for (let s = 0; s < stateCount; s++) {
    for (let c = firstChoice[s] + 1; c < firstChoice[s + 1]; c++) {
      if (reward[c] > reward[policy[s]]) policy[s] = c;
    }
  }
  return policy;
}
