/**
 * A model without its symmetries. Suppose the states fall into blocks, and those of a block offer the same choices: the
 * same rewards with the same chances of entering each block. Then they have the same optimal value at every discount,
 * and one of them can stand for all. Mirror-image states, which would switch at shared roots, become one state, and
 * choices that tie by symmetry become one choice.
 *
 * Values and hashes in doubles only propose the blocks. An exact check accepts them.
 */
import { gather, maxAbs } from "../../../support/arrays.js";
import type { Tick } from "../../../support/run.js";
import type { Tables } from "../../model/tables.js";
import { behaveAlike } from "../../proof/inspection.js";
import { tablesOfChoices } from "../../proof/restriction.js";
import { meanOf } from "./precise-rows.js";

const SAME_VALUE = 1e-9;
const MOST_ROUNDS = 100;

export interface Quotient {
  readonly tables: Tables;
  /** For each choice of the model, the choice here that stands for it. */
  readonly image: Int32Array;
  /** The first state of each block. */
  readonly states: Int32Array;
}

/** `values` are optimal values, under any criterion. */
export function quotientOf(tables: Tables, values: Float64Array, tick: Tick): Quotient {
  let blocks = blocksByValue(values);
  for (let round = 0; ; round++) {
    tick();
    if (round === MOST_ROUNDS) blocks = blocks.map((_, s) => s);
    const hashes = Float64Array.from(blocks, (first) => (Math.sin(first + 1) * 1e4) % 1);
    const keyOf = (c: number) =>
      Math.round(meanOf(tables, c, hashes) * 2 ** 28) + Math.fround(tables.reward[c]) / Math.PI;
    if (splits(tables, blocks, keyOf)) continue;
    const alike = firstAlike(tables, blocks, keyOf, tick);
    const offers = (s: number) => new Set(alike.subarray(tables.firstChoice[s], tables.firstChoice[s + 1]));
    const strays = [...blocks.keys()].filter(
      (s) => blocks[s] !== s && (offers(s).has(-1) || offers(s).size !== offers(blocks[s]).size),
    );
    if (strays.length === 0) return merged(tables, blocks, alike);
    for (const s of strays) blocks[s] = s;
  }
}

/** For each state, a state of its block. */
function blocksByValue(values: Float64Array): Int32Array {
  const order = Int32Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  const tolerance = SAME_VALUE * maxAbs(values);
  const blocks = new Int32Array(values.length);
  order.forEach((s, k) => {
    blocks[s] = k > 0 && values[s] - values[order[k - 1]] <= tolerance ? blocks[order[k - 1]] : s;
  });
  return blocks;
}

/** Parts the states whose choices hash differently, and names each block by its first state. Did anything change? */
function splits({ firstChoice }: Tables, blocks: Int32Array, keyOf: (choice: number) => number): boolean {
  const shared = new Set(blocks.filter((first, s) => first !== s));
  const firstOf = new Map<number, number>();
  let changed = false;
  blocks.forEach((block, s) => {
    if (!shared.has(block)) return;
    const keys = new Set<number>();
    for (let c = firstChoice[s]; c < firstChoice[s + 1]; c++) keys.add(keyOf(c));
    let hash = block * 2 ** 30;
    for (const key of keys) hash += Math.floor(2 ** 20 * (1 + Math.sin(key)));
    if (!firstOf.has(hash)) firstOf.set(hash, s);
    blocks[s] = firstOf.get(hash)!;
    changed ||= blocks[s] !== block;
  });
  return changed;
}

/** For each choice, the first one exactly like it in the first state of its block, or -1. */
function firstAlike(
  tables: Tables,
  blocks: Int32Array,
  keyOf: (choice: number) => number,
  tick: Tick,
): Int32Array {
  const { stateOf } = tables;
  const byKey = new Map<number, number[]>();
  return stateOf.map((s, c) => {
    tick();
    const key = keyOf(c) + blocks[s] * 2 ** 30;
    const others = byKey.get(key) ?? [];
    const alike = others.find(
      (other) => stateOf[other] === blocks[s] && behaveAlike(tables, c, other, blocks),
    );
    if (alike !== undefined || blocks[s] !== s) return alike ?? -1;
    byKey.set(key, [...others, c]);
    return c;
  });
}

function merged(tables: Tables, blocks: Int32Array, alike: Int32Array): Quotient {
  const states = blocks.filter((first, s) => first === s);
  const kept = alike.filter((first, c) => first === c);
  if (kept.length === alike.length) return { tables, image: alike, states };
  const [stateIndex, choiceIndex] = [new Int32Array(blocks.length), new Int32Array(alike.length)];
  states.forEach((state, k) => (stateIndex[state] = k));
  kept.forEach((choice, k) => (choiceIndex[choice] = k));
  return {
    tables: tablesOfChoices(tables, kept, gather(stateIndex, blocks), states.length),
    image: gather(choiceIndex, alike),
    states,
  };
}

/** Turns choices of the quotient into those of the model: one in each state that they stand for, in order. */
export function lifting(
  { stateOf }: Tables,
  { tables, image }: Quotient,
): (choices: Int32Array) => Int32Array {
  const members = Array.from(tables.stateOf, (): number[] => []);
  image.forEach((choice, c) => {
    if (stateOf[members[choice].at(-1) ?? -1] !== stateOf[c]) members[choice].push(c);
  });
  return (choices) => Int32Array.from([...choices].flatMap((choice) => members[choice])).sort();
}
