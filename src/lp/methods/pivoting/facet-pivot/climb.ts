/**
 * The facet pivot iteration. A violated facet enters the base, and an inequality leaves it so that the multipliers
 * stay nonnegative. The cost at the base's point never falls, and the first feasible point is optimal.
 */
import { maxAbs } from "../../../../support/arrays.js";
import { tally, type Context, type Counter } from "../../../method.js";
import type { Answer } from "../../../problem.js";
import { StallGuard } from "../../stall-guard.js";
import { FEASIBLE, isDoubtful, PIVOT, SOUND } from "../ratio-test.js";
import type { Base } from "./base.js";
import {
  chooseEntering,
  chooseLeaving,
  inequalityWeights,
  isImplied,
  type EnteringRule,
  type Violation,
} from "./choices.js";

interface Settings {
  readonly entering: EnteringRule;
  readonly "drop-redundant": "none" | "leaving" | "all";
}

export class Climb {
  private readonly guard: StallGuard;
  private readonly counter: Counter;
  private readonly costUnit: number;
  /** Facets found redundant, and those whose violation is only rounding. */
  private readonly ignored: Uint8Array;
  /** Whether the ignored facets have been looked at again, in case rounding excluded one wrongly. */
  private reviewed = false;
  /** Pivots since the cost last rose. */
  private idle = 0;

  constructor(
    private readonly base: Base,
    private readonly settings: Settings,
    private readonly context: Context,
  ) {
    const { count, form } = base.facets;
    this.guard = new StallGuard(count, Infinity);
    this.counter = context.stage("facet-pivot");
    this.costUnit = Math.min(1, maxAbs(form.problem.cost)) || 1;
    this.ignored = new Uint8Array(count);
  }

  /** One pivot, or else new factors where the old are in doubt. Returns the answer once there is one. */
  step(): Answer | undefined {
    const { base, guard } = this;
    this.context.run.tick();
    if (base.singular) return { status: "failed", reason: "rounding errors made the base singular" };
    if (this.settings["drop-redundant"] === "all") this.dropImplied();
    const rule = guard.stalled || this.idle > base.facets.count ? "least-index" : this.settings.entering;
    const entering = chooseEntering(base, rule, this.ignored);
    return guard.limit ?? (entering ? this.enter(entering, rule === "least-index") : this.conclude());
  }

  private enter({ facet, sign }: Violation, leastIndex: boolean): Answer | undefined {
    const { base } = this;
    const w = base.expand(facet);
    const weights = inequalityWeights(base, facet, sign, w);
    const leaving = chooseLeaving(
      base,
      weights,
      this.costUnit,
      this.guard.stalled ? 0 : leastIndex ? SOUND : 1,
    );
    if (!base.fresh && (!leaving || isDoubtful(weights, leaving.position))) return void base.refactor();
    if (!leaving) {
      const claim = base.infeasible(facet, sign, w);
      this.ignored[facet] = 1;
      return this.context.accepts(claim) ? claim : undefined;
    }
    const { position, price } = leaving;
    const alone = weights.every((weight, k) => weight <= PIVOT || k === position);
    if (alone && this.settings["drop-redundant"] !== "none") this.drop(base.members[position]);
    base.exchange(position, facet, Math.max(0, base.y[position]) / w[position]);
    this.counter.iterations++;
    this.context.run.pivots++;
    this.idle = price > FEASIBLE ? 0 : this.idle + 1;
    this.guard.record(base.members, this.idle === 0);
    return undefined;
  }

  private conclude(): Answer | undefined {
    if (!this.base.fresh) return void this.base.refactor();
    if (!this.reviewed) {
      this.reviewed = true;
      return void this.ignored.fill(0);
    }
    const [optimal, unbounded] = this.base.finalAnswers();
    return this.context.accepts(unbounded) ? unbounded : optimal;
  }

  private dropImplied(): void {
    const { base } = this;
    for (let facet = 0; facet < base.facets.count && !this.reviewed; facet++) {
      this.context.run.tick();
      if (!base.holds[facet] && !this.ignored[facet] && isImplied(base, facet)) this.drop(facet);
    }
  }

  private drop(facet: number): void {
    if (this.reviewed) return;
    this.ignored[facet] = 1;
    if (!this.base.facets.isArtificial(facet)) tally(this.counter, "droppedFacets");
  }
}
