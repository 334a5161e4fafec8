/** Seeded programs in t whose bases have index 0 or 1, as text. */
import { xorshiftRandom } from "./harness.js";

/**
 * `rows` equations in twice as many variables, or with `relation` "<=" inequalities in as many. The columns of H sum to
 * zero, so every basis without a slack has index 1. Those of G have positive sums, which bounds the program. With `inT`,
 * costs and right sides depend on t.
 */
export function indexOneProgram({ rows, seed = 1, density = 1, relation = "=", inT = false }) {
  const random = xorshiftRandom(seed);
  const draw = (low, high) => low + Math.floor(random() * (high - low + 1));
  const columns = Array.from({ length: relation === "=" ? 2 * rows : rows }, (_, j) => {
    const used = Array.from(
      { length: rows },
      (_, i) => i === j % rows || i === (j + 1) % rows || random() < density,
    );
    const h = used.map((is) => (is ? draw(-9, 9) : 0));
    h[j % rows] -= h.reduce((sum, entry) => sum + entry);
    return { g: used.map((is) => (is ? draw(1, 9) : 0)), h, point: draw(1, 3) };
  });
  const cost = () => (inT ? `(${draw(1, 20)}t + ${draw(-9, 9)})/(t + ${draw(1, 3)})` : draw(1, 20));
  const constraints = Array.from({ length: rows }, (_, i) => {
    const terms = columns.flatMap(({ g, h }, j) => (g[i] === 0 ? [] : `(${g[i]} + ${h[i]}t) x${j}`));
    const atPoint = (part) => columns.reduce((sum, column) => sum + column[part][i] * column.point, 0);
    return `r${i}: ${terms.join(" + ")} ${relation} ${atPoint("g")} + ${inT ? atPoint("h") : 0}t`;
  });
  return [
    "maximize",
    columns.map((_, j) => `${cost()} x${j}`).join(" + "),
    "subject to",
    ...constraints,
  ].join("\n");
}
