/**
 * Tells the parts of a chain that are like a random graph from those that are like a path or a grid.
 *
 * Search breadth first from a state. In a random graph the frontier is as large as all that lies behind it: such
 * a part mixes fast, and its LU fills in. In a path or a grid the frontier stays narrow, and the opposite holds.
 * This only guides the choice of a method.
 */
import type { PolicyRows } from "../../../chain/policy-rows.js";

/** A state branches if the frontier gets this wide within so many states. That of a plane grid stays under 40. */
const WIDE = 48;
const SEARCHED = 64;
/** An arc is weak if it has less than this share of the largest probability of its row. */
const WEAK = 0.01;
const SAMPLES = 15;

export class Branching {
  /** For each state, the number of the last search that saw it. */
  private readonly seen: Int32Array;
  private searches = 0;
  private readonly queue = new Int32Array(WIDE + SEARCHED);

  /** State s has the row `rowOf[s]`, or by default row s. */
  constructor(
    private readonly size: number,
    private readonly rows: PolicyRows,
    private readonly rowOf?: Int32Array,
  ) {
    this.seen = new Int32Array(size);
  }

  /** Whether most of a sample of the states branch. */
  prevails(): boolean {
    let count = 0;
    for (let k = 0; k < SAMPLES; k++) if (this.at(Math.floor(((k + 0.5) * this.size) / SAMPLES))) count++;
    return 2 * count > SAMPLES;
  }

  at(state: number): boolean {
    const { seen, queue, rowOf } = this;
    const { start, target, probability } = this.rows;
    const search = (seen[state] = ++this.searches);
    queue[0] = state;
    for (let head = 0, tail = 1; head < tail && head < SEARCHED; head++) {
      const s = queue[head];
      const row = rowOf ? rowOf[s] : s;
      const least = strongFrom(this.rows, row, s);
      for (let e = start[row], end = start[row + 1]; e < end; e++) {
        if (probability[e] < least || seen[target[e]] === search) continue;
        if (tail - head >= WIDE) return true;
        seen[target[e]] = search;
        queue[tail++] = target[e];
      }
    }
    return false;
  }
}

/** The least probability of an arc that is not weak, in a row of the given state. */
export function strongFrom({ start, target, probability }: PolicyRows, row: number, state: number): number {
  let largest = 0;
  for (let e = start[row], end = start[row + 1]; e < end; e++) {
    if (target[e] !== state && probability[e] > largest) largest = probability[e];
  }
  return WEAK * largest;
}
