import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { HEADER, scratchFolder } from "../io/helpers.js";
import { blackwell } from "./spawn.js";

const { save } = scratchFolder();
const READING = [
  "minimize",
  "normalize",
  "format",
  "rewards",
  "reward-model",
  "outcome",
  "end",
  "rates",
  "columns",
  "delimiter",
  "decimal",
  "encoding",
];
const CSV = ["columns", "delimiter", "decimal", "encoding"];
const ON_A_MODEL = ["certainty", "exact", ...READING, "json", "time-limit"];
const SOLVING = ["json", "all", "time-limit"];
const docs = readdirSync("docs")
  .filter((page) => page.endsWith(".md"))
  .map((page) => readFileSync(`docs/${page}`, "utf8"))
  .join("\n");

// A flag in this list is a promise: it may gain company, but never leave.
test.concurrent.each([
  [
    "solve",
    [
      ...["criterion", "order", "discount", "method", "lp-method", "explain", "output", "all"],
      ...["interest", "target", "start", "horizon", "final", "limit"],
      ...ON_A_MODEL,
    ],
  ],
  ["evaluate", ["policy", "terms", "all", "discount", "interest", "target", "start", ...ON_A_MODEL]],
  ["verify", ["policy", ...ON_A_MODEL]],
  [
    "sensitivity",
    ["from", "to", "discount", "interest", "samples", "html", "svg", "output", "all", ...ON_A_MODEL],
  ],
  ["generate", []],
  ["lp", ["method", "option", "exact", "ranging", "start", "format", "relax", ...SOLVING]],
  ["methods", ["json"]],
  ["compare", ["method", "json", "time-limit", "format", "relax"]],
  ["convert", ["to", "criterion", "discount", "interest", "relax", "portable", ...READING]],
  ["asymptotic", ["method", "terms", "series-only", ...SOLVING]],
  [
    "fit",
    ["response", "predictor", "no-intercept", "norm", "method", "rule", "output", "plot", ...CSV, ...SOLVING],
  ],
  ["min-norm", ["rhs", "method", "ascent", "exchange", "transition", ...CSV, ...SOLVING]],
  ["convex", ["method", ...SOLVING]],
  ["lcp", ["method", "rule", "delimiter", "decimal", ...SOLVING]],
  ["sdp", ["step", "tolerance", ...SOLVING]],
])("the help of %s has an example and exactly the documented flags", async (command, pinned) => {
  const { code, stdout } = await blackwell(command, "--help");
  const flags = [...stdout.matchAll(/^(?: {6}| {2}-h, )--([a-z-]+)/gm)].map((match) => match[1]);
  expect(code).toBe(0);
  expect(stdout).toContain(`Examples:\n  blackwell ${command} `);
  expect(flags.toSorted()).toEqual([...pinned, "version", "help"].sort());
  for (const flag of flags) expect(docs).toContain(`\`--${flag}`);
});

test.concurrent("--version", async () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(await blackwell("--version")).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
});

test.concurrent.each([
  ["", "name a command"],
  ["slove data/field.csv", "Did you mean solve?"],
  ["solve data/field.csv --critrion gain", "did you mean --criterion?"],
  ["solve data/field.csv --criterion gian", "did you mean gain?"],
  ["lp data/workshop.lp --method mehrota", "did you mean mehrotra?"],
  ["solve", "Not enough non-option arguments"],
  ["solve data/field.csv --fast", "Unknown argument: fast"],
  ["solve data/field.csv --minimize=yes", "minimize"],
  ["solve data/field.csv --criterion best", "--criterion must be one of blackwell, gain"],
  ["solve data/field.csv --order one", '--order must be a number, not "one"'],
  ["solve data/field.csv --discount 0.5 --discount 0.9", '--discount is given as "0.5" and "0.9"'],
  ["solve data/field.csv --discount 1", "discount"],
  ["solve data/field.csv --time-limit 0", "positive number of seconds"],
  ["solve absent.csv --json", "absent.csv: cannot read: no such file"],
  ["verify data/field.csv", "Missing required argument: policy"],
])("blackwell %s exits 2 with one line", async (command, cause) => {
  const { code, stdout, stderr } = await blackwell(...command.split(" ").filter(Boolean));
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toContain(cause);
});

