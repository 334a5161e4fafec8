/**
 * Where a factorization in portable code lives: in WebAssembly, or in plain arrays where the host refuses that.
 *
 * A memory is costly to create, so small factorizations are cut from a common one. No memory grows, so views stay
 * valid, and the garbage collector frees a memory with its last user.
 */
import { ifItFits } from "../../support/budget.js";
import type { Doubles, Ints } from "../portable.js";
import { fixedMemory, PAGE_BYTES } from "./webassembly.js";

/** In WebAssembly an array or an object of the engine is only an address. Arrays are read through views. */
export interface Host<Engine> {
  readonly engine: Engine;
  ints(array: Ints, length: number): Int32Array;
  doubles(array: Doubles, length: number): Float64Array;
}

const COMMON_BYTES = 2 ** 22;
/** Keeps every array within what an engine can allocate. */
export const MAX_BYTES = 2 ** 30;

export function plainHost<Engine>(engine: Engine): Host<Engine> {
  return { engine, ints: (array) => array, doubles: (array) => array };
}

/** A function that gives the fastest host with room for so many bytes. */
export function hostPool<Engine>(
  compiled: () => WebAssembly.Module | undefined,
  plain: Host<Engine>,
): (bytes: number) => Host<Engine> {
  let common: { readonly host: Host<Engine>; bytesLeft: number } | undefined;
  return (bytes) => {
    if (bytes > COMMON_BYTES / 4) return newHost(compiled, plain, bytes);
    if (common === undefined || common.bytesLeft < bytes)
      common = { host: newHost(compiled, plain, COMMON_BYTES), bytesLeft: COMMON_BYTES };
    common.bytesLeft -= bytes;
    return common.host;
  };
}

/** A host with a memory of its own, or else `plain`. */
export function newHost<Engine>(
  compiled: () => WebAssembly.Module | undefined,
  plain: Host<Engine>,
  bytes: number,
): Host<Engine> {
  const module = compiled();
  const memory = module && memoryFor(bytes);
  return (memory && ifItFits(() => hostOn<Engine>(module, memory))) ?? plain;
}

/** Room for an engine itself and so many bytes of arrays, if there is that much. */
export function memoryFor(bytes: number, shared = false): WebAssembly.Memory | undefined {
  return bytes > MAX_BYTES ? undefined : ifItFits(() => fixedMemory(bytes + PAGE_BYTES, shared));
}

/** An instance of a compiled engine on a memory. Of several on one memory, only one may allocate. */
export function hostOn<Engine>(module: WebAssembly.Module, memory: WebAssembly.Memory): Host<Engine> {
  const address = (array: unknown) => array as number;
  return {
    engine: new WebAssembly.Instance(module, { env: { memory } }).exports as Engine,
    ints: (array, length) => new Int32Array(memory.buffer, address(array), length),
    doubles: (array, length) => new Float64Array(memory.buffer, address(array), length),
  };
}
