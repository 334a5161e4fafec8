import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import type { Mdp } from "../../src/mdp/model/mdp.js";

export const HEADER = "state,action,next_state,probability,reward";

/** A folder that lasts as long as the test file, and a way to put files in it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "blackwell-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const save = (name: string, content: string | Uint8Array) => {
    const path = join(folder, name);
    writeFileSync(path, content);
    return path;
  };
  return { folder, save };
}

/** Everything that makes two models the same, as plain data. */
export function contents(mdp: Mdp) {
  const { tables } = mdp;
  return {
    states: mdp.states,
    actions: mdp.states.map((state) => mdp.actions(state)),
    sense: mdp.sense,
    next: tables.next,
    rows: Array.from(tables.stateOf, (_, choice) => tables.exactRow(choice)),
  };
}