test.concurrent.each([
  ["evaluate --policy p.csv --terms 0", "the number of terms"],
  ["evaluate --policy p.csv --terms 2.5", "the number of terms"],
  ["sensitivity --from soon", "from must be a discount"],
  ["sensitivity --to 2", "to must be a discount"],
  ["sensitivity --from 0.9 --to 0.5", "must be below"],
  ["solve --criterion discounted --format csv", "needs a discount"],
  ["solve --criterion discounted --lp-method guess", "must be one of"],
  ["solve --lp-method dual-simplex", "goes with the criterion discounted or gain"],
  ["solve --criterion gain --lp-method dual-simplex --method policy-iteration", "not both"],
  ["lp --method guess", "must be one of"],
  ["lp --option speed=11", "has no option"],
  ["lp --time-limit 0", "positive number of seconds"],
  ["compare --method guess", "must be one of"],
  ["fit --response y --norm linf --method l1-usow", "for the norm linf"],
  ["min-norm --method l1-long-step --exchange int-equal", "only the method"],
  ["asymptotic --terms 0", "the number of terms"],
  ["convex --time-limit 0", "positive number of seconds"],
  ["lcp --method lcp-enumeration --rule least-index", "takes a rule"],
  ["sdp --tolerance 0", "the tolerance"],
])("blackwell %s is refused before its file is opened", async (command, cause) => {
  const { code, stderr } = await blackwell(...command.split(" "), "absent");
  expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
});

test.concurrent("a bad model is reported by file, line and cause, as plain text", async () => {
  const path = save("bad\u001b[2J.csv", `${HEADER}\n\na,go,a,x\u202e,0\n`);
  const { code, stderr } = await blackwell("solve", path);
  expect(code).toBe(2);
  expect(stderr).toContain('bad\\u001b[2J.csv, line 3: the probability "x\\u202e" is not a number');
});

test.concurrent("a policy with an unknown action is reported by file and line", async () => {
  const policy = save("policy.csv", "state,action\npasture,graze\nvacant,pave\n");
  const { code, stderr } = await blackwell("evaluate", "data/field.csv", "--policy", policy);
  expect(code).toBe(2);
  expect(stderr).toMatch(/policy\.csv, line 3: .*"pave"/);
});

test.concurrent("--output is checked before the model is read, and never replaces it", async () => {
  const model = save("own.csv", "not a model");
  const { code, stderr } = await blackwell("solve", model, "--output", model);
  expect(code).toBe(2);
  expect(stderr).toContain("it is the input file");
  expect(readFileSync(model, "utf8")).toBe("not a model");
});

test.concurrent.each([
  ["solve", "--output"],
  ["sensitivity", "--svg"],
])("%s %s never replaces the file of rewards", async (command, flag) => {
  const model = save(`${command}-moves.csv`, "state,action,next_state,probability\na,go,a,1");
  const rewards = save(`${command}-rewards.csv`, "state,reward\na,1");
  const { code, stderr } = await blackwell(command, model, "--rewards", rewards, flag, rewards);
  expect([code, stderr]).toEqual([2, expect.stringContaining("it is the input file")]);
  expect(readFileSync(rewards, "utf8")).toBe("state,reward\na,1");
});

test.concurrent("the time limit stops the reading before it meets a bad row", async () => {
  const model = save("late.csv", `${HEADER}\na,go,a,x,0\n`);
  expect(await blackwell("solve", model, "--time-limit", "1e-9")).toEqual({
    code: 3,
    stdout: "",
    stderr: "stopped: no answer within the time limit of 1e-9 s\n",
  });
});
