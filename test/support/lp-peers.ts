/** What other solvers make of a file in MPS or CPLEX LP. */
import loadHighs from "highs";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { describe, test } from "vitest";

const highs = await loadHighs();
const { optimal, infeasible, unbounded } = highs.constants.modelStatus;

export function byHighs(data, format, presolve = "choose") {
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false, presolve });
    model.readModel({ format, data });
    const code = model.run().modelStatus;
    const status = { [optimal]: "optimal", [infeasible]: "infeasible", [unbounded]: "unbounded" }[code];
    return { status: status ?? `status ${code}`, objective: model.getObjectiveValue() };
  } finally {
    model.dispose();
  }
}

/** How to run each command on `file`. Where there is no answer, the status is what the command printed. */
const COMMANDS = {
  glpsol(run, file, format) {
    const solution = `${file}.sol`;
    const log = run(format === "lp" ? "--lp" : "--freemps", file, "-w", solution);
    if (/NO (PRIMAL )?FEASIBLE SOLUTION/.test(log)) return { status: "infeasible" };
    if (/UNBOUNDED|NO DUAL FEASIBLE SOLUTION/.test(log)) return { status: "unbounded" };
    const found = existsSync(solution) && /^s bas \d+ \d+ f f (\S+)/m.exec(readFileSync(solution, "utf8"));
    return found ? { status: "optimal", objective: Number(found[1]) } : { status: log };
  },
  clp(run, file) {
    const log = run(file, "-solve");
    const [, word, objective] = /^(Optimal|PrimalInfeasible|DualInfeasible) objective (\S+)/m.exec(log) ?? [];
    const status = { Optimal: "optimal", PrimalInfeasible: "infeasible", DualInfeasible: "unbounded" }[word];
    return { status: status ?? log, objective: Number(objective) };
  },
};

function byCommand(name, executable, data, format) {
  const folder = mkdtempSync(join(tmpdir(), "blackwell-"));
  const run = (...args) => {
    const { stdout, error } = spawnSync(executable, args, { encoding: "utf8", input: "", timeout: 60_000 });
    if (error) throw error;
    return stdout;
  };
  try {
    const file = join(folder, `program.${format}`);
    writeFileSync(file, data);
    return COMMANDS[name](run, file, format);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * Calls `define` in a suite for each solver, with a function from a text and its format to a status and an objective.
 * glpsol and clp are those named by BLACKWELL_GLPSOL and BLACKWELL_CLP, or else those on the PATH, or else skipped.
 */
export function withEachPeer(what, define) {
  // Its presolve calls some unbounded programs infeasible.
  describe(`${what} in HiGHS`, () => define((data, format) => byHighs(data, format, "off")));
  for (const name of Object.keys(COMMANDS)) {
    const variable = `BLACKWELL_${name.toUpperCase()}`;
    const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));
    const executable = process.env[variable] || onPath.find((path) => existsSync(path));
    if (executable) {
      describe(`${what} in ${name}`, () =>
        define((data, format) => byCommand(name, executable, data, format)));
      continue;
    }
    console.warn(`Skipping ${what} in ${name}: it is not on the PATH, and ${variable} is not set.`);
    test.skip(`${what} (no ${name})`);
  }
}
