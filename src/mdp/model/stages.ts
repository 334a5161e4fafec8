/**
 * A model whose table changes from step to step. Its `Tables` have a row of choices for each state at each stage that
 * lists it, and after those a stay for each state, which serves at the other stages. Next states are the model's own.
 */
export interface StageTables {
  /** In the order of time. */
  readonly labels: readonly string[];
  /** For each stage, its rows. */
  readonly rows: readonly (readonly number[])[];
  /** For each row but the stays, its state. */
  readonly stateOfRow: readonly number[];
  /** For each state, its rows but the stay. */
  readonly rowsOfState: readonly (readonly number[])[];
}

/** For each state, the row of its choices at a stage. */
export function rowsOfStage({ rows, stateOfRow, rowsOfState }: StageTables, stage: number): Int32Array {
  const rowOf = new Int32Array(rowsOfState.length);
  for (let s = 0; s < rowOf.length; s++) rowOf[s] = stateOfRow.length + s;
  for (const row of rows[stage]) rowOf[stateOfRow[row]] = row;
  return rowOf;
}
