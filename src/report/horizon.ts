import type { HorizonSolution, HorizonState } from "../mdp/questions/horizon/results.js";
import { certaintyPhrase, POLICY_COLUMNS, sensePhrase, showValue, type ReportOptions } from "./phrases.js";
import { tieColumns } from "./solution.js";
import { summaryLines, tableLines, type Column } from "./table.js";
import { count, showLabel, showNumber } from "./text.js";

interface Change {
  readonly step: number;
  readonly state: string;
  readonly action: string | null;
}

export function* horizonLines(solution: HorizonSolution, options: ReportOptions): Generator<string> {
  const { states, horizon, discount, stageLabels: stages } = solution;
  const changes = solution.schedule
    .slice(1)
    .flatMap(({ step, changes }) =>
      Object.entries(changes).map(([state, action]) => ({ step, state, action })),
    );
  const span = count(horizon, "step") + (discount === undefined ? "" : ` at discount ${discount}`);
  yield `Optimal schedule over ${span} for ${count(states.length, "state")}, ${sensePhrase(solution.sense)}`;
  yield* summaryLines({
    Stages: stages && [...new Set([stages[0], stages[horizon - 1]])].map(showLabel).join(" to "),
    Schedule:
      changes.length === 0
        ? "the same actions at every step"
        : `${count(changes.length, "change")}, the first at step ${changes[0].step} (counting from 0)`,
    Certainty: certaintyPhrase(solution.certainty, solution.openComparisons),
  });
  if (stages === undefined) yield* differenceLines(solution);
  const value: Column<HorizonState> = {
    heading: "value",
    align: "right",
    cell: (row) => showValue(row.value, row.exact?.value, options),
  };
  yield* ["", "At step 0:"];
  yield* tableLines<HorizonState>([...POLICY_COLUMNS, value, ...tieColumns(states)], states, options.all);
  if (changes.length === 0) return;
  const step: Column<Change> = { heading: "from step", align: "right", cell: (row) => String(row.step) };
  const stage: Column<Change> = {
    heading: "stage",
    align: "left",
    cell: (row) => showLabel(stages![row.step]),
  };
  yield "";
  yield* tableLines<Change>([step, ...(stages ? [stage] : []), ...POLICY_COLUMNS], changes, options.all);
}

function* differenceLines({ blackwell, horizon, states, sense }: HorizonSolution): Generator<string> {
  if (blackwell === null) {
    yield "A comparison with the Blackwell-optimal policy would take too long here; solve without --horizon gives that policy.";
    return;
  }
  const { differingStates, agreeingSteps, largestLoss } = blackwell;
  const unproved = blackwell.certainty === "numeric" ? ", as far as doubles tell" : "";
  const steps = agreeingSteps === horizon ? "at every step" : `for the first ${count(agreeingSteps, "step")}`;
  if (agreeingSteps > 0) yield `The schedule takes Blackwell-optimal actions ${steps}${unproved}.`;
  else if (differingStates === 0)
    yield `At step 0 the Blackwell-optimal actions are as good as these${unproved}.`;
  else {
    const where = `${count(differingStates, "state")} of ${states.length}`;
    yield `At step 0 the schedule differs from the Blackwell-optimal policy in ${where}${unproved}.`;
  }
  if (!largestLoss) return;
  const loss = showNumber(largestLoss);
  yield `Keeping to the Blackwell-optimal policy throughout would ${sense === "minimize" ? `cost up to ${loss} more` : `earn up to ${loss} less`}.`;
}
