/** What elimination in a dense matrix costs. Portable code. */

/** The multiply-adds that eliminate `pivots` pivots from a dense matrix with `rows` and `columns` more. */
// @inline
export function denseWork(pivots: number, rows: number, columns: number): number {
  const pairs = (pivots * (pivots - 1)) / 2;
  return pivots * rows * columns + pairs * (rows + columns) + (pairs * (2 * pivots - 1)) / 3;
}

/** The entries that this elimination leaves in L and U. */
// @inline
export function denseEntries(pivots: number, rows: number, columns: number): number {
  return pivots * (pivots + rows + columns);
}
