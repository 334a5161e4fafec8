/** Where outputs go, how they are packed, and what a terminal gets. */
import { spawn, spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { formatLp, LpBuilder, mdpFromCsv, policyFromCsv, solve } from "../../src/index.js";
import { readPolicy, writeLp, writeMdp, writePolicy } from "../../src/node.js";
import { endingWarnings } from "../../src/node/endings.js";
import { HEADER, scratchFolder } from "../io/helpers.js";
import { blackwell, finish, MAIN } from "./spawn.js";

const { folder, save } = scratchFolder();
const LABEL = "a\x1b[2J\x9b\x7f\u202e\tb";
const CSV = `${HEADER}\n"${LABEL}",go,"${LABEL}",1,1\n"${LABEL}",rest,"${LABEL}",1,0\n`;
const model = save("model.csv", CSV);
const mdp = mdpFromCsv(CSV);
const lp = new LpBuilder().variable("x\x9b\u202e").build();
const program = save("program.json", formatLp(lp, "json").text);
const FIT = ["fit", save("points.csv", "x,y\n0,1\n1,3\n2,4\n"), "--response", "y"];

test.concurrent.each([
  [["solve", model, "--output"], "csv"],
  [["sensitivity", model, "--output"], "csv"],
  [["sensitivity", model, "--svg"], "svg"],
  [[...FIT, "--plot"], "svg"],
  [["generate", "forest", "--output"], "csv"],
  [["convert", program, "--to", "json"], "json"],
])("%j gives standard output exactly what it packs in a file", async (args, ending) => {
  const path = join(folder, `${args[0]}.${ending}.gz`);
  const [piped, saved] = await Promise.all([blackwell(...args, "-"), blackwell(...args, path)]);
  expect([piped.code, saved.code, saved.stderr]).toEqual([0, 0, ""]);
  expect(piped.stdout).toBe(String(gunzipSync(readFileSync(path))));
  // The report moves aside, and is the same but for its times.
  expect(piped.stderr.split("\n")[0]).toBe(saved.stdout.split("\n")[0]);
});

test.concurrent("labels come through a pipe unchanged, under any of its names", async () => {
  const { stdout } = await blackwell("solve", model, "--output", "/dev/stdout");
  expect(policyFromCsv(stdout)).toMatchObject([{ state: LABEL, action: "go" }]);
});

test.concurrent.each([
  [["solve", model, "--output", "-", "--json"], "--json and --output cannot both go to standard output"],
  [
    ["sensitivity", model, "--html", "-", "--svg", "/dev/stdout"],
    "--html and --svg cannot both go to standard output",
  ],
  [
    [...FIT, "--output", join(folder, "both"), "--plot", join(folder, ".", "both")],
    "--output and --plot must name different files",
  ],
])("%j is refused", async (args, cause) => {
  expect(await blackwell(...args)).toEqual({ code: 2, stdout: "", stderr: `error: ${cause}\n` });
});

test.each(["p.xlsx", "p.json", "p.csv.xz", "p.csv.7z", "p.tar.gz", "p.TSV"])(
  "CSV in %s gets a warning",
  (name) => {
    expect(endingWarnings(name, "csv")).toEqual([
      expect.stringMatching(`^${name}: this is written as (gzipped )?CSV, not as`),
    ]);
  },
);

test.each(["p.csv", "P.CSV.GZ", "p.gz", "p.txt", "p", "run.d/p", ".policy", "discount-0.9", "-"])(
  "CSV in %s gets none",
  (name) => {
    expect(endingWarnings(name, "csv")).toEqual([]);
  },
);

test("the library's writers pack, and warn of endings", async () => {
  const at = (name) => join(folder, name);
  expect(await writePolicy(at("policy.csv.gz"), solve(mdp))).toEqual({ warnings: [] });
  expect(String(gunzipSync(readFileSync(at("policy.csv.gz"))))).toMatch(/^state,action/);
  expect((await readPolicy(at("policy.csv.gz")))[0].state).toBe(LABEL);
  expect((await writePolicy(at("policy.json"), solve(mdp))).warnings[0]).toContain("as CSV, not as .json");
  expect((await writeMdp(at("model.xlsx"), mdp)).warnings[0]).toContain("as CSV, not as .xlsx");
  expect((await writeLp(at("program.lp"), lp, { format: "json" })).warnings[0]).toContain(
    "as JSON, not as .lp",
  );
});

test.concurrent.each([
  [
    ["solve", model, "--all", "--output", join(folder, "p.xlsx"), "--json"],
    ["--all has no effect", "not as .xlsx"],
  ],
  [
    ["lp", program, "--relax", "--json", "--", "--exact"],
    ['after -- has no effect: "--exact"', "--relax has no effect"],
  ],
  [["lcp", "data/market.json", "--decimal", "comma", "--json"], ["--decimal has no effect"]],
  [
    ["min-norm", "data/thrusters.csv", "--transition", "iterative-old", "--json"],
    ["transition has no effect"],
  ],
  [
    ["convert", program, "-", "--to", "json", "--minimize", "--end", "x"],
    ["--minimize has no effect", "--end has no effect"],
  ],
  [["convert", model, "-", "--to", "csv", "--relax"], ["--relax has no effect on an MDP"]],
  [["generate", "grid", "--slip", "0.1", "--seed", "1"], ["the seed has no effect"]],
])("%j warns", async (args, parts) => {
  const { code, stdout, stderr } = await blackwell(...args);
  const warnings = stderr
    .trimEnd()
    .split("\n")
    .map((line) => line.replace("warning: ", ""));
  expect([code, warnings]).toEqual([0, parts.map((part) => expect.stringContaining(part))]);
  if (args.includes("--json")) expect(JSON.parse(stdout).warnings).toEqual(warnings);
});

const hasTerminalTool = process.platform === "linux" && spawnSync("script", ["--version"]).status === 0;

function onTerminal(args) {
  const command = [process.execPath, MAIN, ...args].map((word) => `'${word}'`).join(" ");
  return spawn("script", ["-qec", command, "/dev/null"], { env: { ...process.env, TERM: "xterm" } });
}

describe.skipIf(!hasTerminalTool)("a terminal (needs script)", () => {
  test.concurrent.each([
    [["solve", model, "--output", "-"]],
    [["solve", model, "--output", "/dev/tty", "--json"]],
    [["sensitivity", model, "--html", "/dev/stdout", "--output", "/dev/stderr"]],
    [["convert", program, "-", "--to", "json"]],
    [["solve", model, `--${LABEL}`]],
  ])("gets escapes from %j", async (args) => {
    const screen = await text(onTerminal(args).stdout);
    // eslint-disable-next-line no-control-regex -- The progress bar moves the cursor, in just these ways.
    const withoutBar = screen.replace(/\x1b([78]|\[(1G|0K|2K|\?7[hl]))/g, "");
    expect(withoutBar.replace(/[\r\n]/g, "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
    expect(screen).toContain("\\u202e");
  });

  test("sees how far generate has come", async () => {
    const child = onTerminal([
      "generate",
      "random",
      "--states",
      "5000000",
      "--output",
      join(folder, "big.csv"),
    ]);
    let screen = "";
    child.stdout.on("data", (piece) => {
      if (/writing, \d+%/.test((screen += piece)) && child.stdin.writable) child.stdin.end("\x03");
    });
    await new Promise((resolve) => child.on("close", resolve));
    expect(screen).toMatch(/\[[#-]{24}\] {2}\d+ s {2}writing, \d+%/);
    expect(readdirSync(folder)).not.toContain("big.csv");
  });
});

describe.skipIf(process.platform === "win32")("under Node's permission model", () => {
  const flag = process.allowedNodeEnvironmentFlags.has("--permission")
    ? "--permission"
    : "--experimental-permission";
  const node = (grants, ...args) =>
    finish(
      spawn(process.execPath, [
        "--no-warnings",
        flag,
        `--allow-fs-read=${resolve(".")}/*`,
        ...grants,
        ...args,
      ]),
    );
  function setUp(name) {
    mkdirSync(join(folder, name));
    return { room: join(folder, name), path: save(`${name}/out.csv`, "old") };
  }

  const GRANTS = {
    folder: ({ room }) => [`--allow-fs-read=${room}/*`, `--allow-fs-write=${room}/*`],
    "write-only": ({ room }) => [`--allow-fs-write=${room}/*`],
    file: ({ path }) => [`--allow-fs-read=${path}`, `--allow-fs-write=${path}`],
  };

  test.concurrent.each(Object.keys(GRANTS))(
    "a %s grant is enough to write whole or not at all",
    async (name) => {
      const place = setUp(name);
      const { room, path } = place;
      chmodSync(path, 0o640);
      const failing = `
      import { writeLines } from "./dist/node/write.js";
      function* lines() { for (let k = 0; k < 1e5; k++) yield "line"; throw new Error("midway"); }
      await writeLines(${JSON.stringify(path)}, lines()).catch((error) => console.log(error.message));`;
      expect((await node(GRANTS[name](place), "--input-type=module", "--eval", failing)).stdout).toBe(
        "midway\n",
      );
      expect(readFileSync(path, "utf8")).toBe("old");
      expect(
        await node(GRANTS[name](place), MAIN, "solve", "data/field.csv", "--output", path),
      ).toMatchObject({ code: 0, stderr: "" });
      expect(await readPolicy(path)).toHaveLength(11);
      expect([readdirSync(room), statSync(path).mode & 0o777]).toEqual([["out.csv"], 0o640]);
    },
  );

  test.concurrent.each([
    [["solve", "data/field.csv", "--output", join(folder, "denied.csv")], "--allow-fs-write"],
    [["lp", program], "--allow-fs-read"],
  ])("%j names the grant that it lacks", async (args, grant) => {
    expect(await node([], MAIN, ...args)).toEqual({
      code: 2,
      stdout: "",
      stderr: expect.stringMatching(`^error: .*${grant} for it\n$`),
    });
  });

  test.concurrent("a solve goes on without the threads that it may not start", async () => {
    const args = [
      "lp",
      "data/workshop.lp",
      "--method",
      "parallel-predictor-corrector",
      "--option",
      "workers=2",
      "--json",
    ];
    expect(JSON.parse((await node([], MAIN, ...args)).stdout)).toMatchObject({
      status: "optimal",
      warnings: [expect.stringContaining("no thread can be started")],
    });
  });
});
