/** Seeded models whose actions differ in length, as the library takes them and as `brute-force.ts` does. */
import Fraction from "fraction.js";
import { MdpBuilder } from "../../../src/mdp/model/builder.js";
import { seeded } from "../../support/seeded.js";
import { tieRichModel } from "./models.js";

const LENGTHS = [
  ["1", "2"],
  ["1/2", "1", "3/2"],
  ["1/3", "7/10", "5"],
  ["6", "12", "100"],
  ["1/1000", "1", "1000"],
  ["1", "0.99999999999999999999", "1.00000000000000000001"],
];

/** Each action gets a `duration`. In half of the models its reward grows with that, which keeps the ties in gain. */
export function timedModel(seed, size = 2 + (seed % 3)) {
  const draw = seeded(seed + 2e6);
  const [lengths, byTime] = [LENGTHS[draw(LENGTHS.length)], draw(2) === 0];
  return tieRichModel(seed, size).map((actions) =>
    actions.map(({ weights, reward }) => {
      const duration = new Fraction(lengths[draw(lengths.length)]);
      return { weights, duration, reward: byTime ? reward.mul(duration) : reward };
    }),
  );
}

/** Each row of I - P + rho diag(tau) over its tau. Entries may be negative, so no step has to be chosen. */
export function pencilOf(model) {
  return model.map((actions, s) =>
    actions.map(({ weights, reward, duration }) => {
      const total = weights.reduce((x, y) => x + y);
      const { n, d } = duration;
      return {
        weights: weights.map((w, j) => w * d + (j === s ? total * (n - d) : 0n)),
        reward: reward.div(duration),
      };
    }),
  );
}

/** `form` is "durations", "rates", or "uneven" for durations that differ by row and have the same mean. */
export function toTimedMdp(model, form = "durations", minimize = false) {
  const builder = new MdpBuilder({ minimize, rates: form === "rates" });
  model.forEach((actions, s) =>
    actions.forEach(({ weights, reward, duration }, a) => {
      const total = weights.reduce((x, y) => x + y);
      const pay = minimize ? reward.neg() : reward;
      const first = weights.findIndex((weight) => weight > 0n);
      weights.forEach((weight, j) => {
        if (weight === 0n) return;
        const p = new Fraction(weight, total);
        if (form === "rates")
          return builder.add(s, a, j, p.div(duration).toFraction(), pay.div(duration).toFraction());
        const time = form === "durations" ? duration : j === first ? duration.div(p) : new Fraction(0);
        builder.addTimed(s, a, j, p.toFraction(), pay.toFraction(), time.toFraction());
      });
    }),
  );
  return builder.build();
}
