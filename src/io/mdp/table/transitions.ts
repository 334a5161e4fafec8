/**
 * A model as a table with one transition a row, or with one action a row and a column for each next state.
 * The builder holds the rules for the values.
 */
import { toNumber, type Numeric } from "../../../algebra/numeric.js";
import { ScannedNumber } from "../../../algebra/quick-decimals.js";
import { AmountsBuilder, type AmountOptions } from "../../../mdp/model/amounts.js";
import { CHAIN_ACTION, MdpBuilder, type ModelOptions } from "../../../mdp/model/builder.js";
import type { Mdp } from "../../../mdp/model/mdp.js";
import { lookAlikeHint } from "../../../support/look-alikes.js";
import { InputError, locate, quote, type Place } from "../../../support/errors.js";
import { suggestion } from "../../../support/suggestion.js";
import { addWarnings } from "../../../support/warnings.js";
import { needsGuard, readLabel, unguard, writeLabel } from "../../csv/cells.js";
import { columnOf, Header, headingKey, KNOWN_COLUMNS } from "../../csv/header.js";
import { isList, type CsvOptions } from "../../csv/options.js";
import type { Layout } from "../../csv/layout.js";
import type { LeftOut } from "../../csv/left-out.js";
import type { Cell } from "../../csv/plain-rows.js";
import {
  BY_FLAG,
  BY_LIST,
  insteadOfProbabilities,
  leftOutWarnings,
  meaningOf,
  mergedRowsCause,
} from "../column-advice.js";
import { idleMinimize } from "../idle-minimize.js";
import { TIME_ROLES, timeColumns } from "./time-columns.js";
import { findLimited } from "./limited-columns.js";
import { DoneColumn } from "./done-column.js";
import { OutcomeFilter } from "./outcomes.js";
import type { Rewards } from "./rewards.js";
import { stageColumn, StageReader } from "./stages.js";

export interface MdpCsvOptions extends ModelOptions, CsvOptions, AmountOptions {
  /** Of several models in one file, the one whose rows have this `idoutcome`. */
  readonly outcome?: string | number;
}

const HEADER = "state,action,next_state,probability,reward";
const APOSTROPHE = "'".charCodeAt(0);
const REMEDY = ", or name the columns with --columns";
const NO_ACTIONS =
  "the header has no action column, so all the rows of a state are one action: if they are not, name it with --columns action=HEADING";
/** Model files are read as typed, except below this comment. */
const GUARD_NOTE = "# blackwell: below here an apostrophe is added to labels that look like formulas";

/** Few rows are shorter, in bytes. */
const SHORT_ROW = 16;
const MAX_RESERVED = 2 ** 25;

