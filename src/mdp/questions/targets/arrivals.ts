/** What a policy attains: its chance of arriving from each state, and its expected total where that chance is 1. */
import { formatFraction, fractions } from "../../../algebra/fraction.js";
import { tabulate } from "../../../support/arrays.js";
import { valuesOf, type Values } from "../../evaluation/values.js";
import { startName, type Distribution } from "../../model/distribution.js";
import { NO_REWARDS, timeOf, userSign } from "../../model/mdp.js";
import { weakest } from "../../results.js";
import { meanOf } from "../from-start.js";
import { overflowWarnings, shortfallWarnings } from "../warnings.js";
import { complement, type Mask } from "./attractors.js";
import { CHANCE, TOTAL, type Part } from "./part.js";
import type { TargetQuestion } from "./question.js";
import type { Arrival, Prospect, TargetEvaluation, TargetSolution } from "./results.js";
import type { Totals } from "./total.js";

/** A tenth of the least error that a certified value is allowed. */
const UNSEEN = 1e-46;

type Draft<Row> = { -readonly [Key in keyof Row]: Row[Key] };

/** The result for the question's policy. `known` spares an evaluation of its totals. */
export function arrivalsOf(
  question: TargetQuestion,
  criterion: TargetSolution["criterion"],
  known?: Totals,
): TargetEvaluation {
  const { mdp, task, policy, target, start } = question;
  task.run.enter("computing values");
  const prospects = new Prospects(question, known);
  const { certainty } = prospects;
  const states = tabulate(policy.length, (s) => {
    const row: Draft<Arrival> = {
      state: mdp.states[s],
      action: mdp.actionAt(policy[s]),
      probability: 0,
      value: null,
    };
    if (target.states[s]) row.inTarget = true;
    return prospects.writeTo(row, s);
  });
  const fromStart = start && prospects.mean(start);
  const key = criterion === "total" ? "value" : "probability";
  const { initialStates } = mdp.labels;
  return {
    target: target.names,
    sense: mdp.sense,
    ...timeOf(mdp),
    certainty,
    ...(fromStart && { start: startName(mdp, start), fromStart, objective: fromStart[key] }),
    ...(fromStart?.exact && { exact: { objective: fromStart.exact[key] } }),
    ...(!start && initialStates && { initialStates }),
    states,
    warnings: [
      ...mdp.warnings.filter((warning) => criterion === "total" || !warning.includes(NO_REWARDS)),
      ...question.warnings,
      ...shortfallWarnings(task.aim, certainty, question.openComparisons),
      ...overflowWarnings(prospects.totals),
    ],
    stats: task.stats,
  };
}

class Prospects {
  readonly certainty: Values["certainty"];
  /** By state of the whole model, as is the chance. */
  readonly totals: Values;
  private readonly chances: Values;
  private readonly sure: Mask;
  private readonly unbounded: Mask | undefined;

  /** Chances of 0 and 1 are read from the graph. */
  constructor(question: TargetQuestion, known: Totals | undefined) {
    const { graph, policy, target } = question;
    const taken = graph.choices((c, s) => policy[s] === c && !target.states[s]);
    const hopeful = graph.possible(target.states, taken).states;
    const sure = (this.sure = complement(graph.possible(complement(hopeful), taken).states));
    const doubtful = question.part(
      graph.choices((c, s) => taken[c] && hopeful[s] && !sure[s]),
      CHANCE,
      sure,
    );
    const { part, evaluation, unbounded } = known ?? totalsOf(question, taken, sure);
    const chances = chancesOf(question, doubtful);
    const totals = valuesOf(evaluation, question.certainty, userSign(question.mdp));
    this.chances = spread(chances, doubtful, sure);
    this.totals = spread(totals, part, new Uint8Array(sure.length));
    this.unbounded = unbounded;
    this.certainty = weakest(chances.certainty, totals.certainty);
  }

