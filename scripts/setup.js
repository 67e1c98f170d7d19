// Installs the locked dependencies when they are missing or stale. Plain JavaScript: it runs before tsx is there.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";

/** @type {(path: string) => number} */
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
  const npm = process.env.npm_execpath;
  if (!npm) throw new Error("Start this through npm: npm start, or npm test.");
  const install = [npm, "ci", "--ignore-scripts", "--no-audit", "--no-fund", "--include=dev"];
  process.exitCode = spawnSync(process.execPath, install, { stdio: "inherit" }).status ?? 1;
}
