/** The BOUNDS section of MPS. */
import { toNumber } from "../../algebra/numeric.js";
import { quote } from "../../support/errors.js";
import { withoutFortranExponent } from "./mps-fields.js";
import { MpsSets } from "./mps-sections.js";
import type { Reading } from "./reading.js";

const BOUNDS_WITH_VALUE = ["UP", "LO", "FX", "UI", "LI"];
const BOUND_TYPES = [...BOUNDS_WITH_VALUE, "FR", "MI", "PL", "BV", "SC", "SI"];

export class MpsBounds {
  private readonly sets: MpsSets;
  private readonly lowerGiven = new Set<number>();
  /** The variables between integer markers that have no bound yet, by name, with the line of each. */
  private readonly unbounded = new Map<string, number | undefined>();
  private readonly negative = new Map<string, number | undefined>();

  constructor(private readonly reading: Reading) {
    this.sets = new MpsSets(reading);
  }

  markInteger(name: string): void {
    this.reading.declare(name, "integer");
    this.unbounded.set(name, this.reading.line);
  }

  read([given = "", ...rest]: string[]): void {
    const { reading } = this;
    const type = given.toUpperCase();
    if (!BOUND_TYPES.includes(type)) {
      throw reading.error(
        `the type of a bound must be one of ${BOUND_TYPES.join(", ")}, not ${quote(given)}`,
      );
    }
    const { variables } = reading.draft;
    const needsValue = BOUNDS_WITH_VALUE.includes(type);
    const endsInValue = needsValue || (!variables.has(rest[1]) && variables.has(rest[0]));
    const set = rest.length === 3 || (rest.length === 2 && !endsInValue) ? rest.shift() : undefined;
    if (rest.length > 2 || rest.length < (needsValue ? 2 : 1)) {
      throw reading.error(
        `a bound of type ${type} must be a set, a variable${needsValue ? " and a number" : ""}`,
      );
    }
    const name = rest[0];
    const value = rest.length === 2 ? withoutFortranExponent(rest[1]) : undefined;
    const isNew = !variables.has(name);
    const unlisted = `the variable ${quote(name)} is not listed under COLUMNS`;
    // A variable in the place of the number shows that the name of the set holds a space.
    if (isNew && !needsValue && variables.has(rest[1])) throw reading.error(unlisted);
    if (!this.sets.counts("BOUNDS", set)) return;
    if (isNew) {
      reading.countItem();
      reading.warn("unlisted", `${unlisted}, so it has no cost and is in no constraint`);
    }
    this.set(type, name, value);
  }

  private set(type: string, name: string, value: string | undefined): void {
    const { reading } = this;
    const j = reading.draft.variable(name);
    const lower = { LO: value, LI: value, FX: value, FR: -Infinity, MI: -Infinity, BV: 0 }[type];
    const upper = { UP: value, UI: value, FX: value, FR: Infinity, PL: Infinity, BV: 1 }[type];
    if (lower !== undefined) {
      reading.draft.lower[j] = reading.bound(lower, "lower");
      this.lowerGiven.add(j);
    }
    if (upper !== undefined) reading.draft.upper[j] = reading.bound(upper, "upper");
    if (toNumber(upper) < 0) this.negative.set(name, reading.line);
    if (type === "SC" || type === "SI") {
      reading.declare(name, "semi-continuous");
      reading.draft.upper[j] = reading.bound(value ?? Infinity, "upper");
    }
    if (type === "LI" || type === "UI") reading.declare(name, "integer");
    if (type === "BV") reading.declare(name, "binary");
    this.unbounded.delete(name);
  }

  /** Applies the two rules about bounds that were not given. */
  finish(): void {
    const { reading } = this;
    for (const [name, line] of this.negative) {
      const j = reading.draft.variable(name);
      if (this.lowerGiven.has(j) || toNumber(reading.draft.upper[j]) >= 0) continue;
      reading.draft.lower[j] = -Infinity;
      reading.line = line;
      const cause = "has a negative upper bound and no lower bound";
      reading.warn("negative", `${quote(name)} ${cause}, so its lower bound is minus infinity`);
    }
    for (const [name, line] of this.unbounded) {
      reading.draft.upper[reading.draft.variable(name)] = 1;
      reading.line = line;
      reading.warn("marker", `${quote(name)} is marked as integer and has no bounds, so it lies from 0 to 1`);
    }
  }
}
