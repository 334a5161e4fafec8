/**
 * The reward files of model.tra in its folder, under the endings of PRISM or of Storm, and perhaps with a name as in
 * model.time.srew. They are taken only if nothing else there could be meant.
 */
import { readdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { pathOf } from "./paths.js";

const MODEL = /\.tra(\.[gx]z)?$/i;
/** The first group holds the endings of rewards by state, and the second those by transition. */
const REWARDS = /\.(?:(srew|rews|state\.rew)|(trew|rewt|trans\.rew|tra\.rew))(\.[gx]z)?$/i;

/** Undefined if there is none. Otherwise the warning names them, whether they are taken or not. */
export async function rewardsBeside(
  model: string | URL,
): Promise<{ files: string[]; warning: string } | undefined> {
  const path = pathOf(model);
  const stem = basename(path).replace(MODEL, "");
  const names = (await readdir(dirname(path)).catch(() => [])).sort();
  const rivals = names
    .filter((name) => MODEL.test(name))
    .map((name) => name.replace(MODEL, ""))
    .filter((other) => other.length > stem.length);
  const candidates = names.filter((name) => fits(name, stem) && !rivals.some((other) => fits(name, other)));
  if (candidates.length === 0) return undefined;
  const files = candidates.map((name) => join(dirname(path), name));
  if (areOneSet(candidates, stem)) {
    return { files, warning: `the rewards are taken from ${files.join(" and ")}; --rewards names others` };
  }
  const list = candidates.slice(0, 10).join(", ") + (candidates.length > 10 ? " and more" : "");
  return {
    files: [],
    warning: `beside it lie ${list}, which were not read; say which are meant with --rewards`,
  };
}

function fits(name: string, stem: string): boolean {
  return REWARDS.test(name) && name.startsWith(stem) && /^\d*\./.test(name.slice(stem.length));
}

/** PRISM numbers the files, as in model1.srew, when a model has several sets. So one of those is never enough. */
function areOneSet(names: readonly string[], stem: string): boolean {
  const sets = new Set(names.map((name) => name.replace(REWARDS, "")));
  const kinds = new Set(names.map((name) => REWARDS.exec(name)![1] === undefined));
  return sets.size === 1 && kinds.size === names.length && names[0][stem.length] === ".";
}
