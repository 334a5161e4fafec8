/** Adds warnings to a model or a result that has just been made, and that nobody else holds yet. */
export function addWarnings<T extends { readonly warnings: readonly string[] }>(
  made: T,
  warnings: readonly string[],
): T {
  return warnings.length === 0 ? made : Object.assign(made, { warnings: [...warnings, ...made.warnings] });
}

const held = new WeakMap<object, readonly string[]>();

/**
 * For what has no place for warnings: a builder, a policy, a problem in plain data. The warnings are added to the
 * result that is computed from it.
 */
export function holdWarnings<T extends object>(holder: T, warnings: readonly string[]): T {
  if (warnings.length > 0) held.set(holder, [...new Set([...heldWarnings(holder), ...warnings])]);
  return holder;
}

export function heldWarnings(holder: unknown): readonly string[] {
  return held.get(holder as object) ?? [];
}
