/** Compiles AssemblyScript into TypeScript modules that each hold a binary as base64. */
import asc from "assemblyscript/asc";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const SRC = fileURLToPath(new URL("../..", import.meta.url));

const MODULES = [
  {
    entry: "linalg/kernels/assembly/index.ts",
    target: "linalg/kernels/binary.generated.ts",
    flags: ["--enable", "simd", "--importMemory", "--noExportMemory"],
  },
  {
    entry: "lp/simplex/engine/index.ts",
    target: "lp/simplex/binary.generated.ts",
    flags: ["--use", "abort=", "--initialMemory", "16", "--maximumMemory", "65535"],
  },
  {
    entry: "linalg/cholesky/engine/index.ts",
    target: "linalg/cholesky/binary.generated.ts",
    flags: ["--enable", "simd", "--importMemory", "--noExportMemory", "--use", "abort="],
  },
  {
    entry: "linalg/sparse/engine/index.ts",
    target: "linalg/sparse/binary.generated.ts",
    flags: ["--enable", "simd", "--importMemory", "--noExportMemory", "--use", "abort="],
  },
  {
    entry: "linalg/parallel/engine/index.ts",
    target: "linalg/parallel/binary.generated.ts",
    flags:
      "--enable simd,threads --importMemory --noExportMemory --sharedMemory --maximumMemory 32768 --use abort=".split(
        " ",
      ),
  },
];

/** The files in whose place the file of the same name in `assembly` is compiled. */
const TWINS = ["linalg/portable.ts", "linalg/cholesky/engine/tile.ts", "linalg/sparse/engine/rows.ts"];

/** Gives portable code its WebAssembly ground, and its imports the form that AssemblyScript reads. */
function readFile(name, baseDir) {
  const path = resolve(baseDir, name);
  const twin = TWINS.find((file) => path === join(SRC, file));
  if (twin) return readFile(join("linalg/kernels/assembly", basename(twin)), SRC);
  if (!existsSync(path)) return null;
  // TypeScript has no decorators on functions, so the source keeps that one in a comment.
  const source = readFileSync(path, "utf8").replaceAll("// @inline", "@inline");
  return source.replace(/^(import|export) (type )?\{[^}]*\} from ".*";/gm, (statement) =>
    statement.replace(/\btype /g, "").replace('.js"', '"'),
  );
}

async function compile({ entry, target, flags }) {
  let binary;
  const { error, stderr } = await asc.main(
    [entry, "--baseDir", SRC, "--outFile", "out.wasm", "-O3", "--noAssert", "--runtime", "stub", ...flags],
    { readFile, writeFile: (_name, contents) => void (binary = contents) },
  );
  if (error) {
    console.error(stderr.toString());
    throw error;
  }
  // The rename keeps a compiler that runs at the same time from reading half a file.
  const draft = join(SRC, `${target}.${process.pid}.draft`);
  writeFileSync(
    draft,
    `// Written by build.js from ${entry}.\nexport const BINARY: string = "${Buffer.from(binary).toString("base64")}";\n`,
  );
  renameSync(draft, join(SRC, target));
}

for (const module of MODULES) await compile(module);
