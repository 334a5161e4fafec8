/**
 * The dense operations that the elimination algorithms are written over, once for every kind of number.
 *
 * All vectors and matrices of a `Space` have its full size. A block is addressed by vectors that are zero
 * outside it, and every back end skips those zeros. Results are new vectors, and no argument is kept.
 */
import type { Field } from "../../algebra/field.js";

export interface Vector<T> {
  readonly length: number;
  [index: number]: T;
}

export interface Matrix<T> {
  /** M x. */
  times(x: Vector<T>): Vector<T>;
  /** x M. */
  leftTimes(x: Vector<T>): Vector<T>;
  /** M += the column x times the row y. */
  addOuter(x: Vector<T>, y: Vector<T>): void;
  row(i: number): Vector<T>;
  column(j: number): Vector<T>;
  setRow(i: number, x: Vector<T>): void;
  setColumn(j: number, x: Vector<T>): void;
  swapRows(i: number, k: number): void;
  swapColumns(j: number, k: number): void;
  /** M = 0. */
  clear(): void;
}

export interface Space<T> {
  readonly size: number;
  readonly field: Field<T>;
  /** The relative error of one operation: 0 in exact arithmetic. */
  readonly epsilon: number;
  /** The size of x for the choice of pivots, 0 only for zero. In exact arithmetic it is 1 for all other numbers. */
  magnitude(x: T): number;
  /** The first place in [from, to) of an entry of largest magnitude, or -1 if all are zero. */
  largest(x: Vector<T>, from: number, to: number): number;
  zeros(): Vector<T>;
  /** x with zeros outside [from, to). */
  part(x: Vector<T>, from: number, to: number): Vector<T>;
  scaled(x: Vector<T>, factor: T): Vector<T>;
  /** x += factor y. */
  addScaled(x: Vector<T>, factor: T, y: Vector<T>): void;
  dot(x: Vector<T>, y: Vector<T>): T;
  /** A new zero matrix. */
  matrix(): Matrix<T>;
}

/** The vector with one entry, at place i. */
export function unit<T>(space: Space<T>, i: number, entry: T = space.field.one): Vector<T> {
  const x = space.zeros();
  x[i] = entry;
  return x;
}

/** The largest magnitude in x over [from, to). */
export function maxNorm<T>(space: Space<T>, x: Vector<T>, from = 0, to = space.size): number {
  const place = space.largest(x, from, to);
  return place < 0 ? 0 : space.magnitude(x[place]);
}

export function isZero<T>(space: Space<T>, x: Vector<T>): boolean {
  return space.largest(x, 0, space.size) < 0;
}

export function negated<T>(space: Space<T>, x: Vector<T>): Vector<T> {
  return space.scaled(x, space.field.neg(space.field.one));
}

export function divided<T>(space: Space<T>, x: Vector<T>, divisor: T): Vector<T> {
  return space.scaled(x, space.field.div(space.field.one, divisor));
}

export function swapEntries<T>(x: Vector<T>, i: number, k: number): void {
  const held = x[i];
  x[i] = x[k];
  x[k] = held;
}

/** A view: changes to it are changes to `matrix`. */
export function transposed<T>(matrix: Matrix<T>): Matrix<T> {
  return {
    times: (x) => matrix.leftTimes(x),
    leftTimes: (x) => matrix.times(x),
    addOuter: (x, y) => matrix.addOuter(y, x),
    row: (i) => matrix.column(i),
    column: (j) => matrix.row(j),
    setRow: (i, x) => matrix.setColumn(i, x),
    setColumn: (j, x) => matrix.setRow(j, x),
    swapRows: (i, k) => matrix.swapColumns(i, k),
    swapColumns: (j, k) => matrix.swapRows(j, k),
    clear: () => matrix.clear(),
  };
}
