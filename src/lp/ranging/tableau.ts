/** What ranging needs to know of a basis of [A  -I]. The activities of the rows follow the variables. */

/** A variable, and a rate that is not zero. */
export type Rate = readonly [variable: number, rate: number];

export interface RangingTableau {
  readonly point: Float64Array;
  readonly reduced: Float64Array;
  /** How the reduced costs move as the cost of the basic variable j rises. Those of basic variables mean nothing. */
  row(j: number): Iterable<Rate>;
  /** How the basic variables move as the nonbasic variable j rises. */
  column(j: number): Iterable<Rate>;
}
