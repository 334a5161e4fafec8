/**
 * Runs the engine as WebAssembly, or as the TypeScript it is compiled from where the host refuses that.
 *
 * WebAssembly is fast from its first call and checks no bounds. In it an array or an object of the engine is only an
 * address, so callers pass those around unopened, and read and write arrays through views.
 */
import { compiledOnDemand, isOutOfMemory } from "../../linalg/kernels/webassembly.js";
import type { Doubles, Ints } from "../../linalg/portable.js";
import { ifItFits } from "../../support/budget.js";
import { StoppedError } from "../../support/errors.js";
import { BINARY } from "./binary.generated.js";
import * as plainEngine from "./engine/index.js";

export type Engine = typeof plainEngine;

export interface SimplexHost {
  readonly engine: Engine;
  /** The start of an array of the engine. A view may be used only until the next call of the engine. */
  ints(array: Ints, length: number): Int32Array;
  doubles(array: Doubles, length: number): Float64Array;
}

interface CompiledHost extends SimplexHost {
  readonly memory: WebAssembly.Memory;
}

export const PLAIN_HOST: SimplexHost = {
  engine: plainEngine,
  ints: (array, length) => array.subarray(0, length),
  doubles: (array, length) => array.subarray(0, length),
};

/** An instance whose memory has grown past this is not kept for the next solve. */
const KEPT_BYTES = 2 ** 26;

const compiled = compiledOnDemand(BINARY);
/** More than one, since postsolve runs for the checker while a method holds its own. */
const idle: CompiledHost[] = [];

/** Lends the fastest host. Nothing of the engine may be kept afterwards. A full memory is a `StoppedError`. */
export function withHost<Result>(work: (host: SimplexHost) => Result): Result {
  const host = idle.pop() ?? instantiate();
  if (host === undefined) return work(PLAIN_HOST);
  try {
    return work(host);
  } catch (error) {
    if (!isOutOfMemory(error)) throw error;
    throw new StoppedError("too-large", "the problem is too large for the memory of WebAssembly");
  } finally {
    if (host.memory.buffer.byteLength <= KEPT_BYTES) {
      host.engine.releaseAll();
      idle.push(host);
    }
  }
}

function instantiate(): CompiledHost | undefined {
  const module = compiled();
  return module && ifItFits(() => hostOf(new WebAssembly.Instance(module)));
}

function hostOf({ exports }: WebAssembly.Instance): CompiledHost {
  const memory = exports.memory as WebAssembly.Memory;
  const address = (array: unknown) => (array as number) >>> 0;
  return {
    engine: exports as unknown as Engine,
    memory,
    ints: (array, length) => new Int32Array(memory.buffer, address(array), length),
    doubles: (array, length) => new Float64Array(memory.buffer, address(array), length),
  };
}

/** A new array of the engine. */
export function copyInts(host: SimplexHost, values: Int32Array | Uint8Array): Ints {
  const array = host.engine.ints(values.length);
  host.ints(array, values.length).set(values);
  return array;
}

/** A new array of the engine, with `values` and then `rest`. */
export function copyDoubles(host: SimplexHost, values: Float64Array, rest?: Float64Array): Doubles {
  const length = values.length + (rest?.length ?? 0);
  const array = host.engine.doubles(length);
  const view = host.doubles(array, length);
  view.set(values);
  if (rest !== undefined) view.set(rest, values.length);
  return array;
}
