/** The hosts of the sparse LU engine. */
import { hostPool, newHost, plainHost, type Host as HostOf } from "../kernels/hosts.js";
import { compiledOnDemand, isOutOfMemory } from "../kernels/webassembly.js";
import type { Ints } from "../portable.js";
import { BINARY } from "./binary.generated.js";
import * as plainEngine from "./engine/index.js";
import type { Pattern } from "./engine/pattern.js";
import type { Graph } from "./graph.js";

export type Host = HostOf<typeof plainEngine>;

const compiled = compiledOnDemand(BINARY);
const PLAIN_HOST = plainHost(plainEngine);

export const fastestHost = hostPool(compiled, PLAIN_HOST);

/** The array as the engine of a host can read it. The engine must not write to it. */
export function share(host: Host, array: Int32Array | Uint8Array): Ints {
  if (host === PLAIN_HOST && array instanceof Int32Array) return array;
  const copy = host.engine.ints(array.length);
  host.ints(copy, array.length).set(array);
  return copy;
}

export function shareGraph(host: Host, { size, start, target }: Graph): Pattern {
  return host.engine.newPattern(size, share(host, start), share(host, target.subarray(0, start[size])));
}

export function copyOut(host: Host, array: Ints, length: number): Int32Array {
  return host.ints(array, length).slice(0, length);
}

/** Memory that has been touched is much faster than new, so it is kept until the garbage collector wants it. */
let idle: WeakRef<{ readonly host: Host; readonly bytes: number }> | undefined;

/** Lends a host for work on a graph, which starts again in a larger one if it runs out of memory. */
export function withScratch<Result>(graph: Graph, work: (host: Host) => Result): Result {
  for (let bytes = 2 ** 20 + 256 * graph.size + 64 * graph.start[graph.size]; ; bytes *= 2) {
    let scratch = idle?.deref();
    idle = undefined;
    if (scratch === undefined || scratch.bytes < bytes)
      scratch = { host: newHost(compiled, PLAIN_HOST, 2 * bytes), bytes: 2 * bytes };
    try {
      return work(scratch.host);
    } catch (error) {
      if (scratch.host === PLAIN_HOST || !isOutOfMemory(error)) throw error;
      bytes = scratch.bytes;
    } finally {
      scratch.host.engine.releaseAll();
      if (scratch.host !== PLAIN_HOST) idle = new WeakRef(scratch);
    }
  }
}
