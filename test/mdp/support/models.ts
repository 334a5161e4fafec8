/** Models for tests. The seeded ones have the form that `brute-force.ts` takes, and indices for labels. */
import Fraction from "fraction.js";
import { readFileSync } from "node:fs";
import { mdpFromCsv } from "../../../src/io/mdp/table/from-csv.js";
import { MdpBuilder } from "../../../src/mdp/model/builder.js";
import { seeded } from "../../support/seeded.js";

/** Few successors, coarse probabilities and few distinct rewards: often multichain, periodic and tied. */
export function tieRichModel(seed, size = 2 + (seed % 4)) {
  const draw = seeded(seed);
  const rewardRange = 2 + draw(2);
  const splits = [[1n], [1n], [1n], [1n, 1n], [1n, 2n], [1n, 1n, 2n]].slice(0, 3 + draw(4));
  const forward = draw(3) === 0;
  const successor = (s) => (forward ? Math.min(size - 1, s + draw(3)) : draw(4) === 0 ? s : draw(size));
  return Array.from({ length: size }, (_, s) =>
    Array.from({ length: 1 + draw(3) }, () => {
      const weights = Array(size).fill(0n);
      for (const weight of splits[draw(splits.length)]) weights[successor(s)] += weight;
      return { weights, reward: new Fraction(draw(rewardRange) - (rewardRange - 2)) };
    }),
  );
}

/** A tie-rich model with its ties broken, and its classes joined, by amounts that doubles cannot see. */
export function illConditionedModel(seed) {
  const draw = seeded(seed + 1e6);
  const power = (exponents) => 10n ** BigInt(exponents[draw(exponents.length)]);
  const large = power([6, 9, 13, 17, 25, 60, 330]);
  const unit = new Fraction(power([0, 0, 0, 15, 200]), power([0, 0, 0, 15, 200]));
  return tieRichModel(seed, 2 + (seed % 3)).map((actions) =>
    actions.map(({ weights, reward }) => {
      const leaky = weights.map((weight) => weight * large);
      if (draw(2) === 0) leaky[draw(leaky.length)] += BigInt(1 + draw(3));
      const nudge = new Fraction(BigInt(draw(3) === 0 ? draw(3) - 1 : 0), power([10, 16, 20, 45]));
      return { weights: leaky, reward: reward.add(nudge).mul(unit) };
    }),
  );
}

export function toMdp(model, minimize = false) {
  const builder = new MdpBuilder({ minimize });
  model.forEach((actions, s) =>
    actions.forEach(({ weights, reward }, a) => {
      const total = weights.reduce((x, y) => x + y);
      const amount = (minimize ? reward.neg() : reward).toFraction();
      weights.forEach((weight, next) => weight > 0n && builder.add(s, a, next, `${weight}/${total}`, amount));
    }),
  );
  return builder.build();
}

/** The same model as `toMdp` gives, with each transition split in two whose large rewards cancel, but not in doubles. */
export function toCancellingMdp(model, seed) {
  const far = new Fraction(10n ** BigInt([17, 25, 60, 200][seed % 4]));
  const rows = model.flatMap((actions, s) =>
    actions.flatMap(({ weights, reward }, a) => {
      const total = weights.reduce((x, y) => x + y);
      return [...weights.entries()]
        .filter(([, weight]) => weight > 0n)
        .flatMap(([next, weight]) => [
          [s, a, next, `${3n * weight}/${10n * total}`, reward.add(far.mul(7)).toFraction()],
          [s, a, next, `${7n * weight}/${10n * total}`, reward.sub(far.mul(3)).toFraction()],
        ]);
    }),
  );
  return fromTuples(rows);
}

/** A model from rows [state, action, next state, probability, reward]. */
export function fromTuples(rows, options = {}) {
  const builder = new MdpBuilder(options);
  for (const row of rows) builder.add(...row);
  return builder.build();
}

export function readModel(file, options = {}) {
  return mdpFromCsv(readFileSync(file, "utf8"), options);
}
