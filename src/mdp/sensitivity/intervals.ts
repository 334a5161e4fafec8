/** From a path to the intervals and breakpoints that users get, in their labels and their sign. */
import { formatCoefficients, scale } from "../../algebra/polynomial.js";
import { userSign, type Mdp } from "../model/mdp.js";
import type { Choices } from "../model/tables.js";
import type { Path, Segment } from "./path.js";
import type { Breakpoint, DiscountInterval } from "./results.js";

/** `end` is the discount at which the range ends. */
export function intervalsOf(mdp: Mdp, { segments }: Path, end: number): DiscountInterval[] {
  return segments.map((segment, k) => intervalOf(mdp, segment, segments[k + 1]?.start.discount ?? end));
}

function intervalOf(mdp: Mdp, { start, entering, values }: Segment, to: number): DiscountInterval {
  const { stateOf } = mdp.tables;
  const formulas = values?.map(({ numerator, denominator }, s) => {
    const formula = {
      numerator: formatCoefficients(scale(numerator, BigInt(userSign(mdp)))),
      denominator: formatCoefficients(denominator),
    };
    return [mdp.states[s], formula] as const;
  });
  return {
    from: start.discount,
    to,
    changes: Object.fromEntries(Array.from(entering, (c) => [mdp.states[stateOf[c]], mdp.actionAt(c)])),
    ...(formulas && { values: Object.fromEntries(formulas) }),
  };
}

/** `last` is the policy of the last segment. */
export function breakpointsOf(mdp: Mdp, { segments }: Path): { breakpoints: Breakpoint[]; last: Choices } {
  const policy = segments[0].entering.slice();
  const breakpoints = segments.slice(1).map(({ start: { discount, complement, exact }, entering }) => {
    const switches = Array.from(entering, (choice) => {
      const s = mdp.tables.stateOf[choice];
      const from = mdp.actionAt(policy[s])!;
      policy[s] = choice;
      return { state: mdp.states[s], from, to: mdp.actionAt(choice)! };
    });
    return {
      discount,
      interestRate: complement / discount,
      horizon: 1 / complement,
      switches,
      ...(exact && { exact }),
    };
  });
  return { breakpoints, last: policy };
}
