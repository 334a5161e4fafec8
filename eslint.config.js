import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import { builtinModules } from "node:module";
import tseslint from "typescript-eslint";

/** For each folder of src, the other folders it may import. */
const MAY_IMPORT = {
  support: [],
  algebra: [],
  linalg: ["support", "algebra"],
  simplex: ["support", "algebra", "linalg"],
  asymptotic: ["support", "algebra", "linalg", "simplex"],
  lp: ["support", "algebra", "linalg", "simplex"],
  mdp: ["support", "algebra", "linalg", "simplex", "asymptotic", "lp"],
  problems: ["support", "algebra", "linalg", "lp"],
  io: ["support", "algebra", "asymptotic", "lp", "mdp", "problems"],
  report: ["support", "algebra", "asymptotic", "lp", "mdp", "problems"],
  api: ["support", "report"],
};

const ASSEMBLY = "src/linalg/kernels/assembly/**";

const nodeOnly = {
  regex: `^(node:|(${builtinModules.filter((name) => !name.includes("/")).join("|")})$)`,
  message: "The library runs in browsers too. Node-only code belongs in src/node or src/cli.",
};

function importRules(folder, allowed) {
  const forbidden = [...Object.keys(MAY_IMPORT), "cli", "node", "index"].filter(
    (other) => other !== folder && !allowed.includes(other),
  );
  const upward = {
    regex: `^(\\.\\.\\x2f)+(${forbidden.join("|")})(\\x2f|\\.js$)`,
    message: `src/${folder} may import only: ${allowed.join(", ") || "itself"}.`,
  };
  return {
    files: [`src/${folder}/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", { patterns: [upward, nodeOnly] }],
      "no-restricted-syntax": [
        "error",
        ...[upward, nodeOnly].map(({ regex, message }) => ({
          selector: `ImportExpression[source.value=/${regex}/]`,
          message,
        })),
      ],
      "no-restricted-globals": ["error", "process", "console", "Buffer"],
    },
  };
}

export default defineConfig(
  { ignores: ["dist", "**/*.generated.ts"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ["**/*.js", "test/**"], languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts"],
    ignores: [ASSEMBLY],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  Object.entries(MAY_IMPORT).map(([folder, allowed]) => importRules(folder, allowed)),
);
