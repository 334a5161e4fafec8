import { withRoom } from "../../support/arrays.js";

/** Numbers the (state, action) pairs as they first appear, in flat arrays that hold millions. */
export class ChoiceIndex {
  count = 0;
  state: Int32Array = new Int32Array(16);
  action: Int32Array = new Int32Array(16);
  /** For each action plus 1, its latest choice plus 1. That is enough until a state comes back after a later one. */
  private latest: Int32Array = new Int32Array(16);
  /** From then on, an open-addressing table of choice + 1, never more than half full. */
  private slots = new Int32Array(0);

  /** The number of the pair: `count` before the call if it is new. */
  numberOf(state: number, action: number): number {
    const { count } = this;
    if (this.slots.length === 0 && (count === 0 || state >= this.state[count - 1])) {
      if (action + 1 >= this.latest.length) this.latest = withRoom(this.latest, action + 2);
      const known = this.latest[action + 1] - 1;
      if (known >= 0 && this.state[known] === state) return known;
      this.latest[action + 1] = count + 1;
    } else {
      if (2 * count >= this.slots.length) this.enlarge();
      const slot = this.slotOf(state, action);
      if (this.slots[slot] !== 0) return this.slots[slot] - 1;
      this.slots[slot] = count + 1;
    }
    if (count === this.state.length) {
      this.state = withRoom(this.state, count + 1);
      this.action = withRoom(this.action, count + 1);
    }
    this.state[count] = state;
    this.action[count] = action;
    return this.count++;
  }

  private slotOf(state: number, action: number): number {
    const mask = this.slots.length - 1;
    const hash = Math.imul(Math.imul(state, 0x9e3779b1) + action, 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const choice = this.slots[slot] - 1;
      if (choice < 0 || (this.state[choice] === state && this.action[choice] === action)) return slot;
    }
  }

  private enlarge(): void {
    this.slots = new Int32Array(2 ** (33 - Math.clz32(this.count)));
    for (let c = 0; c < this.count; c++) this.slots[this.slotOf(this.state[c], this.action[c])] = c + 1;
  }
}
