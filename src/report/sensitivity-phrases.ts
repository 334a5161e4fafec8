/** The wording on discounts and ladders that the terminal and the page share. */
import { formatPolynomial } from "../algebra/polynomial.js";
import type { LadderEntry, Rung } from "../mdp/results.js";
import type { Breakpoint, Coefficients, ExactDiscount, Sensitivity } from "../mdp/sensitivity/results.js";
import { orderPhrase, timeUnit } from "./phrases.js";
import { count, showNumber } from "./text.js";

const DIGITS = 7;

/** `digits` counts from the first one that is not a nine. Very near 1 the distance from 1 is shown instead. */
export function showDiscount(discount: number, horizon: number, digits = DIGITS): string {
  if (horizon === Infinity) return "1";
  if (horizon > 1e6) return `1 - ${Number((1 / horizon).toPrecision(digits)).toExponential()}`;
  return String(Number(discount.toPrecision(Math.min(17, digits + Math.floor(Math.log10(horizon))))));
}

/** Each with digits enough to differ from its neighbours, as far as doubles go. */
export function showBreakpoints(breakpoints: readonly Breakpoint[]): string[] {
  return breakpoints.map(({ discount, horizon }, k) => {
    const neighbours = [breakpoints[k - 1], breakpoints[k + 1]].filter((other) => other !== undefined);
    for (let digits = DIGITS; ; digits++) {
      const shown = showDiscount(discount, horizon, digits);
      const clashes = neighbours.some(
        (other) => showDiscount(other.discount, other.horizon, digits) === shown,
      );
      if (!clashes || digits === 17) return shown;
    }
  });
}

/** Whether every breakpoint between the ends of the intervals is listed, with proof. */
export function isWhollyProved({ intervals, certifiedRange, certainty }: Sensitivity): boolean {
  // A stored result may be from before there was a certified range.
  if (certifiedRange === undefined) return certainty !== "numeric";
  return certifiedRange?.[0] === intervals[0].from && certifiedRange[1] === intervals.at(-1)!.to;
}

/** Where the path is proved, unless the certainty says it all. */
export function certifiedSentences(result: Sensitivity): string[] {
  const { certifiedRange, certainty } = result;
  if (certainty !== "numeric" && isWhollyProved(result)) return [];
  if (!certifiedRange)
    return [result.samples ? "Nothing is proved between the samples." : "No part of the path is certified."];
  return [`The path is certified from ${certifiedRange[0]} to ${certifiedRange[1]}.`];
}

/** What a result leaves out because it is partial or sampled. */
export function coverageSentences({ partial, samples, intervals }: Sensitivity): string[] {
  const sentences: string[] = [];
  if (partial)
    sentences.push(
      `This result is partial: time ran out, and no discount below ${intervals[0].from} was examined.`,
    );
  if (samples) {
    sentences.push(
      `Only ${count(samples.length, "sampled discount")} ${samples.length === 1 ? "was" : "were"} solved. ` +
        "A switch is listed at the first sample after it, and switches between samples can be missed.",
    );
  }
  return sentences;
}

/** The first sentence answers "does my choice of discount matter?". */
export function answerSentences(result: Sensitivity): string[] {
  return [...findingSentences(result), ...coverageSentences(result)];
}