/** `size` is the length of the text, if that is known. */
export function mdpLayout(options: MdpCsvOptions, rewards?: Rewards, size = 0): Layout<Mdp> {
  const layout: Layout<Mdp> = (named, place, number, leftOut) => {
    const { file } = place;
    const stage = stageColumn(leftOut.headings, options.columns);
    if (stage >= 0) named = named.with(stage, "");
    const { headings, duration, rates } = timeColumns(named, leftOut.headings, options, place);
    if (stage >= 0 && (duration >= 0 || rates)) {
      throw new InputError(`a stage column does not go with ${rates ? "rates" : "durations"}`, place);
    }
    const done = DoneColumn.named(options, leftOut.headings, file);
    const limited = findLimited(options, headings, leftOut.headings, rewards !== undefined, place);
    if (stage >= 0 && limited.names.length > 0)
      throw new InputError("a stage column does not go with a limit", place);
    const amounts = new AmountsBuilder(limited.names, { ...options, rates, file });
    const columns = findColumns(
      done ? limited.others.with(done.position, "") : limited.others,
      place,
      rewards,
    );
    const { state, action, next, probability, reward, targets, isCost, idoutcome } = columns;
    leftOut.watchAllBut([
      state,
      action,
      next,
      probability,
      reward,
      duration,
      stage,
      idoutcome,
      done?.position,
      ...targets,
      ...limited.positions,
    ]);
    const outcome = new OutcomeFilter(idoutcome, options.outcome, file);
    const builder = new MdpBuilder({
      minimize: options.minimize || isCost,
      normalize: options.normalize,
      end: options.end,
      rates,
      file,
    });
    MdpBuilder.reserve(builder, Math.min(Math.ceil(size / SHORT_ROW), MAX_RESERVED));
    const stages = stage < 0 ? undefined : new StageReader(builder, file);
    if (probability >= 0) builder.meaning = meaningOf(leftOut.headings[probability]);
    /** In a table with a column for each next state, the states that have rows. */
    const sources = new Set<string>();
    let isGuarded = false;
    const label = (cell: string, line: number) => readLabel(isGuarded ? unguard(cell) : cell, file, line);
    // A transition that never happens needs no reward, unless it may be an exit, or a stay for ever.
    const listedReward = (labels: readonly string[], p: string) =>
      rewards && (toNumber(p) || options.end !== undefined || rates) ? rewards.of(labels) : 0;
    const add = (cells: readonly string[], target: string, chance: string, line: number): void => {
      const from = label(cells[state], line);
      const choice = action < 0 ? CHAIN_ACTION : label(cells[action], line);
      const to = label(target, line);
      const p = number(chance, line);
      const pay = reward >= 0 ? number(cells[reward], line) : listedReward([from, choice, to], p);
      const end = done?.destination(cells, from, to, line) ?? to;
      const source = stages?.nameOf(from, label(cells[stage], line), line) ?? from;
      if (duration < 0) builder.add(source, choice, end, p, pay, line);
      else builder.addTimed(from, choice, end, p, pay, number(cells[duration], line), line);
      if (limited.names.length > 0)
        amounts.add(
          [from, choice, end],
          p,
          limited.positions.map((k) => number(cells[k], line)),
          line,
        );
    };
    const [chanceRead, payRead, timeRead] = [new ScannedNumber(), new ScannedNumber(), new ScannedNumber()];
    const plainLabel = (cell: Cell, line: number) =>
      cell.isPlain && cell.bytes[cell.from] !== APOSTROPHE ? cell : label(cell.text, line);
    const plainRow = (cells: readonly Cell[], line: number, mark: number): void => {
      const p = cells[probability];
      const r = cells[reward];
      const happens = chanceRead.scan(p.bytes, p.from, p.to, mark) && chanceRead.value > 0;
      const from = plainLabel(cells[state], line);
      const choice = action < 0 ? CHAIN_ACTION : plainLabel(cells[action], line);
      const to = plainLabel(cells[next], line);
      const chance = happens ? chanceRead : number(p.text, line);
      const pay = happens && payRead.scan(r.bytes, r.from, r.to, mark) ? payRead : number(r.text, line);
      if (duration < 0) return void builder.add(from, choice, to, chance, pay, line);
      const d = cells[duration];
      const time = happens && timeRead.scan(d.bytes, d.from, d.to, mark) ? timeRead : number(d.text, line);
      builder.addTimed(from, choice, to, chance, pay, time, line);
    };
    return {
      plainRow:
        next >= 0 && reward >= 0 && idoutcome === undefined && !stages && !done && limited.names.length === 0
          ? plainRow
          : undefined,
      row(cells, line) {
        if (!outcome.includes(cells, line)) return;
        if (next >= 0) return add(cells, cells[next], cells[probability], line);
        sources.add(label(cells[state], line));
        for (const k of targets) {
          if (Number.isNaN(toNumber(number(cells[k] || "0", line).trim()))) {
            throw notAState(headings[k], `holds ${quote(cells[k])}, which is no probability`, { file, line });
          }
          add(cells, headings[k], cells[k] || "0", line);
        }
      },
      comment: (text) => (isGuarded ||= text === GUARD_NOTE),
      finish() {
        outcome.finish();
        // Such a column also spoils the sums, which would hide the cause.
        const idle = targets.find((k) => !sources.has(label(headings[k], place.line!)));
        if (idle !== undefined && sources.size > 0) {
          const hint = lookAlikeHint(sources, headings[idle]);
          throw notAState(headings[idle], "is not a state with rows of its own", place, hint);
        }
        builder.excessCause = action < 0 ? NO_ACTIONS : mergedRowsCause(leftOut.columns);
        // A state without rows stays at every stage as it is.
        for (const end of done && !stages ? done.states : []) {
          builder.add(end, "stay", end, 1, 0);
          amounts.add(
            [end, "stay", end],
            1,
            limited.names.map(() => 0),
          );
        }
        const mdp = amounts.addedTo((stages ?? builder).build());
        done?.mark(mdp);
        const payoff = reward >= 0 ? quote(leftOut.headings[reward]) : rewards ? "--rewards" : "0";
        const hasOutcomes = idoutcome !== undefined || rewards?.hasOutcomes === true;
        return addWarnings(mdp, [
          ...leftOutWarnings(leftOut.columns, isList(options.columns) ? BY_LIST : BY_FLAG, payoff, file),
          ...(rewards ? [...rewards.warnings, ...rewards.checkStates(mdp)] : []),
          ...(action < 0 && options.normalize && leftOut.columns.length > 0
            ? [locate(NO_ACTIONS, { file })]
            : []),
          ...idleMinimize(options, isCost, file),
          ...idleOptions(options, headings, hasOutcomes, leftOut).map((text) => locate(text, { file })),
        ]);
      },
    };
  };
  return Object.assign(layout, { landmarks: ["state", "action"] as const });
}

