/** "; did you mean NAME?" for the name nearest to a mistyped one, or nothing if none is near. */
export function suggestion(names: readonly string[], given: string): string {
  const name = nearest(names, given);
  return name === undefined ? "" : `; did you mean ${name}?`;
}

export function nearest(names: readonly string[], given: string): string | undefined {
  const typed = given.toLowerCase();
  let best = { name: "", edits: Math.min(3, Math.floor(typed.length / 3)) + 1 };
  for (const name of names) {
    if (Math.abs(name.length - typed.length) >= best.edits) continue;
    const edits = editsBetween(typed, name.toLowerCase());
    if (edits < best.edits) best = { name, edits };
  }
  return best.name || undefined;
}

/** The fewest letters to insert, delete, replace or swap with a neighbour. */
function editsBetween(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const swapped =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        swapped,
      );
    }
  }
  return rows[a.length][b.length];
}
