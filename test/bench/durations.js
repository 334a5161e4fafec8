/** What durations cost at 100,000 states, against the same problem in equal steps and the same rows without them. */
import { MdpBuilder, solve } from "../../dist/index.js";
import { FAMILIES, familyModel } from "../support/families/index.js";
import { table, target } from "./harness.js";

const NAMES = (process.env.BLACKWELL_FAMILIES ?? "tandem,pendulum,rust").split(",");
const LENGTHS = [0.7, 1, 1.5, 2.5];

function cpuMs(task) {
  const before = process.cpuUsage();
  const result = task();
  const { user, system } = process.cpuUsage(before);
  return { ms: (user + system) / 1000, result };
}

/** Three ways to add a row whose action lasts so long. */
const FORMS = {
  durations: (builder, row, length) => builder.addTimed(...row, length),
  // The same problem as an ordinary model, in the longest steps there are.
  steps(builder, [state, action, next, p, reward], length) {
    const share = Math.min(...LENGTHS) / length;
    builder.add(state, action, next, p * share, reward / length);
    if (share < 1) builder.add(state, action, state, p * (1 - share), reward / length);
  },
  // Another problem, with another optimal policy.
  ignored: (builder, row) => builder.add(...row),
};

/** The CPU time of `build`, which makes the equal steps, and of the solve. Actions take the lengths in turn. */
function measure(name, size, form) {
  const builder = new MdpBuilder();
  const lengths = new Map();
  const built = familyModel(name, size, {
    add(...row) {
      if (!lengths.has(row[1])) lengths.set(row[1], LENGTHS[lengths.size % LENGTHS.length]);
      form(builder, row, lengths.get(row[1]));
    },
    build: () => cpuMs(() => builder.build()),
  });
  const solved = cpuMs(() => solve(built.result));
  return { buildMs: built.ms, ms: solved.ms, certainty: solved.result.certainty };
}

export function run() {
  const rows = NAMES.map((name) => {
    measure(name, FAMILIES[name].usual, FORMS.durations);
    const [timed, steps, ignored] = Object.values(FORMS).map((form) =>
      measure(name, FAMILIES[name].large, form),
    );
    const ms = Math.max(0, timed.buildMs - ignored.buildMs) + timed.ms;
    return {
      model: name,
      "CPU ms": ms,
      certainty: timed.certainty,
      "over equal steps": ms / steps.ms,
      "over ignoring them": ms / ignored.ms,
    };
  });
  table("The transformation and a Blackwell solve, with durations from 0.7 to 2.5", rows);
  const worst = Math.max(...rows.map((row) => row["over equal steps"]));
  target("durations over the same problem in equal steps, at worst", worst, { atMost: 2 });
  const overPlain = Math.max(...rows.map((row) => row["over ignoring them"]));
  target("durations over the same rows without them, at worst", overPlain, { atMost: 2 });
}
