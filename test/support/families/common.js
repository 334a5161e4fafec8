/** What the families share. */

export const clamp = (x, least, most) => Math.max(least, Math.min(most, x));

/** The integers from `first` to `last`, both included. */
export const range = (first, last) =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, k) => first + k);

/** The nearest number that has so many decimals. */
export const rounded = (x, decimals) => Number(x.toFixed(decimals));
