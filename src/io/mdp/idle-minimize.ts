import type { ModelOptions } from "../../mdp/model/builder.js";
import { locate } from "../../support/errors.js";

/** Whoever asks to minimise what is minimised anyway may have meant to turn it round. */
export function idleMinimize(
  { minimize }: ModelOptions,
  isCost: boolean,
  file: string | undefined,
): string[] {
  const warning = "--minimize has no effect, since the model has costs, which are always minimised";
  return minimize && isCost ? [locate(warning, { file })] : [];
}
