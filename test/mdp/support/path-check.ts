/**
 * Checks a path of policies at single discounts, in exact arithmetic that shares no code with the library.
 * A policy's values come from p-adic lifting, and are accepted only if they solve its equations exactly.
 */
import Fraction from "fraction.js";
import { expect } from "vitest";
import { solve } from "../../../src/mdp/questions/solve.js";

const PRIME = 2n ** 255n - 19n;
const ONE = new Fraction(1);
export const WHOLE_RANGE = { from: new Fraction(0), to: ONE };

const residue = (x, modulus = PRIME) => ((x %= modulus) < 0n ? x + modulus : x);
const size = (x) => (x < 0n ? -x : x);
const apply = (entries, x) => entries.reduce((sum, [j, a]) => sum + a * x[j], 0n);

/** The first remainder of Euclid's algorithm that is at most `limit`, and the multiple of x that it is. */
function euclid(modulus, x, limit) {
  let [r, nextR, s, nextS] = [modulus, x, 0n, 1n];
  while (nextR > limit) {
    const q = r / nextR;
    [r, nextR, s, nextS] = [nextR, r - q * nextR, nextS, s - q * nextS];
  }
  return nextS;
}

/** Factors the matrix modulo PRIME on its diagonal, and returns the function that solves with it. */
function modularSolver(rows) {
  const factors = [];
  for (const [i, { entries }] of rows.entries()) {
    const row = rows.map(() => 0n);
    for (const [j, a] of entries) row[j] += a;
    const lower = [];
    for (let k = 0; k < i; k++) {
      if (row[k] === 0n) continue;
      const factor = residue(residue(row[k]) * factors[k].inverse);
      lower.push([k, factor]);
      for (const [j, a] of factors[k].upper) row[j] -= factor * a;
    }
    const upper = row.flatMap((a, j) => (j > i && a !== 0n ? [[j, residue(a)]] : []));
    factors.push({ lower, upper, inverse: euclid(PRIME, residue(row[i]), 1n) });
  }
  return (b) => {
    const x = [];
    factors.forEach(({ lower }, i) => x.push(residue(b[i] - apply(lower, x))));
    for (let i = x.length - 1; i >= 0; i--) {
      x[i] = residue((x[i] - apply(factors[i].upper, x)) * factors[i].inverse);
    }
    return x;
  };
}

/** The solution of integer equations, as `tops` over one positive `bottom`. */
function solveExactly(rows) {
  const solveModulo = modularSolver(rows);
  // By Cramer's rule, this bounds the numerators and the denominator of the solution.
  const bound = rows.reduce(
    (product, { entries }) => product * entries.reduce((sum, [, a]) => sum + size(a), 0n),
    rows.reduce((sum, { right }) => sum + size(right), 1n),
  );
  let [rest, x, modulus] = [rows.map((row) => row.right), rows.map(() => 0n), 1n];
  for (; modulus <= 2n * bound * bound; modulus *= PRIME) {
    const digits = solveModulo(rest);
    x = x.map((known, i) => known + modulus * digits[i]);
    rest = rest.map((b, i) => (b - apply(rows[i].entries, digits)) / PRIME);
  }
  let bottom = 1n;
  const top = (xi) => residue(xi * bottom + bound, modulus) - bound;
  for (const xi of x) {
    if (top(xi) > bound) bottom *= size(euclid(modulus, residue(xi * bottom, modulus), bound));
  }
  const tops = x.map(top);
  if (rows.some((row) => apply(row.entries, tops) !== row.right * bottom)) throw new Error("lifting failed");
  return { tops, bottom };
}

/** v(s) - discount P v = reward for one choice, times a positive integer. */
function equation(tables, choice, discount) {
  const { weights, total, reward } = tables.exactRow(choice);
  const unit = total * discount.d;
  const entries = weights.map((w, k) => [tables.next[tables.firstTransition[choice] + k], -w * discount.n]);
  return { entries: [...entries, [tables.stateOf[choice], unit]], right: reward.mul(unit) };
}

/** A policy (a choice for each state) at a discount: `value(s)`, and the sign of each choice's advantage. */
export function evaluateAt(tables, policy, discount) {
  const all = Array.from(tables.stateOf, (_, choice) => equation(tables, choice, discount));
  const chosen = Array.from(policy, (choice) => all[choice]);
  const unit = chosen.reduce((common, { right }) => common * right.mul(common).d, 1n);
  const { tops, bottom } = solveExactly(
    chosen.map(({ entries, right }) => ({ entries, right: right.s * right.n * (unit / right.d) })),
  );
  const signs = all.map(({ entries, right }) => {
    const advantage = right.s * right.n * bottom * unit - right.d * apply(entries, tops);
    return advantage > 0n ? 1 : advantage < 0n ? -1 : 0;
  });
  return { signs, value: (s) => new Fraction(tops[s], bottom * unit) };
}

