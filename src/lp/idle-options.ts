/** Warnings about options that are valid, but have no effect given the other options. */
import type { Lp } from "./model.js";
import type { LpJob } from "./pipeline.js";
import type { LpBasis } from "./results.js";

type GivenOptions = Readonly<Record<string, unknown>>;

/** An option, another one, and the values of that under which the first is read. */
const NEEDS = [
  ["presolve-bounds", "presolve", "true"],
  ["restore-costs", "phase1", "cost-modification"],
  ["balance", "mapping", "subtree"],
  ["transition", "exchange", "int-ones", "int-equal"],
];
const FOR_THREADS = ["factor", "mapping", "balance", "forward", "backward"];

/** `given` is what the user set of a method's options, and `inForce` has the defaults too. */
export function unreadOptions(given: GivenOptions, inForce: GivenOptions): string[] {
  return NEEDS.filter(
    ([key, other, ...values]) => given[key] !== undefined && !values.includes(String(inForce[other])),
  ).map(
    ([key, other, ...values]) => `the option ${key} has no effect unless ${other} is ${values.join(" or ")}`,
  );
}

/** For a job that has run. */
export function idleOptions(
  lp: Lp,
  { options, start }: { readonly options?: GivenOptions; readonly start?: LpBasis },
  job: LpJob,
): string[] {
  const given = options ?? {};
  if (typeof given !== "object")
    return [`the options of the method go in an object, so ${String(given)} has no effect`];
  const warnings = unreadOptions(given, job.options);
  const idle = (keys: readonly string[], why: string): void => {
    for (const key of keys)
      if (given[key] !== undefined) warnings.push(`the option ${key} has no effect ${why}`);
  };
  if (job.options.workers === 1) idle(FOR_THREADS, "with one worker");
  if (given.workers !== undefined && job.stages.list().some(({ counts }) => counts?.workersUnavailable)) {
    idle(["workers"], "here, where no thread can be started");
  }
  if (!start) return warnings;
  if (job.options.presolve) idle(["presolve", "presolve-bounds"], "with a start, which skips presolve");
  const named = (names: readonly string[], places?: object) =>
    names.some((name) => Object.hasOwn(places ?? {}, name));
  if (!named(lp.variables, start.variables) && !named(lp.constraints, start.constraints)) {
    warnings.push("the start is of no use, since it names no variable or constraint of this program");
  }
  return warnings;
}
