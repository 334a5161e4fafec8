import type { Lp } from "./model.js";
import type { Job } from "./pipeline.js";
import type { LpBasis } from "./results.js";

/** Warnings about options that are valid, but that the others leave nothing to do. */
export function idleOptions(
  lp: Lp,
  {
    options: given = {},
    start,
  }: { readonly options?: Readonly<Record<string, unknown>>; readonly start?: LpBasis },
  { options }: Job,
): string[] {
  const warnings: string[] = [];
  if (typeof given !== "object" && given !== undefined) {
    warnings.push(`the options of the method go in an object, so ${String(given)} has no effect`);
  }
  const why = start !== undefined ? "with a start, which skips presolve" : "without presolve";
  if (start !== undefined && given?.presolve !== undefined && options.presolve) {
    warnings.push(`the option presolve has no effect ${why}`);
  }
  if ((start !== undefined || !options.presolve) && given?.["presolve-bounds"] !== undefined) {
    warnings.push(`the option presolve-bounds has no effect ${why}`);
  }
  const named = (names: readonly string[], places?: object) =>
    names.some((name) => Object.hasOwn(places ?? {}, name));
  if (start && !named(lp.variables, start.variables) && !named(lp.constraints, start.constraints)) {
    warnings.push("the start is of no use, since it names no variable or constraint of this program");
  }
  return warnings;
}
