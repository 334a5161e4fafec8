/** ../../portable.ts for WebAssembly. An array is a bare address: it has no length and no bounds check. */

export type int = i32;

@unmanaged
@final
class Block<T> {
  @inline
  @operator("[]")
  get(i: i32): T {
    return load<T>(changetype<usize>(this) + ((i as usize) << alignof<T>()));
  }

  @inline
  @operator("[]=")
  set(i: i32, value: T): void {
    store<T>(changetype<usize>(this) + ((i as usize) << alignof<T>()), value);
  }

  fill(value: T, from: i32, to: i32): void {
    if (value === 0) {
      const first = changetype<usize>(this) + ((from as usize) << alignof<T>());
      memory.fill(first, 0, ((to - from) as usize) << alignof<T>());
    } else for (let i = from; i < to; i++) this[i] = value;
  }
}

export type Ints = Block<i32>;
export type Doubles = Block<f64>;

/** Memory from here on has never been handed out, so it is zero without being touched. */
let untouched: usize = 0;

/** The allocator does not notice when its addresses wrap around at 2^32, so arrays must end a page before that. */
const LAST_ADDRESS: u64 = 0xffff0000;

function zeroed(length: i32, shift: usize): usize {
  if ((length as u32) >= 1 << 27) unreachable();
  const bytes = (length as usize) << shift;
  const first = heap.alloc(bytes);
  if ((first as u64) + (bytes as u64) > LAST_ADDRESS) unreachable();
  if (first < untouched) memory.fill(first, 0, min(bytes, untouched - first));
  return first;
}

export function ints(length: i32): Ints {
  return changetype<Ints>(zeroed(length, 2));
}

export function doubles(length: i32): Doubles {
  return changetype<Doubles>(zeroed(length, 3));
}

export function oneIf(condition: bool): i32 {
  return condition as i32;
}

export function toInt(whole: f64): i32 {
  return whole as i32;
}

export function highestBit(word: i32): i32 {
  return 31 - clz(word);
}

export function releaseAll(): void {
  untouched = max(untouched, heap.alloc(0));
  heap.reset();
}
