/** Runs the benchmark suites named on the command line, or all of them. A suite is a module that exports `run`. */
import { cpus } from "node:os";

const SUITES = {
  update: "./update.js",
  startup: "./startup.js",
  reading: "./reading.js",
  families: "./families.js",
  structured: "./structured.js",
  random: "./random.js",
  "what-if": "./what-if.js",
  crossover: "./crossover.js",
  million: "./million.js",
  sensitivity: "./sensitivity.js",
  questions: "./questions.js",
  asymptotic: "./asymptotic.js",
  methods: "./methods.js",
  statuses: "./statuses.js",
  norms: "./norms.js",
  claims: "./claims.js",
  parallel: "./parallel.js",
  netlib: "./netlib.js",
  interior: "./interior.js",
  "exact-lp": "./exact-lp.js",
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
const unknown = names.find((name) => !Object.hasOwn(SUITES, name));
if (unknown !== undefined) {
  console.error(`no suite is called "${unknown}": choose from ${Object.keys(SUITES).join(", ")}`);
  process.exit(2);
}

console.log(
  `Node ${process.version}, ${process.platform} ${process.arch}, ${cpus().length} x ${cpus()[0]?.model}`,
);
for (const name of names) {
  console.log(`\n## ${name}\n`);
  const { run } = await import(SUITES[name]);
  await run();
}
