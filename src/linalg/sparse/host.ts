/** The hosts of the sparse LU engine. */
import { hostPool, MAX_BYTES, newHost, plainHost, type Host as HostOf } from "../kernels/hosts.js";
import { compiledOnDemand, isOutOfMemory } from "../kernels/webassembly.js";
import type { Ints } from "../portable.js";
import { BINARY } from "./binary.generated.js";
import * as plainEngine from "./engine/index.js";
import type { Pattern } from "./engine/pattern.js";
import type { Graph } from "./graph.js";

export type SparseLuHost = HostOf<typeof plainEngine>;

const compiled = compiledOnDemand(BINARY);
const PLAIN_HOST = plainHost(plainEngine);

const pooledHost = hostPool(compiled, PLAIN_HOST);

/** With fewer bytes than this, copying into WebAssembly and out of it costs more than it saves. */
const LEAST_BYTES = 2 ** 12;

export function fastestHost(bytes: number): SparseLuHost {
  return bytes < LEAST_BYTES ? PLAIN_HOST : pooledHost(bytes);
}

/** The array as the engine of a host can read it. The engine must not write to it. */
export function share(host: SparseLuHost, array: Int32Array | Uint8Array): Ints {
  if (host === PLAIN_HOST && array instanceof Int32Array) return array;
  const copy = host.engine.ints(array.length);
  host.ints(copy, array.length).set(array);
  return copy;
}

export function shareGraph(host: SparseLuHost, { size, start, target }: Graph): Pattern {
  return host.engine.newPattern(size, share(host, start), share(host, target));
}

export function copyOut(host: SparseLuHost, array: Ints, length: number): Int32Array {
  return host.ints(array, length).slice(0, length);
}

/** A host that passes from one user to the next. */
export interface Lease {
  readonly host: SparseLuHost;
  readonly bytes: number;
  /** False once the next user has it. */
  isValid: boolean;
}

/**
 * Hands the same few memories out in turn, since the first touch of a page costs more than the arithmetic done in
 * it. The garbage collector may take them between the program's tasks.
 */
export class Recycler {
  private readonly offered: WeakRef<{ lease: Lease }>[] = [];

  constructor(private readonly kept: number) {}

  /** Runs `work` on an empty host. What it leaves there lasts for as long as the lease is valid. */
  lend<Result>(bytes: number, work: (lease: Lease) => Result): Result {
    const old = this.offered.length < this.kept ? undefined : this.offered.shift()!.deref();
    const slot = old !== undefined && old.lease.bytes >= bytes ? old : { lease: newLease(bytes) };
    slot.lease.isValid = false;
    const lease = (slot.lease = { ...slot.lease, isValid: true });
    lease.host.engine.releaseAll();
    try {
      return work(lease);
    } finally {
      if (lease.host !== PLAIN_HOST) this.offered.push(new WeakRef(slot));
    }
  }
}

/** A page that is never touched costs nothing, so there is room for later users to need more. */
function newLease(needed: number): Lease {
  const bytes = Math.max(needed, Math.min(4 * needed, MAX_BYTES));
  return { host: newHost(compiled, PLAIN_HOST, bytes), bytes, isValid: true };
}

const scratch = new Recycler(1);

/** Lends a host for work on a graph, which starts again in a larger one if it runs out of memory. */
export function withScratch<Result>(graph: Graph, work: (host: SparseLuHost) => Result): Result {
  const expected = 128 * graph.size + 32 * graph.start[graph.size];
  if (expected < LEAST_BYTES) return work(PLAIN_HOST);
  for (let needed = 2 ** 18 + expected; ;) {
    try {
      return scratch.lend(needed, ({ host, bytes }) => {
        needed = 2 * bytes;
        return work(host);
      });
    } catch (error) {
      if (!isOutOfMemory(error)) throw error;
    }
  }
}
