/** Fresh processes, with their time and peak memory. */
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
/** Loaded before the program, to report its peak resident memory in kilobytes on a pipe of its own. */
const PEAK_REPORTER = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** Runs Node. Its standard output goes to the file `outputPath`, if that is given. */
export function node(args, outputPath) {
  const stdout = outputPath === undefined ? "ignore" : openSync(outputPath, "w");
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ["--import", PEAK_REPORTER, ...args], {
    stdio: ["ignore", stdout, "inherit", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  if (stdout !== "ignore") closeSync(stdout);
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed`);
  return { seconds, "peak MB": (1024 * Number(output[3])) / 1e6 };
}

export function command(args, outputPath) {
  return node([COMMAND, ...args], outputPath);
}

/** Gives `work` a folder that is removed afterwards. */
export function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), "blackwell-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
