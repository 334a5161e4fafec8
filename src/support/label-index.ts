/**
 * Numbers labels as they first appear.
 *
 * Among a million labels, a look-up in a Map waits for memory several times, and needs a string. So labels of one-byte
 * characters are found by their bytes in a flat hash table, and one of up to 12 is kept within its slot, which one read
 * finds. Whole numbers, the commonest labels, index a plain array, which is smaller still. Other labels go to a Map.
 */
import { withRoom } from "./arrays.js";
import { scramble } from "./random.js";

/** Text within a buffer, a byte for each character. It is not empty, and no byte is 0. */
export class ByteText {
  from = 0;
  to = 0;

  constructor(public bytes: Uint8Array) {}

  equals(text: string): boolean {
    const { bytes, from } = this;
    if (text.length !== this.to - from) return false;
    for (let i = text.length - 1; i >= 0; i--) if (text.charCodeAt(i) !== bytes[from + i]) return false;
    return true;
  }

  toString(): string {
    const codes = new Array<number>(this.to - this.from);
    for (let i = 0; i < codes.length; i++) codes[i] = this.bytes[this.from + i];
    return String.fromCharCode(...codes);
  }
}

export type Label = string | ByteText;

/** No `ByteText` is longer. */
export const MAX_BYTE_TEXT = 1000;

/**
 * A slot holds the label's number plus 1, and then its characters, four to a word, or else a hash, 0 and its length.
 */
const SLOT = 4;
const MAX_INLINE = 4 * (SLOT - 1);
/** A whole number that is more than so many times the count of labels is hashed too, which keeps small models small. */
const MAX_SPREAD = 64;
const ZERO = "0".charCodeAt(0);

export class LabelIndex {
  readonly labels: string[] = [];
  /** Open addressing, never more than half full. */
  private slots = new Int32Array(16 * SLOT);
  private hashed = 0;
  /** By the value of a whole number, the number of that label plus 1. */
  private byValue: Int32Array = new Int32Array(16);
  private readonly others = new Map<string, number>();
  private readonly copy = new ByteText(new Uint8Array(16));

  get size(): number {
    return this.labels.length;
  }

  find(label: Label): number | undefined {
    const text = typeof label === "string" ? this.encode(label) : label;
    if (text === undefined) return this.others.get(label as string);
    const value = wholeNumber(text);
    const direct = value >= 0 && value < this.byValue.length ? this.byValue[value] : 0;
    const entry = direct || this.slots[this.slotOf(text)];
    return entry === 0 ? undefined : entry - 1;
  }

  /** Numbers a label that is new. */
  add(label: Label): number {
    const text = typeof label === "string" ? this.encode(label) : label;
    const count = this.labels.push(label.toString());
    const value = text === undefined ? -1 : wholeNumber(text);
    if (text === undefined) this.others.set(label as string, count - 1);
    else if (value >= 0 && value < MAX_SPREAD * count)
      (this.byValue = withRoom(this.byValue, value + 1))[value] = count;
    else {
      this.slots[this.slotOf(text)] = count;
      if (2 * SLOT * ++this.hashed > this.slots.length) this.enlarge();
    }
    return count - 1;
  }

  private encode(label: string): ByteText | undefined {
    if (label.length === 0 || label.length > MAX_BYTE_TEXT) return undefined;
    const { copy } = this;
    if (label.length > copy.bytes.length) copy.bytes = withRoom(copy.bytes, label.length);
    const { bytes } = copy;
    for (let i = 0; i < label.length; i++) {
      const code = label.charCodeAt(i);
      if (code === 0 || code > 255) return undefined;
      bytes[i] = code;
    }
    copy.to = label.length;
    return copy;
  }

  /** The slot that holds the text, or else the free one where it belongs, which then lacks only the number. */
  private slotOf(text: ByteText): number {
    const { slots } = this;
    const { bytes, from, to } = text;
    const isInline = to - from <= MAX_INLINE;
    let a = 0;
    let b = 0;
    let c = isInline ? 0 : to - from;
    if (isInline) {
      let at = to - 1;
      for (; at >= from + 8; at--) c = (c << 8) | bytes[at];
      for (; at >= from + 4; at--) b = (b << 8) | bytes[at];
      for (; at >= from; at--) a = (a << 8) | bytes[at];
    } else for (let at = from; at < to; at++) a = Math.imul(a ^ bytes[at], 0x01000193);
    const mask = slots.length - SLOT;
    let slot = hashOf(a, b, c) & mask;
    for (; slots[slot] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot + 1] !== a || slots[slot + 2] !== b || slots[slot + 3] !== c) continue;
      if (isInline || text.equals(this.labels[slots[slot] - 1])) return slot;
    }
    slots[slot + 1] = a;
    slots[slot + 2] = b;
    slots[slot + 3] = c;
    return slot;
  }

  private enlarge(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - SLOT;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from] === 0) continue;
      let slot = hashOf(old[from + 1], old[from + 2], old[from + 3]) & mask;
      while (slots[slot] !== 0) slot = (slot + SLOT) & mask;
      for (let k = 0; k < SLOT; k++) slots[slot + k] = old[from + k];
    }
  }
}

/** The value of up to seven digits without a zero in front, or -1. */
function wholeNumber({ bytes, from, to }: ByteText): number {
  if (to - from > 7 || (bytes[from] === ZERO && to - from > 1)) return -1;
  let value = 0;
  for (let at = from; at < to; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value;
}

function hashOf(a: number, b: number, c: number): number {
  return scramble(scramble(a + Math.imul(c, 0x9e3779b1)) + b);
}