/** The whole policy of each segment. */
export function policiesOf(tables, { segments }) {
  const policy = new Int32Array(tables.stateCount);
  return segments.map(({ entering }) => {
    for (const choice of entering) policy[tables.stateOf[choice]] = choice;
    return policy.slice();
  });
}

function exactly(x) {
  let bottom = 1n;
  for (; !Number.isInteger(x); x *= 2) bottom *= 2n;
  return new Fraction(BigInt(x), bottom);
}

const least = (a, b) => (a.lt(b) ? a : b);

/** Halvings of an isolating interval, and a bound on the relative error that they leave in the tests. */
const HALVINGS = 200n;
const EXACT_RESOLUTION = new Fraction(1n, 2n ** 150n);

/** Where a point lies: by its exact form if it has one, and otherwise by the more telling of its doubles. */
function positionOf({ discount, complement, exact }) {
  if (exact === undefined) return discount < 0.5 ? exactly(discount) : ONE.sub(exactly(complement));
  if (exact.fraction !== undefined) return new Fraction(exact.fraction);
  const [from, to] = exact.interval.map((end) => new Fraction(end));
  const bottom = (from.d * to.d) << HALVINGS;
  const terms = exact.polynomial.map((c, k, { length }) => BigInt(c) * bottom ** BigInt(length - 1 - k));
  const positive = (top) => terms.reduceRight((sum, c) => sum * top + c) > 0n;
  let [low, high] = [from, to].map((end) => (end.n * bottom) / end.d);
  const falling = positive(low);
  for (let k = 0; k < HALVINGS; k++) {
    const middle = (low + high) / 2n;
    if (positive(middle) === falling) low = middle;
    else high = middle;
  }
  return new Fraction(low, bottom);
}

/** A fraction with a short denominator, within `slack` of x. */
function near(x, slack) {
  const bottom = 1n << BigInt((slack.d / slack.n).toString(2).length);
  return new Fraction((x.n * bottom) / x.d, bottom);
}

/** Just inside the start, the middle, and just inside the end. None if the ends are too close to tell apart. */
function probes(from, to, margin, resolution) {
  const width = to.sub(from);
  const rooms = [from, to].map((x) => least(x, ONE.sub(x)));
  if (width.lte(rooms[0].add(rooms[1]).mul(resolution).mul(2))) return [];
  const [left, right] = rooms.map((room) => least((room.n === 0n ? width : room).mul(margin), width.div(2)));
  return [
    near(from.add(left), left.div(4)),
    near(from.add(width.div(2)), width.div(64)),
    near(to.sub(right), right.div(4)),
  ];
}

/**
 * Asserts that each policy is optimal at the middle of its segment and just inside both ends, that a state
 * switches only from an action that is not optimal just past the breakpoint, and, if the range reaches 1, that
 * the last policy is Blackwell optimal. "Just" is `margin` times the distance to 0 or 1, whichever is less.
 * Returns the number of segments that were too narrow to probe, which exact forms of the points make rare.
 */
export function checkPath(mdp, path, { range = WHOLE_RANGE, margin = 1e-13 } = {}) {
  const { tables } = mdp;
  const policies = policiesOf(tables, path);
  const ends = [range.from, ...path.segments.slice(1).map(({ start }) => positionOf(start)), range.to];
  expect(Array.from(path.segments[0].entering, (c) => tables.stateOf[c])).toEqual([...mdp.states.keys()]);
  const resolution = path.segments[0].start.exact ? EXACT_RESOLUTION : exactly(margin);
  let narrow = 0;
  let previous;
  for (const [k, policy] of policies.entries()) {
    expect(ends[k].lte(ends[k + 1]), `segment ${k} is in order`).toBe(true);
    expect(path.segments[k].entering.length, `switches into segment ${k}`).toBeGreaterThan(0);
    const points = probes(ends[k], ends[k + 1], exactly(margin), resolution);
    const signs = points.map((discount) => evaluateAt(tables, policy, discount).signs);
    signs.forEach((row, i) => expect(row.indexOf(1), `a better choice in segment ${k}, probe ${i}`).toBe(-1));
    if (points.length === 0) narrow++;
    else if (previous) {
      const left = Array.from(path.segments[k].entering, (choice) => previous[tables.stateOf[choice]]);
      const stillOptimal = left.filter((choice) => signs[0][choice] === 0);
      expect(stillOptimal, `choices dropped needlessly at the start of segment ${k}`).toEqual([]);
    }
    previous = points.length === 0 ? undefined : policy;
  }
  if (range.to.equals(ONE)) expectBlackwellOptimal(mdp, policies.at(-1));
  return narrow;
}

/** By exact policy iteration on Laurent terms, which uses no polynomials. */
function expectBlackwellOptimal(mdp, policy) {
  const { states } = solve(mdp, { method: "policy-iteration", exact: true });
  const beaten = states.filter(({ optimalActions }, s) => {
    const action = mdp.actionAt(policy[s]);
    return action !== null && !optimalActions.includes(action);
  });
  expect(beaten, "states where the last policy is not Blackwell optimal").toEqual([]);
}
