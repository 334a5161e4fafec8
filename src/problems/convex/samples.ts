/**
 * Values and gradients at feasible points. A convex function lies above each of its tangent planes, which is checked
 * for each sample that is kept.
 */
import type { Objective } from "../../lp/methods/objective.js";
import { maxAbs } from "../../support/arrays.js";

const ROUNDING = 1e-9;
/** A violation of convexity below this is ignored: it is far smaller than the allowed gap. */
const SHALLOW = 1e-8;

export interface Sample {
  readonly x: Float64Array;
  readonly value: number;
  readonly gradient: Float64Array;
}

/** The objective is not what the methods need, as these points show. */
export class UnfitObjective extends Error {
  constructor(
    readonly fault: "not convex" | "not finite",
    readonly points: readonly Float64Array[],
  ) {
    super(fault);
  }
}

export const isFinite = ({ value, gradient }: Sample): boolean =>
  Number.isFinite(value) && maxAbs(gradient) < Infinity;

export class Samples {
  private readonly kept: Sample[] = [];

  constructor(private readonly objective: Objective) {}

  /** A value of +Infinity may be mere overflow, and is let through. */
  at(x: Float64Array): Sample {
    const value = this.objective.value(x);
    if (!(value > -Infinity)) throw new UnfitObjective("not finite", [x]);
    return { x, value, gradient: this.objective.gradient(x) };
  }

  /** Checks convexity between a sample and all that were kept, and keeps it. */
  keep(sample: Sample): Sample {
    for (const other of this.kept) compare(sample, other);
    this.kept.push(sample);
    return sample;
  }

  finiteAt(x: Float64Array): Sample {
    const sample = this.at(x);
    if (!isFinite(sample)) throw new UnfitObjective("not finite", [x]);
    return this.keep(sample);
  }
}

export function compare(a: Sample, b: Sample): void {
  if (isBelowTangent(a, b)) throw new UnfitObjective("not convex", [a.x, b.x]);
  if (isBelowTangent(b, a)) throw new UnfitObjective("not convex", [b.x, a.x]);
}

function isBelowTangent({ x, value }: Sample, base: Sample): boolean {
  let [plane, size] = [base.value, Math.abs(value) + Math.abs(base.value)];
  for (let j = 0; j < x.length; j++) {
    plane += base.gradient[j] * (x[j] - base.x[j]);
    size += Math.abs(base.gradient[j]) * (Math.abs(x[j]) + Math.abs(base.x[j]));
  }
  return value < plane - ROUNDING * size - SHALLOW;
}
