/** Targets on models of 100,000 states, against a Blackwell solve. The target is absorbing in each, and pays nothing. */
import { MdpBuilder, solve } from "../../dist/index.js";
import { familyModel } from "../support/families/index.js";
import { table, target, xorshiftRandom } from "./harness.js";

/** Four actions with random costs and five random next states. Every hundredth state is in the target. */
function randomModel(size) {
  const [builder, random] = [new MdpBuilder({ minimize: true }), xorshiftRandom(1)];
  for (let s = 0; s < size; s++) {
    if (s % 100 === 0) builder.add(s, "stay", s, 1, 0);
    for (let action = 0; action < 4 && s % 100 > 0; action++) {
      const cost = random();
      for (let k = 0; k < 5; k++) builder.add(s, action, Math.floor(random() * size), 0.2, cost);
    }
  }
  return builder.build();
}

const absorbing = (mdp) => mdp.states.filter((state) => mdp.actions(state).length === 1);
const CASES = [
  ["maze", (size) => familyModel("maze", size, new MdpBuilder()), absorbing],
  ["lake", (size) => familyModel("lake", size, new MdpBuilder()), (mdp) => mdp.states.at(-1)],
  ["random", randomModel, absorbing],
];

/** The processor's time. An answer that is not certified counts as endless. */
function cpuMs(mdp, options) {
  const before = process.cpuUsage();
  const { certainty } = solve(mdp, options);
  const { user, system } = process.cpuUsage(before);
  return certainty === "certified" ? (user + system) / 1000 : Infinity;
}

const CRITERIA = ["total", "reach", "avoid"];

function measure([model, build, targetOf], size) {
  const mdp = build(size);
  const [goal, blackwell] = [targetOf(mdp), cpuMs(mdp, {})];
  const ratios = CRITERIA.map((criterion) => [
    criterion,
    cpuMs(mdp, { target: goal, criterion }) / blackwell,
  ]);
  return { model, "Blackwell, ms": blackwell, ...Object.fromEntries(ratios) };
}

export function run() {
  for (const warmUp of CASES) measure(warmUp, 2500);
  const rows = CASES.map((each) => measure(each, 100_000));
  table("A target at 100,000 states, in Blackwell solves", rows);
  for (const criterion of CRITERIA)
    target(`the most solves for ${criterion}`, Math.max(...rows.map((row) => row[criterion])), { atMost: 2 });
}
