/**
 * Cassandra's format, for a model without observations. After the preamble, "T:" entries give probabilities and "R:"
 * entries rewards: one number, a row over the next states, or a matrix. What no entry covers is 0.
 */
import { toNumber } from "../../../algebra/numeric.js";
import type { ModelOptions } from "../../../mdp/model/builder.js";
import type { Mdp } from "../../../mdp/model/mdp.js";
import { quote } from "../../../support/errors.js";
import { addWarnings } from "../../../support/warnings.js";
import { atKeyword, NO_OBSERVATIONS, readPreamble, takeNumber, type Preamble } from "./preamble.js";
import { ANY, CassandraTable, constantRow, IDENTITY, sparseRow, type CassandraRow } from "./table.js";
import { MdpDraft } from "../draft.js";
import { MAX_ENTRIES, Tokens, type Source } from "../source.js";
import { idleMinimize } from "../idle-minimize.js";

type Role = "probability" | "reward";
type CassandraTables = Readonly<Record<Role, CassandraTable>>;

export function readCassandra(source: Source, options: ModelOptions): Mdp {
  const tokens = new Tokens(source, /(#.*)|[:*]|[^\s:*#]+/gs);
  const preamble = readPreamble(tokens);
  const tables = new Entries(tokens, preamble).read();
  checkSize(tables.probability, preamble, source);
  const draft = new MdpDraft(source, { ...options, minimize: options.minimize || preamble.isCost });
  const { states, actions } = preamble;
  for (let state = 0; state < states.count; state++) {
    for (let action = 0; action < actions.count; action++) {
      const [chances, rewards] = [
        tables.probability.resolve(action, state),
        tables.reward.resolve(action, state),
      ];
      for (const next of chances.support()) {
        const { value: probability, line } = chances.at(next);
        const step = { next: states.label(next), probability, reward: rewards.at(next).value, line };
        draft.add(states.label(state), actions.label(action), step);
      }
    }
  }
  const mdp = draft.finish('give them in lines such as "R: action : state : * 1"', preamble.discount);
  return addWarnings(mdp, idleMinimize(options, preamble.isCost, source.file));
}

/** Counts the transitions before any is made. Every action must have some in every state. */
function checkSize(chances: CassandraTable, { states, actions }: Preamble, source: Source): void {
  let total = 0;
  for (let state = 0; state < states.count; state++) {
    for (let action = 0; action < actions.count; action++) {
      source.step();
      const { size } = chances.resolve(action, state);
      total += size;
      if (total > MAX_ENTRIES) throw source.tooMany("transitions", states.line);
      if (size > 0) continue;
      const pair = `state ${quote(states.label(state))}, action ${quote(actions.label(action))}`;
      throw source.error(`no "T:" entry gives a next state for ${pair}`, states.line);
    }
  }
}

class Entries {
  private readonly tables: CassandraTables;
  private readonly count: number;
  private readonly uniform: CassandraRow;
  /** Where "reset" leads. */
  private start: CassandraRow | undefined;
  private kept = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly preamble: Preamble,
  ) {
    this.count = preamble.states.count;
    this.tables = { probability: new CassandraTable(this.count), reward: new CassandraTable(this.count) };
    this.uniform = constantRow(`1/${this.count}`, this.count);
  }

  read(): CassandraTables {
    const { tokens } = this;
    if (tokens.accept("start")) this.start = this.readStart();
    while (tokens.peek() !== "") {
      if (tokens.accept("O") || tokens.accept("observations")) throw tokens.error(NO_OBSERVATIONS);
      if (!/^[TR]$/.test(tokens.peek()) || tokens.peek(1) !== ":") throw tokens.unexpected('"T:" or "R:"');
      const role = tokens.take() === "T" ? "probability" : "reward";
      tokens.take();
      this.readEntry(role);
    }
    return this.tables;
  }

  private readEntry(role: Role): void {
    const { tokens, preamble, count } = this;
    const table = this.tables[role];
    this.keep();
    const action = preamble.actions.take();
    if (!tokens.accept(":")) return this.readMatrix(role, action);
    const state = preamble.states.take();
    if (!tokens.accept(":"))
      return table.setRow(action, state, this.namedRow(role) ?? this.row(role), tokens.line);
    const next = preamble.states.take();
    if (role === "reward" && tokens.accept(":") && !tokens.accept("*")) throw tokens.error(NO_OBSERVATIONS);
    const number = takeNumber(tokens, role);
    if (next !== ANY) return table.setCell(action, state, next, number, tokens.line);
    table.setRow(action, state, constantRow(number, toNumber(number) === 0 ? 0 : count), tokens.line);
  }

  private readMatrix(role: Role, action: number): void {
    const { tokens } = this;
    const table = this.tables[role];
    const named = this.namedRow(role);
    if (named) return table.setRow(action, ANY, named, tokens.line);
    for (let state = 0; state < this.count; state++) table.setRow(action, state, this.row(role), tokens.line);
  }

  private namedRow(role: Role): CassandraRow | undefined {
    const { tokens } = this;
    if (role === "reward") return undefined;
    if (tokens.accept("uniform")) return this.uniform;
    if (tokens.accept("identity")) return IDENTITY;
    if (!tokens.accept("reset")) return undefined;
    if (this.start === undefined) throw tokens.error('"reset" needs a line "start:" before the entries');
    return this.start;
  }

  private row(role: Role): CassandraRow {
    const numbers = new Map<number, string>();
    for (let next = 0; next < this.count; next++) {
      if (atKeyword(this.tokens))
        throw this.tokens.error(`a row needs ${this.count} numbers, but ends after ${next}`);
      const number = takeNumber(this.tokens, role);
      if (toNumber(number) === 0) continue;
      this.keep();
      numbers.set(next, number);
    }
    return sparseRow(numbers);
  }

  /** One state, a distribution, or equal chances for the states that are included or not excluded. */
  private readStart(): CassandraRow {
    const { tokens, count } = this;
    const { states } = this.preamble;
    const excludes = tokens.accept("exclude");
    const isList = excludes || tokens.accept("include");
    if (!tokens.accept(":")) throw tokens.unexpected('":"');
    if (!isList && tokens.accept("uniform")) return this.uniform;
    const isDistribution =
      count === 1 ? toNumber(tokens.peek()) === 1 : !Number.isNaN(toNumber(tokens.peek(1)));
    if (!isList && isDistribution) return this.row("probability");
    const listed = new Set<number>();
    do listed.add(states.indexOf(tokens.take()));
    while (isList && !atKeyword(tokens));
    const chosen = excludes
      ? [...this.uniform.support(0)].filter((state) => !listed.has(state))
      : [...listed];
    return sparseRow(new Map(chosen.map((state) => [state, `1/${chosen.length}`])));
  }

  private keep(): void {
    if (++this.kept > MAX_ENTRIES) throw this.tokens.source.tooMany("entries", this.tokens.line);
  }
}
