/**
 * Ties that follow from symmetry, proved exactly and without solving anything.
 *
 * Suppose the states fall into blocks such that, under the policy, the states of a block have the same reward
 * and the same chance of entering each block. Then they have the same value at every discount, and a choice
 * with the same reward and block chances as the policy's own has price zero.
 *
 * Hashes only propose the blocks: each state's is mixed again and again with the mean of its successors'.
 * Starting them from the values, where those are known to full precision, tells most blocks apart at once.
 */
import { randomPrimeField } from "../../algebra/prime-field.js";
import { ifLucky, Residues } from "../evaluation/arithmetic/modular.js";
import type { Enclosures } from "../evaluation/enclosures.js";
import type { PolicyEvaluation } from "../evaluation/policy-evaluation.js";
import { behaveAlike } from "./inspection.js";
import type { Prices } from "./prices.js";

/** Telling all states apart takes about as many rounds as the chain is wide. This caps rounds times arcs. */
const MAX_WORK = 2e8;
const MIN_ROUNDS = 64;
/** After this much work, it goes on only if it may settle nearly all the open choices. */
const FIRST_WORK = 2e6;
const ARCS_PER_UNIT = 20;

/** Returns the blocks, if it found any that could help. */
export function settleByLumping(
  evaluation: PolicyEvaluation,
  prices: Prices,
  precise?: Enclosures,
): Int32Array | undefined {
  const blocks = ifLucky(() => proposeBlocks(evaluation, prices, precise));
  if (blocks === undefined) return undefined;
  evaluation.spend(4 * evaluation.chain.target.length);
  settleByBlocks(prices, blocks);
  return blocks;
}

/** The exact check of some blocks, and of the ties that follow from them. */
export function settleByBlocks(prices: Prices, blocks: Int32Array): void {
  const { tables, policy } = prices;
  if (!blocks.every((first, s) => first === s || behaveAlike(tables, policy[s], policy[first], blocks)))
    return;
  prices.settle((choice) => behaveAlike(tables, choice, prices.incumbent(choice), blocks));
}

/** For each state the first state of its block, or undefined if no open choice stands to gain from them. */
function proposeBlocks(
  evaluation: PolicyEvaluation,
  prices: Prices,
  precise: Enclosures | undefined,
): Int32Array | undefined {
  const { chain } = evaluation;
  const residues = new Residues(chain, randomPrimeField());
  const rounds = Math.max(MIN_ROUNDS, MAX_WORK / chain.target.length);
  let candidates = Array.from(prices.open).filter(
    (c) => residues.reward(c) === residues.reward(prices.incumbent(c)),
  );
  let hashes = precise && candidates.length > 0 ? hashValues(residues.rewards, precise) : residues.rewards;
  for (let round = 0, checkAt = 1; round <= rounds && candidates.length > 0; round++) {
    evaluation.spend(chain.target.length / ARCS_PER_UNIT);
    const [before, after] = [hashes, rehash(residues, hashes)];
    hashes = after;
    if (round < checkAt) continue;
    checkAt = Math.ceil(1.5 * checkAt);
    candidates = candidates.filter(
      (c) => residues.expectation(c, after) === residues.expectation(prices.incumbent(c), after),
    );
    if (round * chain.target.length > FIRST_WORK && candidates.length < 0.9 * prices.open.length)
      return undefined;
    const blocks = stableBlocks(before, after, rehash(residues, after));
    if (blocks !== undefined) return candidates.length > 0 ? blocks : undefined;
  }
  return undefined;
}

/** A hash of two integers, small enough to be a residue of every prime we draw. */
function hashPair(a: number, b: number): number {
  const hash = Math.imul(Math.imul(a + 1, 0x9e3779b1) ^ b, 0x85ebca6b);
  return Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35) >>> 3;
}

function hashValues(rewards: Int32Array, precise: Enclosures): Int32Array {
  const double = new Float64Array(1);
  const halves = new Int32Array(double.buffer);
  return rewards.map((reward, s) => {
    const { sign, value } = precise.relativeValue(s);
    double[0] = sign ? value : 0;
    return hashPair(hashPair(halves[0], halves[1]), reward);
  });
}

function rehash({ chain, field, probability }: Residues, hashes: Int32Array): Int32Array {
  const { start, target } = chain;
  const mixed = new Int32Array(hashes.length);
  for (let s = 0; s < mixed.length; s++) {
    let mean = 0;
    for (let e = start[s]; e < start[s + 1]; e++)
      mean = field.add(mean, field.mul(probability[e], hashes[target[e]]));
    mixed[s] = hashPair(hashes[s], mean);
  }
  return mixed;
}

/** The blocks of states that agree in the first two hashes, if the third splits none of them. */
function stableBlocks(first: Int32Array, second: Int32Array, third: Int32Array): Int32Array | undefined {
  const representatives = new Map<number, number>();
  const blocks = new Int32Array(first.length);
  for (let s = 0; s < blocks.length; s++) {
    const key = second[s] * 2 ** 24 + (first[s] & 0xffffff);
    const representative = representatives.get(key);
    if (representative === undefined) representatives.set(key, s);
    else if (third[representative] !== third[s]) return undefined;
    blocks[s] = representative ?? s;
  }
  return blocks;
}
