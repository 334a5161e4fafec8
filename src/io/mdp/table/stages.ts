/** A table with a column `stage`. Each state at each stage goes to the builder as a state of its own. */
import { toNumber } from "../../../algebra/numeric.js";
import type { MdpBuilder } from "../../../mdp/model/builder.js";
import { labelWarnings } from "../../../mdp/model/label-warnings.js";
import { Mdp } from "../../../mdp/model/mdp.js";
import type { StageTables } from "../../../mdp/model/stages.js";
import { InputError, locate, quote } from "../../../support/errors.js";
import { headingKey } from "../../csv/header.js";
import { isList, type CsvOptions } from "../../csv/options.js";

interface WrittenStage {
  readonly label: string;
  readonly rows: number[];
}

/** Where the column is among the file's own headings, or -1. It counts only if `columns` names it. */
export function stageColumn(headings: readonly string[], columns: CsvOptions["columns"]): number {
  const heading = isList(columns) ? "stage" : columns?.stage;
  return heading === undefined ? -1 : headings.map(headingKey).indexOf(headingKey(heading));
}

export class StageReader {
  /** By their number, where they are one. */
  private readonly stages = new Map<string | number, WrittenStage>();
  private readonly rows = new Map<string, number>();
  private readonly stateOfRow: number[] = [];
  /** Those that have rows at some stage. */
  private readonly states = new Map<string, number>();

  constructor(
    private readonly builder: MdpBuilder,
    private readonly file: string | undefined,
  ) {
    builder.checksLabels = false;
  }

  /** The name under which the builder knows a state at a stage. */
  nameOf(state: string, label: string, line: number): string {
    const { stages, rows, states, stateOfRow } = this;
    if (label === "" || state === "") {
      throw new InputError(`the ${label === "" ? "stage" : "state"} is missing`, { file: this.file, line });
    }
    const key = Number.isFinite(toNumber(label)) ? toNumber(label) : label;
    if (!stages.has(key)) stages.set(key, { label, rows: [] });
    if (!states.has(state)) states.set(state, states.size);
    const stage = stages.get(key)!;
    const name = `${state} (stage ${stage.label})`;
    if (!rows.has(name)) {
      stage.rows.push(rows.size);
      rows.set(name, rows.size);
      stateOfRow.push(states.get(state)!);
    } else if (stateOfRow[rows.get(name)!] !== states.get(state)) throw this.clash(name);
    return name;
  }

  build(): Mdp {
    const { builder, rows, stateOfRow } = this;
    for (const state of this.states.keys()) {
      if (rows.has(state)) throw this.clash(state);
      builder.addState(state);
    }
    const built = builder.build();
    const states = built.states.slice(rows.size);
    const next = built.tables.next.map((target) => {
      if (target < rows.size) throw this.clash(built.states[target]);
      return target - rows.size;
    });
    const { ordered, doubts } = this.inOrder();
    const rowsOfState = states.map((): number[] => []);
    stateOfRow.forEach((s, row) => rowsOfState[s].push(row));
    const stages: StageTables = {
      labels: ordered.map(({ label }) => label),
      rows: ordered.map((stage) => stage.rows),
      stateOfRow,
      rowsOfState,
    };
    const labels = { ...built.labels, states, stages };
    const mdp = new Mdp(labels, { ...built.tables, next }, built.sense, []);
    const isReached = new Uint8Array(states.length);
    for (const target of next.subarray(0, next.length - states.length)) isReached[target] = 1;
    const absorbing = states.map((_, s) => s).slice(this.states.size);
    const own = [
      ...labelWarnings({ ...labels, lineOf: () => 0 }, absorbing, isReached),
      ...doubts,
      ...this.gapWarnings(mdp, stages),
    ];
    const warnings = [...built.warnings, ...own.map((warning) => locate(warning, { file: this.file }))];
    return Object.assign(mdp, { warnings });
  }

  /** Numbers go up, and other labels come as in the file. */
  private inOrder(): { ordered: WrittenStage[]; doubts: string[] } {
    const keys = [...this.stages.keys()];
    if (!keys.every((key) => typeof key === "number")) {
      const ordered = [...this.stages.values()];
      const list =
        ordered
          .slice(0, 12)
          .map(({ label }) => quote(label))
          .join(", ") + (keys.length > 12 ? ", ..." : "");
      const doubt = `the stages are not all numbers, so they follow each other as they first appear: ${list}`;
      return { ordered, doubts: keys.length > 1 ? [doubt] : [] };
    }
    const ordered = keys.sort((a, b) => a - b).map((key) => this.stages.get(key)!);
    const gaps = keys.slice(1).map((key, k) => key - keys[k]);
    const least = gaps.reduce((a, b) => Math.min(a, b), Infinity);
    const wide = gaps.findIndex((gap) => gap > 1.5 * least);
    if (wide < 0) return { ordered, doubts: [] };
    const [from, to] = [ordered[wide].label, ordered[wide + 1].label];
    return {
      ordered,
      doubts: [`the stages jump from ${from} to ${to}, which is taken as one step like the others`],
    };
  }

  /** About a state that one stage leads to, and the next leaves out. */
  private gapWarnings({ tables, states }: Mdp, { labels, rows, stateOfRow }: StageTables): string[] {
    const { firstChoice, firstTransition, next } = tables;
    const listedAt = new Int32Array(this.states.size);
    for (let k = 1; k < rows.length; k++) {
      for (const row of rows[k]) listedAt[stateOfRow[row]] = k;
      for (const row of rows[k - 1]) {
        const targets = next.subarray(
          firstTransition[firstChoice[row]],
          firstTransition[firstChoice[row + 1]],
        );
        const s = targets.find((target) => target < listedAt.length && listedAt[target] !== k);
        if (s === undefined) continue;
        const fact = `state ${quote(states[s])} can be reached at stage ${quote(labels[k])} but has no rows there`;
        return [`${fact}; at a stage without rows, a state stays as it is with reward 0`];
      }
    }
    return [];
  }

  private clash(name: string): InputError {
    return new InputError(`${quote(name)} could be a state, or a state at a stage; rename it`, {
      file: this.file,
    });
  }
}
