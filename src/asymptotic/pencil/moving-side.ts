/**
 * A side of the factors during an update. The change to A is the product of U alpha and w V. Each side carries
 * its vector of the two through its row operations, so that the change stays one outer product for step II.
 */
import { divided, negated, swapEntries, unit, type Space, type Vector } from "../../linalg/dense/matrix.js";
import { addRows, swapRows, type PencilSide } from "./factors.js";

/** A row of U or V is scaled back to magnitude 1 once it is off by this factor. */
const IMBALANCE = 16;

export class MovingSide<T> {
  constructor(
    private readonly space: Space<T>,
    private readonly side: PencilSide<T>,
    readonly carried: Vector<T>,
  ) {}

  swap(i: number, k: number): void {
    swapRows(this.side, i, k);
    this.side.inverses.swapColumns(i, k);
    swapEntries(this.carried, i, k);
  }

  /** Adds to row i the combination `weights` of the other rows. */
  addToRow(i: number, weights: Vector<T>): void {
    this.add(unit(this.space, i), weights);
  }

  /** Equation (13): reduces x, which is zero before the place `first`, to its largest entry, in that place. */
  concentrate(x: Vector<T>, first: number): T {
    const { space } = this;
    const place = space.largest(x, first, space.size);
    if (place < 0) return space.field.zero;
    const ratios = negated(space, divided(space, x, x[place]));
    ratios[place] = space.field.zero;
    swapEntries(ratios, first, place);
    this.swap(first, place);
    this.add(ratios, unit(space, first));
    return x[place];
  }

  /** Keeps row i near magnitude 1, so that the magnitudes of entries stay comparable with the tolerances. */
  balance(i: number): void {
    const { space, carried } = this;
    const { transform, blocks, inverses } = this.side;
    const row = transform.row(i);
    const place = space.largest(row, 0, space.size);
    if (place < 0) return;
    const entry = row[place];
    const magnitude = space.magnitude(entry);
    if (magnitude <= IMBALANCE && magnitude >= 1 / IMBALANCE) return;
    transform.setRow(i, divided(space, row, entry));
    blocks.setRow(i, divided(space, blocks.row(i), entry));
    inverses.setColumn(i, space.scaled(inverses.column(i), entry));
    carried[i] = space.field.div(carried[i], entry);
  }

  private add(x: Vector<T>, y: Vector<T>): void {
    addRows(this.side, x, y);
    this.space.addScaled(this.carried, this.space.dot(y, this.carried), x);
  }
}
