/**
 * A table of numbers by action, state and next state, as a Cassandra file fills it: entries may hold wildcards, and
 * the last that covers a place counts. Entries are kept as written, so memory follows the text and not its sizes.
 */

/** The wildcard. */
export const ANY = -1;

/** The numbers for all next states. */
export interface CassandraRow {
  /** How many are not zero. */
  readonly size: number;
  /** Where they are. */
  support(state: number): Iterable<number>;
  at(state: number, next: number): string;
}

interface TableEntry<T> {
  readonly value: T;
  readonly line: number;
  readonly order: number;
}

/** The entries for one action or any, and one state or any. */
interface Group {
  row?: TableEntry<CassandraRow>;
  cells?: Map<number, TableEntry<string>>;
}

export const IDENTITY: CassandraRow = {
  size: 1,
  support: (state) => [state],
  at: (state, next) => (state === next ? "1" : "0"),
};

export function sparseRow(numbers: ReadonlyMap<number, string>): CassandraRow {
  return { size: numbers.size, support: () => numbers.keys(), at: (_, next) => numbers.get(next) ?? "0" };
}

/** `number` for the first `size` states. */
export function constantRow(number: string, size: number): CassandraRow {
  return { size, support: () => new Array<never>(size).keys(), at: () => number };
}

export class CassandraTable {
  private readonly groups = new Map<number, Group>();
  private entries = 0;

  constructor(private readonly states: number) {}

  setRow(action: number, state: number, value: CassandraRow, line: number): void {
    this.groups.set(this.keyOf(action, state), { row: { value, line, order: this.entries++ } });
  }

  setCell(action: number, state: number, next: number, value: string, line: number): void {
    const group = this.groups.get(this.keyOf(action, state)) ?? {};
    this.groups.set(this.keyOf(action, state), group);
    (group.cells ??= new Map()).set(next, { value, line, order: this.entries++ });
  }

  /** The outcome of all entries for an action in a state. `size` bounds the work of `support`. */
  resolve(action: number, state: number) {
    let row: TableEntry<CassandraRow> | undefined;
    const patches: Map<number, TableEntry<string>>[] = [];
    for (const key of [
      this.keyOf(action, state),
      this.keyOf(ANY, state),
      this.keyOf(action, ANY),
      this.keyOf(ANY, ANY),
    ]) {
      const group = this.groups.get(key);
      if (group?.row && group.row.order > (row?.order ?? -1)) row = group.row;
      if (group?.cells) patches.push(group.cells);
    }
    return {
      size: patches.reduce((size, cells) => size + cells.size, row?.value.size ?? 0),
      /** In order, the next states whose number may not be zero. */
      support(): number[] {
        const places = new Set(row?.value.support(state));
        for (const cells of patches) for (const next of cells.keys()) places.add(next);
        return [...places].sort((a, b) => a - b);
      },
      at(next: number): TableEntry<string> {
        let last = {
          value: row?.value.at(state, next) ?? "0",
          line: row?.line ?? 0,
          order: row?.order ?? -1,
        };
        for (const cells of patches) {
          const cell = cells.get(next);
          if (cell && cell.order > last.order) last = cell;
        }
        return last;
      },
    };
  }

  private keyOf(action: number, state: number): number {
    return (action + 1) * (this.states + 1) + state + 1;
  }
}
