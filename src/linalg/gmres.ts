/**
 * One cycle of GMRES (Saad and Schultz): of the x in the span of b, A b, A^2 b, ..., the one with the least
 * residual b - A x in the 2-norm. The basis is kept orthonormal by Gram-Schmidt, and the small least
 * squares problem triangular by plane rotations. Callers precondition within A, and restart.
 */
import { addScaled, dot } from "./flat-vectors.js";
import { GRAIN, type Storage } from "./kernels/kernels.js";
import { fastestStorage } from "./kernels/simd.js";

interface GmresLimits {
  readonly maxSteps: number;
  /** The cycle ends once the residual is this share of b. */
  readonly reduction: number;
}

/**
 * `multiply` writes A x over `product`, and may not use GMRES itself. The square of the norm of b must not overflow.
 */
export function gmres(
  multiply: (x: Float64Array, product: Float64Array) => void,
  b: Float64Array,
  { maxSteps, reduction }: GmresLimits,
): Float64Array {
  const basis = new KrylovBasis(b.length, maxSteps);
  basis.candidate.set(b);
  let length = plainNorm(b);
  const problem = new LeastSquares(length);
  const goal = reduction * length;
  while (basis.count < maxSteps && problem.residual > goal) {
    multiply(basis.admit(length), basis.candidate);
    const column = basis.orthogonalize();
    length = plainNorm(basis.candidate);
    if (!problem.addColumn(column, length)) break;
  }
  return basis.combination(problem.solve());
}

/** Fresh memory costs as much as several steps, so a cycle takes over that of the last. */
let lastStorage: WeakRef<Storage> | undefined;
let lastLength = 0;

function storageFor(length: number): Storage {
  let storage = length <= lastLength ? lastStorage?.deref() : undefined;
  if (storage === undefined) {
    lastStorage = new WeakRef((storage = fastestStorage(length)));
    lastLength = length;
  }
  return storage;
}

const padded = (count: number): number => GRAIN * Math.ceil(count / GRAIN);

/** Orthonormal vectors as the rows of a block, which is padded with zeros for the kernels. */
class KrylovBasis {
  count = 0;
  /** The vector that is to be the next. */
  readonly candidate: Float64Array;
  private readonly storage: Storage;
  private readonly width: number;
  private readonly weights: Float64Array;
  private readonly at: Record<"candidate" | "weights" | "rows", number>;

  constructor(size: number, capacity: number) {
    const [width, height] = [padded(size), padded(capacity)];
    const { heap, start } = (this.storage = storageFor((height + 1) * width + height));
    this.width = width;
    this.at = { candidate: start, weights: start + width, rows: start + width + height };
    this.candidate = heap.fill(0, start + size, start + width).subarray(start, start + size);
    this.weights = heap.subarray(this.at.weights, this.at.rows);
  }

  /** Adds the candidate, which has the given length, and returns it as a unit vector. */
  admit(length: number): Float64Array {
    const { heap } = this.storage;
    if (this.count % GRAIN === 0) heap.fill(0, this.rowAt(this.count), this.rowAt(this.count + GRAIN));
    return addScaled(this.row(this.count++), 1 / length, this.candidate);
  }

  /**
   * Removes the basis from the candidate, and returns the components. Under a good preconditioner that along the last
   * vector is by far the largest, so it goes first, and the others can then go all at once.
   */
  orthogonalize(): number[] {
    const { at, width, count, weights, candidate } = this;
    const last = this.row(count - 1);
    const along = dot(candidate, last);
    addScaled(candidate, -along, last);
    this.storage.kernels.multiply(at.rows, width, padded(count), width, at.candidate, at.weights);
    const components = Array.from(weights.subarray(0, count));
    this.addRows(components.map((component) => -component));
    components[count - 1] += along;
    return components;
  }

  combination(weights: readonly number[]): Float64Array {
    this.candidate.fill(0);
    if (weights.length > 0) this.addRows(weights);
    return this.candidate.slice();
  }

  private addRows(weights: readonly number[]): void {
    const { at, width } = this;
    this.weights.fill(0).set(weights);
    this.storage.kernels.accumulate(at.rows, width, padded(weights.length), width, at.weights, at.candidate);
  }

  private row(k: number): Float64Array {
    return this.storage.heap.subarray(this.rowAt(k), this.rowAt(k) + this.candidate.length);
  }

  private rowAt(k: number): number {
    return this.at.rows + k * this.width;
  }
}

/** The length by plain squares. It overflows where they do, and that ends a cycle. */
export function plainNorm(x: Float64Array): number {
  return Math.sqrt(dot(x, x));
}

/** The least |length e1 - H y| for an upper Hessenberg H that grows a column at a time. */
class LeastSquares {
  private readonly columns: number[][] = [];
  private readonly rotations: { cosine: number; sine: number }[] = [];
  private readonly side: number[];

  constructor(length: number) {
    this.side = [length];
  }

  get residual(): number {
    return Math.abs(this.side[this.columns.length]);
  }

  /** `below` is the entry under the diagonal. False, with nothing added, if H would lose rank or overflow. */
  addColumn(column: number[], below: number): boolean {
    const { side } = this;
    const last = column.length - 1;
    this.rotations.forEach(({ cosine, sine }, k) => {
      const upper = column[k];
      column[k] = cosine * upper + sine * column[k + 1];
      column[k + 1] = cosine * column[k + 1] - sine * upper;
    });
    const diagonal = Math.hypot(column[last], below);
    if (!(diagonal > 0 && diagonal < Infinity)) return false;
    const rotation = { cosine: column[last] / diagonal, sine: below / diagonal };
    column[last] = diagonal;
    side.push(-rotation.sine * side[last]);
    side[last] *= rotation.cosine;
    this.rotations.push(rotation);
    this.columns.push(column);
    return true;
  }

  solve(): number[] {
    const y = this.side.slice(0, -1);
    for (let k = y.length - 1; k >= 0; k--) {
      y[k] /= this.columns[k][k];
      for (let i = 0; i < k; i++) y[i] -= this.columns[k][i] * y[k];
    }
    return y;
  }
}
