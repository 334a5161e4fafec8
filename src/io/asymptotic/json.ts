/** A program in t in the JSON form of an ordinary one, where any number may be an expression in t. */
import type { Numeric } from "../../algebra/numeric.js";
import type { AsymptoticLp, Sides } from "../../asymptotic/model.js";
import type { Bounds, Terms } from "../../lp/builder.js";
import { InputError, oneOf, quote } from "../../support/errors.js";
import { inFile } from "../in-file.js";
import { readJsonWith } from "../lp/json-reader.js";
import { Reading } from "../lp/reading.js";
import { AsymptoticDraft } from "./draft.js";
import { parseCoefficient } from "./linear-form.js";
import { sideFrom } from "./text.js";

export function parseAsymptoticJson(text: string, file: string | undefined): AsymptoticLp {
  const reading = new Reading({ text, file, relax: false, tick: () => {} });
  return inFile(file, () => readJsonWith(reading, () => new Builder()));
}

class Builder {
  private readonly draft = new AsymptoticDraft();

  variable(name: string, bounds: Bounds): void {
    if (this.draft.has(name)) throw new InputError(`two variables are named ${quote(name)}`);
    Object.assign(this.draft.variable(name), sidesFromBounds(bounds));
  }

  constraint(name: string, terms: Terms, bounds: Bounds): void {
    this.draft.addConstraint(name, this.coefficients(terms), sidesFromBounds(bounds), {});
  }

  minimize(terms: Terms, constant: Numeric): AsymptoticDraft {
    for (const [name, cost] of this.coefficients(terms)) this.draft.variable(name).cost = cost;
    this.draft.constant = parseCoefficient(textOf(constant), {});
    return this.draft;
  }

  maximize(terms: Terms, constant: Numeric): AsymptoticDraft {
    this.draft.sense = "maximize";
    return this.minimize(terms, constant);
  }

  private coefficients(terms: Terms) {
    return Object.entries(terms).map(([name, value]) => {
      if (!this.draft.has(name)) throw new InputError(`${quote(name)} is no variable`);
      return [name, parseCoefficient(textOf(value), {})] as const;
    });
  }
}

function sidesFromBounds(bounds: Bounds): Sides {
  const keys = Object.keys(bounds).map((key) => oneOf(["upper", "equal", "lower"], key, "bounds"));
  if (keys.includes("equal") && keys.length > 1) throw new InputError("equal can go with no lower or upper");
  const direction = (key: string) => (key === "upper" ? 1 : key === "lower" ? -1 : 0);
  return Object.entries(bounds).reduce(
    (sides, [key, value]) => ({ ...sides, ...sideFrom(textOf(value), direction(key), {}) }),
    {},
  );
}

function textOf(value: unknown): string {
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw new InputError("a coefficient or a bound must be a number, or an expression in t as text");
}
