/** The best policy within limits: programs propose, and the evaluation of their policies decides. */
import { fraction, fractions, fromDouble, type Fraction } from "../../../algebra/fraction.js";
import { certainly } from "../../model/distribution.js";
import type { Choices } from "../../model/tables.js";
import { weakest, type Certainty } from "../../results.js";
import { bestChoices, isBorneOut, isWithin, judge, largest, policyAt, type JudgedPolicy } from "./policy.js";
import { OccupationProgram, type LimitedTask, type Occupation } from "./program.js";
import type { LimitStatus } from "./results.js";
import { stationaryPoint } from "./stationary.js";

interface Candidate {
  readonly status: LimitStatus;
  readonly optimum: Occupation;
  readonly policy: JudgedPolicy;
  /** Whether the policy is known to do the same, and to be as good as any, from every state. */
  readonly holdsEverywhere: boolean;
  /** Whether it is the best policy without limits, so that no program was solved. */
  readonly isUnbound?: boolean;
}

export interface LimitedAnswer extends Candidate {
  readonly certainty: Certainty;
}

/** The weights of what is blended in: among optimal points, and on the way from the optimum to a stationary policy. */
const STEP = { optimal: fraction(1n, 2n), nearby: fraction(1n, 1000n) };

/** If the limits cannot be kept, it finds the least sum of misses, each as a share of its column's largest amount. */
export function answerOf(asked: LimitedTask): LimitedAnswer {
  const feasible = bestCandidate(asked);
  const limited = feasible
    ? asked
    : {
        ...asked,
        rewards: asked.rewards.map(() => fractions.zero),
        penalties: asked.limits.map(({ amounts }) =>
          fractions.div(fractions.one, fromDouble(largest(amounts))),
        ),
      };
  const found = feasible ?? bestCandidate(limited)!;
  const { optimum, policy } = found;
  const { aim } = asked.task;
  const evaluated = weakest(...[policy.reward, ...policy.uses].map(({ values }) => values.certainty));
  const isProved =
    aim === "exact" ||
    (evaluated === "certified" && found.status === "optimal" && isBorneOut(limited, optimum, policy));
  return { ...found, status: feasible?.status ?? "infeasible", certainty: isProved ? aim : "numeric" };
}

/** What the point uses of each limit. */
export function usesAt({ limits }: Pick<LimitedTask, "limits">, { point }: Occupation): Fraction[] {
  const rest = point.slice(-2 * limits.length);
  return limits.map(({ most }, k) => fractions.add(fractions.sub(most, rest[2 * k]), rest[2 * k + 1]));
}

/** Undefined if no policy keeps the limits. */
function bestCandidate(limited: LimitedTask): Candidate | undefined {
  const { task, rewards, limits, penalties } = limited;
  const candidateAt = (optimum: Occupation, point = optimum.point): Candidate => {
    const policy = judge(limited, policyAt(limited, point, optimum.prices));
    const allowed = usesAt(limited, optimum).map((use, k) =>
      penalties && use.gt(limits[k].most) ? use : limits[k].most,
    );
    const attains =
      policy.uses.every((use, k) => isWithin(use, allowed[k])) &&
      (penalties !== undefined || isWithin(policy.reward, optimum.objective, -1));
    const holdsEverywhere = attains && policy.classCount === 1 && optimum.objective.equals(simple!.objective);
    return { status: attains ? "optimal" : "unattained", optimum, policy, holdsEverywhere };
  };

  const free = penalties ? undefined : bestChoices(limited, rewards);
  const unbound = free && task.aim !== "exact" ? unboundCandidate(limited, free) : undefined;
  if (unbound) return unbound;
  const simple = new OccupationProgram(limited, false).optimum(free);
  if (simple === undefined) return undefined;
  const first = candidateAt(simple);
  if (task.criterion.name === "discounted" || first.status === "optimal") return first;

  const program = new OccupationProgram(limited, true);
  const optimum = program.optimum();
  if (optimum === undefined) return undefined;
  const plain = candidateAt(optimum);
  if (plain.status === "optimal") return plain;
  const { point, isComplete } = stationaryPoint(program, optimum.point, optimum.idle, STEP.optimal);
  if (point) return candidateAt(optimum, point);
  const nearby = penalties
    ? undefined
    : stationaryPoint(program, optimum.point, new Set(), STEP.nearby).point;
  const last = nearby ? candidateAt(optimum, nearby) : plain;
  return isComplete && last.status !== "optimal" ? { ...last, status: "not-stationary" } : last;
}

/** The best policy without limits, if it keeps them. In doubles it is surer than a program with tiny chances. */
function unboundCandidate(limited: LimitedTask, choices: Choices): Candidate | undefined {
  const { limits } = limited;
  const policy = judge(limited, Array.from(choices, certainly));
  if (policy.uses.some((use, k) => use.fromStart.gt(limits[k].most))) return undefined;
  const optimum = {
    point: limits.flatMap(({ most }, k) => [fractions.sub(most, policy.uses[k].fromStart), fractions.zero]),
    objective: policy.reward.fromStart,
    prices: limits.map(() => fractions.zero),
    idle: new Set<number>(),
  };
  return { status: "optimal", optimum, policy, holdsEverywhere: policy.classCount === 1, isUnbound: true };
}
