/** Adds warnings to a model or a result that has just been made, and that nobody else holds yet. */
export function addWarnings<T extends { readonly warnings: readonly string[] }>(
  made: T,
  warnings: readonly string[],
): T {
  return warnings.length === 0 ? made : Object.assign(made, { warnings: [...warnings, ...made.warnings] });
}
