/**
 * A basis as F B = R, with R upper triangular once its columns are put in `order`.
 *
 * The leaving column is dropped and F times the entering one is put last. That leaves one subdiagonal, which
 * eliminations between neighbouring rows clear. Rows are swapped so that no multiplier exceeds 1: a badly conditioned
 * basis on the way then leaves no trace in the factors of later ones.
 */
import { addCombination, addScaled } from "../../../../linalg/flat-vectors.js";
import { tabulate } from "../../../../support/arrays.js";
import { Dictionary } from "../tableau/dictionary.js";

export class Triangular extends Dictionary {
  private f: Float64Array[] = [];
  private r: Float64Array[] = [];
  private order: number[] = [];

  column(j: number): Float64Array {
    const { f, r, order } = this;
    const alpha = new Float64Array(order.length);
    for (let k = order.length - 1; k >= 0; k--) {
      const row = r[k];
      let sum = this.equations.columns.dot(f[k], j);
      for (let l = k + 1; l < order.length; l++) sum -= row[order[l]] * alpha[order[l]];
      alpha[order[k]] = sum / row[order[k]];
    }
    return alpha;
  }

  combine(weights: Float64Array): Float64Array {
    const { f, r, order } = this;
    const rest = weights.slice();
    const solved = new Float64Array(order.length);
    order.forEach((position, k) => {
      solved[k] = rest[position] / r[k][position];
      addScaled(rest, -solved[k], r[k]);
    });
    return this.equations.leftTimes(addCombination(new Float64Array(order.length), f, solved));
  }

  protected update(row: number, j: number): void {
    const { f, r, order } = this;
    const from = order.indexOf(row);
    order.push(...order.splice(from, 1));
    r.forEach((line, k) => (line[row] = this.equations.columns.dot(f[k], j)));
    for (let k = from; k + 1 < order.length; k++) this.clearBelow(k, k + 2);
  }

  protected renew(): void {
    const { start, index, value } = this.equations.columns;
    const { basic } = this;
    const length = (position: number) => start[basic[position] + 1] - start[basic[position]];
    this.f = tabulate(basic.length, (i) => this.unit(i));
    this.r = tabulate(basic.length, () => new Float64Array(basic.length));
    this.order = [...basic.keys()].sort((a, b) => length(a) - length(b));
    basic.forEach((j, position) => {
      for (let e = start[j]; e < start[j + 1]; e++) this.r[index[e]][position] = value[e];
    });
    for (let k = 0; k < basic.length; k++) this.clearBelow(k, basic.length);
  }

  /** Clears the k-th column of R between the diagonal and the row `end`. */
  private clearBelow(k: number, end: number): void {
    const { f, r } = this;
    const position = this.order[k];
    let largest = k;
    for (let i = k + 1; i < end; i++)
      if (Math.abs(r[i][position]) > Math.abs(r[largest][position])) largest = i;
    for (const rows of [f, r]) [rows[k], rows[largest]] = [rows[largest], rows[k]];
    for (let i = k + 1; i < end; i++) {
      const factor = -r[i][position] / r[k][position];
      addScaled(r[i], factor, r[k]);
      addScaled(f[i], factor, f[k]);
      r[i][position] = 0;
    }
  }
}