  /** Fills in a row whose value is null. */
  writeTo<Row extends Draft<Prospect>>(row: Row, state: number): Row {
    const { chances, totals } = this;
    row.probability = clamped(chances.terms[0][state]);
    if (this.unbounded?.[state]) row.unbounded = true;
    else if (this.sure[state]) row.value = totals.terms[0][state];
    const text = totals.texts?.[0].get(state);
    if (text) row.text = { value: text };
    if (this.certainty !== "exact") return row;
    const value = row.value === null ? null : formatFraction(totals.exact![0][state]);
    row.exact = { probability: formatFraction(chances.exact![0][state]), value };
    return row;
  }

  mean(start: Distribution): Prospect {
    const states = [...start.keys()];
    if (states.length === 1) return this.writeTo<Draft<Prospect>>({ probability: 0, value: null }, states[0]);
    const isSure = states.every((s) => this.sure[s]);
    const isUnbounded = isSure && states.some((s) => this.unbounded?.[s]);
    const chance = meanOf(start, this.chances);
    const total = isSure && !isUnbounded ? meanOf(start, this.totals) : undefined;
    return {
      probability: isSure ? 1 : clamped(chance.value),
      value: total?.value ?? null,
      ...(isUnbounded && { unbounded: true }),
      ...(this.certainty === "exact" && {
        exact: {
          probability: formatFraction(chance.exact!),
          value: total ? formatFraction(total.exact!) : null,
        },
      }),
    };
  }
}

function clamped(chance: number): number {
  return Math.min(1, Math.max(0, chance));
}

/**
 * A proof bounds errors in absolute terms, so it rounds a tiny chance to 0. The estimate, which is found without
 * subtraction, keeps its digits, and is taken where it lies well within that bound.
 */
function chancesOf(question: TargetQuestion, part: Part): Values {
  const evaluation = evaluationOn(question, part);
  const values = valuesOf(evaluation, question.certainty, 1, -1);
  if (values.certainty !== "certified") return values;
  const estimates = evaluation.estimates.coefficients(-1);
  const chances = values.terms[0].map((proved, s) =>
    Math.abs(estimates[s] - proved) < UNSEEN ? estimates[s] : proved,
  );
  return { ...values, terms: [chances] };
}

/** Of a part that has one choice in each state. */
function evaluationOn(question: TargetQuestion, part: Part) {
  return question.taskOn(part).evaluate(part.lower(question.policy));
}

/** The states from which nothing more is paid count as the goal, and need no equation. */
function totalsOf(question: TargetQuestion, taken: Mask, sure: Mask): Totals {
  const { graph, policy, tables } = question;
  const paying = sure.map(
    (isIn, s) =>
      isIn & taken[policy[s]] & Number(tables.rewardError[policy[s]] > 0 || tables.reward[policy[s]] !== 0),
  );
  const earning = graph.possible(paying, taken).states;
  const part = question.part(
    graph.choices((c, s) => taken[c] && sure[s] && earning[s]),
    TOTAL,
    complement(earning),
  );
  return { part, evaluation: evaluationOn(question, part) };
}

/** The last of a part's terms, for the whole model. The other states have 1 if they are among `ones`, and else 0. */
function spread({ certainty, terms, exact, texts }: Values, { states }: Part, ones: Mask): Values {
  const numbers = new Float64Array(ones);
  const exactly = exact && Array.from(ones, (isOne) => (isOne ? fractions.one : fractions.zero));
  const [ownNumbers, ownFractions] = [terms.at(-1)!, exact?.at(-1)];
  states.forEach((s, k) => {
    numbers[s] = ownNumbers[k];
    if (exactly) exactly[s] = ownFractions![k];
  });
  const byState = texts && [new Map(Array.from(texts.at(-1)!, ([k, text]) => [states[k], text]))];
  return { certainty, terms: [numbers], exact: exactly && [exactly], texts: byState };
}
