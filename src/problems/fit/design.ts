/**
 * The columns of a fit, and an orthonormal basis of them. The methods see only that, so units and offsets do not
 * matter.
 */
import { addCombination } from "../../linalg/flat-vectors.js";
import { TallBasis } from "../../linalg/tall-basis.js";
import { InputError, quote } from "../../support/errors.js";
import type { Tick } from "../../support/run.js";
import { maxAbs } from "../../support/arrays.js";
import { finiteNumbers, ILL_CONDITIONED, someOf } from "../norm-problem.js";
import type { FitData, FitOptions } from "./results.js";

export interface Regressor {
  /** Undefined for the intercept, which comes first. */
  readonly name: string | undefined;
  readonly values: Float64Array;
}

export interface Model {
  readonly observed: Float64Array;
  readonly terms: readonly Regressor[];
}

export function modelOf(data: FitData, { response, predictors, intercept = true }: FitOptions): Model {
  if (typeof data !== "object" || data === null || Array.isArray(data)) {
    throw new InputError("the data must be an object with an array of numbers for each column");
  }
  if (typeof intercept !== "boolean") throw new InputError("intercept must be true or false");
  if (predictors !== undefined && !Array.isArray(predictors))
    throw new InputError("predictors must be a list of names");
  const column = (name: string): Float64Array => {
    if (Object.hasOwn(data, name)) return finiteNumbers(data[name], `the column ${quote(name)}`);
    throw new InputError(
      `there is no column ${quote(String(name))}; there are ${someOf(Object.keys(data).map(quote))}`,
    );
  };
  const observed = column(response);
  if (observed.length === 0) throw new InputError("there are no rows to fit");
  const names = new Set<string>(predictors ?? Object.keys(data).filter((name) => name !== response));
  if (names.has(response))
    throw new InputError(`${quote(response)} cannot be both the response and a predictor`);
  const terms: Regressor[] = Array.from(names, (name) => {
    const values = column(name);
    if (values.length === observed.length) return { name, values };
    throw new InputError(
      `the column ${quote(name)} has ${values.length} rows, but the response has ${observed.length}`,
    );
  });
  if (intercept) terms.unshift({ name: undefined, values: new Float64Array(observed.length).fill(1) });
  if (terms.length === 0) throw new InputError("a fit needs a predictor or an intercept");
  return { observed, terms };
}

export class Design {
  readonly basis = new TallBasis();
  /** The terms that do not depend on earlier ones. */
  readonly kept: Regressor[] = [];
  readonly dependent: string[] = [];

  constructor(
    readonly model: Model,
    tick: Tick,
  ) {
    for (const term of model.terms) {
      tick();
      if (this.basis.add(term.values) === undefined) this.kept.push(term);
      else this.dependent.push(term.name!);
    }
  }

  /** Observed less fitted, for the coefficients of the kept terms. */
  residuals(coefficients: Float64Array): Float64Array {
    const columns = this.kept.map(({ values }) => values);
    return addCombination(this.model.observed.slice(), columns, coefficients, -1);
  }

  warnings(): string[] {
    const { kept, dependent, basis } = this;
    const near = kept.filter((_, k) => basis.magnifications[k] > ILL_CONDITIONED).map(({ name }) => name!);
    const sizes = kept.map(({ values }) => Math.log10(maxAbs(values)));
    const orders = Math.round(Math.max(...sizes) - Math.min(...sizes));
    return [
      dependent.length > 0 &&
        `the data are rank-deficient, so the coefficients are not unique; these predictors follow from the terms before them and get 0: ${someOf(dependent.map(quote))}`,
      near.length > 0 &&
        `these predictors nearly follow from the terms before them, so small changes in the data can move the coefficients far: ${someOf(near.map(quote))}`,
      orders >= 8 &&
        `the terms differ in size by about ${orders} orders of magnitude; they were rescaled for the fit, and the coefficients are in your units`,
      kept.length === this.model.observed.length &&
        "there are as many independent terms as rows, so any response fits exactly",
    ].filter((warning) => warning !== false);
  }
}
