/** The vectors of an answer. Each is refined once, and holds until the engine is next called. Portable code. */
import type { Doubles, int } from "../../../linalg/portable.js";
import type { Dual } from "./dual-step.js";
import type { Primal } from "./primal-step.js";
import { polishValues, refineDuals, refineValues } from "./rebuild.js";
import type { SimplexState } from "./state.js";

/** The values of all variables, drawn within their true bounds. */
export function point(s: SimplexState): Doubles {
  polishValues(s);
  for (let j = 0; j < s.count; j++) s.spare[j] = Math.max(s.trueLower[j], Math.min(s.trueUpper[j], s.x[j]));
  return s.spare;
}

/** The duals of the working costs. */
export function duals(s: SimplexState): Doubles {
  refineDuals(s, s.y, s.cost);
  return s.y;
}

/** After an unlimited dual step: its row of B^-1, with the signs of a Farkas vector. */
export function farkas(dual: Dual): Doubles {
  const s = dual.s;
  const sign: number = dual.excess > 0 ? 1 : -1;
  for (let i = 0; i < s.rows; i++) s.y[i] = sign * s.rho.value[i];
  s.spare.fill(0, 0, s.count);
  s.spare[s.basic[dual.row]] = sign;
  refineDuals(s, s.y, s.spare);
  return s.y;
}

/** After a ratio test that found no bound: the edge of the entering variable. */
export function ray(primal: Primal, entering: int): Doubles {
  const s = primal.s;
  s.spare.fill(0, 0, s.count);
  s.spare[entering] = primal.direction;
  s.column.clear();
  refineValues(s, s.spare, s.column.value);
  refineValues(s, s.spare, s.column.value);
  s.column.relist();
  return s.spare;
}
