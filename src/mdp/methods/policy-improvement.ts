/** The improvement step of policy iteration: the greedy policy, or a look-ahead where greedy steps are slow. */
import type { Choices } from "../model/tables.js";
import { bestInEachState, type Advantage, type PricedPolicy } from "../proof/prices.js";
import { EntryLimit } from "./entry-limit.js";
import { isLocal, LookAhead } from "./strategies/look-ahead.js";
import type { Task } from "./task.js";

/** Many models are solved by this many greedy steps. */
const GREEDY_STEPS = 2;
/** A look-ahead is not proved to improve, so only this many are made once the prices are certified. */
const CERTIFIED_LOOK_AHEADS = 40;

export class PolicyImprovement {
  readonly limit: EntryLimit;
  private lookAhead: LookAhead | undefined;
  private lookAheadsLeft = CERTIFIED_LOOK_AHEADS;
  private steps = 0;

  /** `nearOptimum` says that the starting policy is likely to be optimal. */
  constructor(
    private readonly task: Task,
    private readonly nearOptimum: boolean,
  ) {
    this.limit = new EntryLimit(task.tables);
  }

  /** The next policy, or undefined if no choice may enter. */
  improve(priced: PricedPolicy): Choices | undefined {
    const { tables, run } = this.task;
    const improving =
      priced.certainty === "numeric" ? this.limit.improvements(priced) : priced.prices.improving;
    if (improving.length === 0) return undefined;
    run.enter("improving the policy");
    const entering =
      this.lookFurther(priced, improving) ?? bestInEachState(tables, improving).map(({ choice }) => choice);
    const policy = priced.prices.policy.slice();
    for (const choice of entering) {
      policy[tables.stateOf[choice]] = choice;
      this.limit.record(choice);
    }
    run.pivots += entering.length;
    return policy;
  }

  private lookFurther(
    { evaluation, prices, certainty }: PricedPolicy,
    improving: readonly Advantage[],
  ): Choices | undefined {
    const { policy } = evaluation.chain;
    // Few improvements to a rough start mean that they will spread from state to state.
    const spreads = this.steps === 0 && !this.nearOptimum && isLocal(improving, policy.length);
    if (this.steps++ >= GREEDY_STEPS || spreads || certainty !== "numeric")
      this.lookAhead ??= new LookAhead(this.task.tables);
    const { lookAhead } = this;
    const certified = certainty !== "numeric";
    if (lookAhead === undefined || (certified && this.lookAheadsLeft-- <= 0)) return undefined;
    const proposal = lookAhead.propose(evaluation, prices, improving, this.task.wasMetastable);
    const entering = proposal?.filter((choice, s) => choice !== policy[s]);
    return entering?.some((choice) => certified || this.limit.allows(choice)) ? entering : undefined;
  }
}
