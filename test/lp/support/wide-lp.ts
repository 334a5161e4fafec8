/** Seeded small programs whose numbers lie far apart. */
import { seededRandom } from "../../../src/support/random.js";
import { seededLp, type SmallLp, type Value } from "./small-lp.js";

type Change = (value: number, random: () => number) => number;

const times = (value: number, exponent: number) => Number(`${value}e${exponent}`);
const within = (random: () => number, most: number) => Math.round((2 * random() - 1) * most);
const same: Change = (value) => value;
const tiny: Change = (value, random) =>
  random() < 0.5 ? value : times(value, -5 - Math.floor(5 * random()));
/** Whole powers of ten keep many ties, which only the smallest terms break. */
const spread =
  (most: number): Change =>
  (value, random) =>
    random() < 0.4 ? value : times(value, within(random, most));
const digits =
  (most: number): Change =>
  (value, random) =>
    Number((value * 10 ** ((2 * random() - 1) * most)).toPrecision(3));
const nudged: Change = (value, random) =>
  random() < 0.8
    ? value
    : Number((value * (1 + times(within(random, 3), -8 - Math.floor(5 * random())))).toPrecision(15));

export const FAMILIES = {
  "costs down to 1e-9": { cost: tiny, entry: same, side: same },
  "entries over 1e±6": { cost: spread(6), entry: spread(6), side: same },
  "entries over 1e±9": { cost: spread(9), entry: spread(9), side: same },
  "all numbers over 1e±9": { cost: digits(9), entry: digits(9), side: spread(9) },
  "ties broken in the last digits": { cost: nudged, entry: nudged, side: same },
};

/** A program of `seededLp`, with the sizes of its numbers changed. Some open bounds become distant ones. */
export function wideLp(family: keyof typeof FAMILIES, seed: number, size = 7): SmallLp {
  const lp = seededLp(seed, size);
  const random = seededRandom(seed + 1e6);
  const { cost, entry, side } = FAMILIES[family];
  const changed = (values: readonly Value[], change: Change) =>
    values.map((value) => change(Number(value), random));
  const units = lp.matrix.map(() => side(1, random));
  const sides = (values: readonly Value[]) =>
    values.map((value, i) => Number((Number(value) * units[i]).toPrecision(12)));
  const distant: Change = (bound) =>
    Number.isFinite(bound) || random() < 0.9 ? bound : Math.sign(bound) * 1e12;
  return {
    ...lp,
    name: `${family}, seed ${seed}`,
    cost: changed(lp.cost, cost),
    matrix: lp.matrix.map((row) => changed(row, entry)),
    lower: changed(lp.lower, distant),
    upper: changed(lp.upper, distant),
    rowLower: sides(lp.rowLower),
    rowUpper: sides(lp.rowUpper),
  };
}

/** One program of independent parts. It minimises their sum, less those that are maximised. */
export function sideBySide(parts: readonly SmallLp[]): SmallLp {
  const sign = (lp: SmallLp) => (lp.sense === "maximize" ? -1 : 1);
  const all = (key: "lower" | "upper" | "rowLower" | "rowUpper") => parts.flatMap((lp) => lp[key]);
  return {
    name: "side by side",
    sense: "minimize",
    cost: parts.flatMap((lp) => lp.cost.map((cost) => sign(lp) * Number(cost))),
    constant: parts.reduce((sum, lp) => sum + sign(lp) * Number(lp.constant), 0),
    matrix: parts.flatMap((own) =>
      own.matrix.map((row) => parts.flatMap((lp) => (lp === own ? row : lp.cost.map(() => 0)))),
    ),
    lower: all("lower"),
    upper: all("upper"),
    rowLower: all("rowLower"),
    rowUpper: all("rowUpper"),
  };
}
