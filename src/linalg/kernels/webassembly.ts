/** Modules and memories of WebAssembly, which a host may refuse. */

export const PAGE_BYTES = 2 ** 16;

/**
 * Compiles a binary in base64 on the first call. There is no module if there is no WebAssembly, it lacks a feature
 * that the binary uses, or the page's policy forbids compiling.
 */
export function compiledOnDemand(binary: string): () => WebAssembly.Module | undefined {
  let outcome: { readonly module: WebAssembly.Module | undefined } | undefined;
  return () => (outcome ??= { module: compile(binary) }).module;
}

function compile(binary: string): WebAssembly.Module | undefined {
  try {
    const text = atob(binary);
    const bytes = new Uint8Array(text.length);
    for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
    return new WebAssembly.Module(bytes);
  } catch {
    return undefined;
  }
}

/** A memory that cannot grow, so that views of it stay valid. */
export function fixedMemory(bytes: number, shared = false): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
}

/** Only the allocator of portable code has the instruction "unreachable". Any other trap is a bug. */
export function isOutOfMemory(error: unknown): boolean {
  return error instanceof Error && error.name === "RuntimeError" && /unreachable/i.test(error.message);
}
