import { join } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    exclude: ["**/node_modules/**", "**/dist/**", "**/.nx/**"],
    globalSetup: join(import.meta.dirname, "tools/harness/src/global-setup.ts"),
    testTimeout: 60_000,
    hookTimeout: 120_000,
    maxWorkers: "100%",
    // A package's tests see its siblings as users do: built, and loaded by Node itself.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
