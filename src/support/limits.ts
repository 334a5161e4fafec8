/** The limits that more than one layer has to know. */

/** The rows of a CSV file, and so the transitions of a generated model. */
export const MAX_TABLE_ROWS = 200_000_000;

/** States times terms, in an evaluation. Each coefficient is held in several forms at once. */
export const MAX_COEFFICIENTS = 20_000_000;
export const TERMS_RULE = `an integer from 1 to ${MAX_COEFFICIENTS} divided by the number of states`;
