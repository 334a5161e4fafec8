/** ICU-Sepsis, from its bare CSV tables in the folder that BLACKWELL_DATA names. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { MdpBuilder } from "../../dist/index.js";

const ACTIONS = 25;

/** A row of the table of transitions is a state with one action. The reward depends on the next state alone. */
export function sepsisModel() {
  const read = (name) => readFileSync(join(process.env.BLACKWELL_DATA, "mdp", "layouts", "icu-sepsis", name));
  const rewards = String(read("rewardFunction.csv")).split(",").map(Number);
  const rows = String(gunzipSync(read("transitionFunction.csv.gz")))
    .trim()
    .split("\n");
  const builder = new MdpBuilder();
  rows.forEach((row, k) =>
    row
      .split(",")
      .map(Number)
      .forEach((probability, next) => {
        if (probability > 0)
          builder.add(Math.floor(k / ACTIONS), k % ACTIONS, next, probability, rewards[next]);
      }),
  );
  return builder.build();
}