/** The warnings about options that this table has no use for. */
function idleOptions(
  { outcome, columns }: MdpCsvOptions,
  headings: readonly string[],
  hasOutcomes: boolean,
  leftOut: LeftOut,
): string[] {
  const unknown = isList(columns)
    ? []
    : leftOut.columns
        .map(({ position }) => headings[position])
        .filter((name) => Object.hasOwn(columns ?? {}, name) && !TIME_ROLES.includes(name));
  const warnings = unknown.map(
    (name) =>
      `--columns has no role ${quote(name)}, so naming it has no effect${suggestion([...KNOWN_COLUMNS, ...TIME_ROLES, "done"], name)}`,
  );
  if (outcome === undefined || hasOutcomes) return warnings;
  return [...warnings, "--outcome has no effect, since there is no idoutcome column: all rows are read"];
}

/** Where each column is, or -1. `targets` are the columns of next states, in a table that has such. */
function findColumns(headings: readonly string[], place: Place, rewards: Rewards | undefined) {
  const roles = rolesOfWide(headings);
  const header = new Header(roles ?? headings, place, HEADER, REMEDY);
  const [state, action] = [header.require("state"), header.find("action") ?? -1];
  const [next, probability] = roles
    ? [-1, -1]
    : [header.require("next_state"), header.require("probability", insteadOfProbabilities(headings))];
  const payoff = header.payoff();
  if (payoff && rewards) {
    throw new InputError("the file has its own rewards or costs, so it takes no --rewards", place);
  }
  const isCost = (payoff ?? rewards)?.isCost ?? (action < 0 ? false : undefined);
  if (isCost === undefined) throw header.missing("reward", ", or give a second file with --rewards");
  const targets = roles?.flatMap((role, k) => (role === "" && isNamed(headings[k]) ? [k] : [])) ?? [];
  const names = new Set<string>();
  const twice = targets.find((k) => names.size === names.add(headings[k]).size);
  if (twice !== undefined) throw notAState(headings[twice], "comes twice", place);
  return {
    state,
    action,
    next,
    probability,
    reward: payoff?.index ?? -1,
    targets,
    isCost,
    idoutcome: header.find("idoutcome"),
  };
}

/**
 * The header with its next states blanked, if it has a column for each. A state may be called "a" or "p", so
 * there a heading of one letter stands for no column.
 */
function rolesOfWide(headings: readonly string[]): string[] | undefined {
  const all = headings.map(columnOf);
  if (all.includes("next_state") && all.includes("probability")) return undefined;
  const roles = headings.map((heading, k) => (all[k] && headingKey(heading).length > 1 ? heading : ""));
  const known = roles.map(columnOf);
  const isWide =
    known.includes("state") &&
    !known.includes("next_state") &&
    !known.includes("probability") &&
    roles.some((role, k) => role === "" && isNamed(headings[k]));
  return isWide ? roles : undefined;
}

function isNamed(heading: string): boolean {
  return heading !== "" && heading !== "Unnamed: 0";
}

function notAState(heading: string, fault: string, place: Place, hint = ""): InputError {
  const reading = "without next_state and probability columns, each other column stands for a next state";
  return new InputError(
    `${reading}, but ${quote(heading)} ${fault}${hint || `; correct that${REMEDY}`}`,
    place,
  );
}

export type WrittenRow = readonly [
  state: string,
  action: string,
  next: string,
  probability: Numeric,
  reward: Numeric,
];

export function* transitionLines(
  rows: Iterable<WrittenRow>,
  sense: Mdp["sense"] = "maximize",
  weight: "probability" | "rate" = "probability",
): Generator<string> {
  yield HEADER.replace("probability", weight).replace("reward", sense === "minimize" ? "cost" : "reward");
  let isGuarded = false;
  for (const [state, action, next, probability, reward] of rows) {
    if (!isGuarded && (needsGuard(state) || needsGuard(action) || needsGuard(next))) {
      isGuarded = true;
      yield GUARD_NOTE;
    }
    yield `${writeLabel(state)},${writeLabel(action)},${writeLabel(next)},${probability},${reward}`;
  }
}