function findingSentences(result: Sensitivity): string[] {
  const { intervals, breakpoints, blackwellThreshold, blackwellHorizon, thresholdIsBound } = result;
  const isProved = isWhollyProved(result);
  if (blackwellThreshold === 0 && breakpoints.length === 0) {
    return thresholdIsBound
      ? ["No discount was found at which the optimal policy changes, but that there is none is not proved."]
      : ["The discount does not matter: one policy is optimal at every discount."];
  }
  const [from, to] = [intervals[0].from, intervals[intervals.length - 1].to];
  const where = from === 0 && to === 1 ? "" : ` between ${from} and ${to}`;
  const last =
    breakpoints.at(-1)?.horizon === blackwellHorizon
      ? showBreakpoints(breakpoints.slice(-2)).at(-1)
      : undefined;
  const threshold = last ?? showDiscount(blackwellThreshold, blackwellHorizon);
  const settles = thresholdIsBound
    ? `its last change is at ${threshold} or closer to 1`
    : `from ${threshold} on, one policy is optimal at every discount`;
  const atLeast = !isProved ? "at least " : "";
  const times = atLeast + (breakpoints.length === 1 ? "once" : count(breakpoints.length, "time"));
  const movers = new Set(breakpoints.flatMap(({ switches }) => switches.map(({ state }) => state))).size;
  const steady = isProved ? "The discount does not matter" : "No change of the optimal policy was found";
  const answer =
    breakpoints.length === 0
      ? `${steady}${where}, though it ${isProved ? "does elsewhere" : "does change"}; ${settles}.`
      : `The discount matters: the optimal policy changes ${times}${where}, in ${count(movers, "state")}; ${settles}.`;
  const horizon = `a horizon of ${showNumber(blackwellHorizon)} ${timeUnit(result.time).many}`;
  if (!thresholdIsBound) return [answer, `That is the Blackwell threshold, ${horizon}.`];
  return [
    answer,
    `That is only a lower bound on the Blackwell threshold, at ${horizon}: the discounts beyond it are not all proved.`,
  ];
}

export function costSentences({ cost, time }: Sensitivity): string[] {
  const { discount, gainLost, biasLost, valueLost, states } = cost;
  const differing = states.filter((state) => state.discountedAction !== state.blackwellAction).length;
  if (differing === 0)
    return [`At discount ${discount} the Blackwell-optimal policy is optimal too: nothing is lost.`];
  const longRun =
    gainLost > 0
      ? `It loses up to ${showNumber(gainLost)} per ${timeUnit(time).one} in the long run.`
      : biasLost > 0
        ? `It loses no gain, but up to ${showNumber(biasLost)} in total (bias).`
        : "It loses neither gain nor bias.";
  return [
    `The best policy at discount ${discount} differs from the Blackwell-optimal one in ${count(differing, "state")}.`,
    longRun,
    `In turn, the Blackwell-optimal policy loses up to ${showNumber(valueLost)} of value at that discount.`,
  ];
}

/** The first order at which a policy that always takes the action is worse, as `verify` would find. */
export function ruledOutAt({ action, fallsAt }: Rung, { recurring = [] }: LadderEntry): number | null {
  return fallsAt !== null && fallsAt >= 0 && recurring.includes(action) ? fallsAt - 1 : fallsAt;
}

/** What becomes of an action, to follow its name. */
export function rungSentence(
  rung: Rung,
  entry: LadderEntry,
  model: Pick<Sensitivity, "sense" | "time">,
): string {
  const order = ruledOutAt(rung, entry);
  if (order === null) return "survives every order.";
  const survived = ["gain", "gain and bias"][order] ?? `gain, bias and every order up to ${order - 1}`;
  const outcome = `${order < 0 ? "" : `survives ${survived} but `}falls at ${orderPhrase(order)}`;
  const repeated = order === rung.fallsAt ? "" : ", and that loss is repeated for ever";
  return `${outcome}: ${lossPhrase(rung, model)}${repeated}.`;
}

function lossPhrase(
  { fallsAt, margin, exact }: Rung,
  { sense, time }: Pick<Sensitivity, "sense" | "time">,
): string {
  const amount = exact ?? showNumber(margin ?? NaN);
  const [earns, less, later] =
    sense === "maximize" ? ["earns", "less", "later"] : ["costs", "more", "sooner"];
  if (fallsAt === -1)
    return `it leads where the long run ${earns} ${amount} ${less} per ${timeUnit(time).one}`;
  if (fallsAt === 0) return `each use ${earns} ${amount} ${less} in total`;
  if (fallsAt === 1) {
    return `each use ${earns} the same total but ${later}, which loses about ${amount} times the interest rate`;
  }
  return `each use only alters the timing, which loses about ${amount} times the interest rate to the power ${fallsAt}`;
}

/** A polynomial in the discount b. */
export function inB(coefficients: Coefficients): string {
  return String(coefficients) === "0" ? "0" : formatPolynomial(coefficients.map(BigInt), "b");
}

export function exactPhrase(exact: ExactDiscount): string {
  if ("fraction" in exact) return exact.fraction;
  return `the root of ${inB(exact.polynomial)} between ${exact.interval.join(" and ")}`;
}
