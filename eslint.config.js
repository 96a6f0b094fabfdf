import js from "@eslint/js";
import nx from "@nx/eslint-plugin";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

// A package may depend only on those before it.
const LAYERS = [
  "oid",
  "smi-lexer",
  "smi-parser",
  "mib",
  "smi-resolver",
  "standard-mibs",
  "smi-compiler",
  "ber-codec",
  "oid-store",
  "store-lmdb",
  "store-postgres",
  "transport",
  "usm",
  "agent-core",
  "agentx",
  "audit-log",
  "manager",
  "agent",
  "mib-browser",
  "cli",
];

const depConstraints = [
  ...LAYERS.map((name, position) => ({
    sourceTag: `layer:${name}`,
    onlyDependOnLibsWithTags: LAYERS.slice(0, position).map((lower) => `layer:${lower}`),
  })),
  { sourceTag: "pure", onlyDependOnLibsWithTags: ["pure"] },
];

const TESTS = ["**/*.test.ts", "packages/*/test/**"];
const boundaries = (allow) => [
  "error",
  { depConstraints, allow, checkDynamicDependenciesExceptions: [".*"] },
];

export default defineConfig(
  { ignores: ["**/dist/", ".nx/", "**/*.generated.ts", "tools/formats/v*/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  { files: ["**/*.{ts,tsx}"], extends: [ts.configs.recommended] },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: TESTS,
    extends: [ts.configs.strictTypeChecked],
    // One program for all the packages is much quicker than one for each.
    languageOptions: {
      parserOptions: {
        project: ["tsconfig.json", "packages/mib-browser/page/tsconfig.json"],
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
      // With noUncheckedIndexedAccess, `!` is how a loop says that its index is in bounds.
      "@typescript-eslint/no-non-null-assertion": "off",
    },
  },
  {
    files: ["packages/**/*.{ts,tsx}"],
    plugins: { "@nx": nx },
    rules: { "@nx/enforce-module-boundaries": boundaries([]) },
  },
  {
    files: ["packages/**/*.test.ts", "packages/*/test/**/*.ts"],
    rules: { "@nx/enforce-module-boundaries": boundaries(["@mibkit/harness"]) },
  },
);
