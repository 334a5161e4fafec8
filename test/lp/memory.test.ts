/** The simplex engine when memory runs out. Its arrays are never touched here, so they take only addresses. */
import { expect, test, vi } from "vitest";
import type { SimplexHost } from "../../src/lp/simplex/host.js";
import { solveLp } from "../../src/lp/solve.js";
import { build, smallLp } from "./support/small-lp.js";

const staged = vi.hoisted(() => ({ before: undefined as ((host: SimplexHost) => void) | undefined }));

vi.mock("../../src/lp/methods/dual-simplex/solve.js", async (original) => {
  const { solveDual } = await original<typeof import("../../src/lp/methods/dual-simplex/solve.js")>();
  return {
    solveDual: (...given: Parameters<typeof solveDual>) => {
      staged.before?.(given[0]);
      return solveDual(...given);
    },
  };
});

function solveAfter(before?: (host: SimplexHost) => void) {
  staged.before = before;
  const lp = smallLp({ cost: [1, 2, 3], matrix: [[1, 1, 1]], rowLower: [2.5], upper: [1, 1, 1] });
  return solveLp(build(lp), { options: { presolve: false } });
}

const OUT_OF_MEMORY = { status: "limit", reason: "the problem is too large for the memory of WebAssembly" };

test("an array that is too long gives a limit, and the next solve is sound", () => {
  expect(solveAfter(({ engine }) => engine.doubles(2 ** 27))).toMatchObject(OUT_OF_MEMORY);
  expect(solveAfter()).toMatchObject({ status: "optimal", objective: 4.5 });
});

test("addresses do not wrap around at 4 GB", () => {
  const fill = ({ engine }: SimplexHost) => {
    for (let k = 0; k < 5; k++) engine.doubles(120_000_000);
  };
  expect(solveAfter(fill)).toMatchObject(OUT_OF_MEMORY);
  expect(solveAfter()).toMatchObject({ status: "optimal", objective: 4.5 });
});

test("a stray access is not passed off as a limit", () => {
  expect(() => solveAfter(({ engine }) => engine.updates(-1024 as never))).toThrow(WebAssembly.RuntimeError);
});

test("with no memory for an instance, the plain engine solves", async () => {
  vi.resetModules();
  const { PLAIN_HOST, withHost } = await import("../../src/lp/simplex/host.js");
  const refuse = vi.spyOn(WebAssembly, "Instance").mockImplementation(function () {
    throw new RangeError("Out of memory");
  });
  try {
    expect(withHost((host) => host)).toBe(PLAIN_HOST);
  } finally {
    refuse.mockRestore();
  }
});
