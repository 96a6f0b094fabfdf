// Installs the dependencies unless they are already as the lock file says. Plain JavaScript, since
// nothing is installed yet when it first runs.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
  execSync("npm ci --include=dev", { stdio: "inherit" });
}
