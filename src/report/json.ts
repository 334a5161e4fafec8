import { escapeControls } from "./text.js";

/** One JSON object, a line for each key and for each item of an array, so that no string grows with a model. */
export function* jsonLines(result: object): Generator<string> {
  const entries = Object.entries(result).filter(([, value]) => value !== undefined);
  yield "{";
  for (const [index, [key, value]] of entries.entries()) {
    yield* valueLines(value, "  ", `${JSON.stringify(key)}: `, index < entries.length - 1 ? "," : "");
  }
  yield "}";
}

function* valueLines(value: unknown, indent: string, before: string, after: string): Generator<string> {
  if (!Array.isArray(value) || value.length === 0) {
    yield indent + before + escapeControls(JSON.stringify(value)) + after;
    return;
  }
  yield `${indent}${before}[`;
  const inner = `${indent}  `;
  for (let index = 0; index < value.length; index++) {
    const item: unknown = value[index];
    const comma = index < value.length - 1 ? "," : "";
    if (Array.isArray(item)) yield* valueLines(item, inner, "", comma);
    else yield inner + escapeControls(JSON.stringify(item)) + comma;
  }
  yield `${indent}]${after}`;
}
