/**
 * Numbers labels as they first appear.
 *
 * Among a million labels, a look-up in a Map waits for memory several times. So a label of up to 12 one-byte
 * characters is kept within its slot of a flat hash table, which one read finds. Other labels go to a Map.
 */
import { scramble } from "./random.js";

/** A slot holds the label's number plus 1, and then its characters, four to a word. */
const SLOT = 4;
const MAX_INLINE = 4 * (SLOT - 1);

export class LabelIndex {
  readonly labels: string[] = [];
  /** Open addressing, never more than half full. */
  private slots = new Int32Array(16 * SLOT);
  private readonly others = new Map<string, number>();
  private readonly key = new Int32Array(SLOT - 1);

  get size(): number {
    return this.labels.length;
  }

  find(label: string): number | undefined {
    if (!this.encode(label)) return this.others.get(label);
    const entry = this.slots[this.slotOf(this.key, 0)];
    return entry === 0 ? undefined : entry - 1;
  }

  /** Numbers a label that is new. */
  add(label: string): number {
    const count = this.labels.push(label);
    if (!this.encode(label)) this.others.set(label, count - 1);
    else this.insert(count, this.key, 0);
    if (2 * SLOT * count > this.slots.length) this.enlarge();
    return count - 1;
  }

  /** Writes the label into `key`, if it fits. No character there is 0, so the padding tells the length. */
  private encode(label: string): boolean {
    if (label.length > MAX_INLINE) return false;
    const { key } = this;
    key[0] = key[1] = key[2] = 0;
    for (let i = 0; i < label.length; i++) {
      const code = label.charCodeAt(i);
      if (code === 0 || code > 255) return false;
      key[i >> 2] |= code << (8 * (i & 3));
    }
    return true;
  }

  /** The slot that holds the key at `words[at]`, or the free one where it belongs. */
  private slotOf(words: Int32Array, at: number): number {
    const { slots } = this;
    const a = words[at];
    const b = words[at + 1];
    const c = words[at + 2];
    const mask = slots.length - SLOT;
    for (let slot = scramble(scramble(scramble(a) + b) + c) & mask; ; slot = (slot + SLOT) & mask) {
      if (slots[slot] === 0 || (slots[slot + 1] === a && slots[slot + 2] === b && slots[slot + 3] === c))
        return slot;
    }
  }

  private insert(entry: number, words: Int32Array, at: number): void {
    const slot = this.slotOf(words, at);
    this.slots[slot] = entry;
    for (let k = 1; k < SLOT; k++) this.slots[slot + k] = words[at + k - 1];
  }

  private enlarge(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let slot = 0; slot < old.length; slot += SLOT)
      if (old[slot] !== 0) this.insert(old[slot], old, slot + 1);
  }
}
