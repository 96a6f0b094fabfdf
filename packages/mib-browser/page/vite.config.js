import { defineConfig } from "vite";

export default defineConfig({
  logLevel: "warn",
  build: {
    outDir: "../dist/page",
    emptyOutDir: true,
    // One flat folder, and no data: URL, which the content security policy forbids.
    assetsDir: ".",
    assetsInlineLimit: 0,
    modulePreload: false,
    license: { fileName: "LICENSES.md" },
  },
});
