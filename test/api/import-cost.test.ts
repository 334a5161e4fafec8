import { afterEach, expect, test, vi } from "vitest";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test("importing the solvers compiles nothing and builds no large table", async () => {
  let bytes = 0;
  for (const Kind of [Float64Array, Int32Array, Uint32Array]) {
    const construct = (target: typeof Kind, given: unknown[]) => {
      const array = Reflect.construct(target, given);
      bytes += array.byteLength;
      return array;
    };
    vi.stubGlobal(Kind.name, new Proxy(Kind, { construct }));
  }
  const spies = (["Module", "Instance", "Memory"] as const).map((name) => vi.spyOn(WebAssembly, name));
  await import("../../src/lp/solve.js");
  await import("../../src/mdp/questions/solution.js");
  await import("../../src/mdp/sensitivity/float-path.js");
  await import("../../src/asymptotic/solve.js");
  await import("../../src/problems/sdp/solve.js");
  await import("../../src/problems/lcp/solve.js");
  await import("../../src/problems/convex/solve.js");
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThan(2 ** 16);
});
