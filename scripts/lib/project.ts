import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Large development tools (Python peers, the test editor) live here, so that clones share them. */
export const TOOL_CACHE = process.env.MOLGATE_TOOL_CACHE ?? join(homedir(), ".cache", "molgate-dev");

/** Runs a program without a shell, and ends this process if it fails. */
export function runOrExit(program: string, args: readonly string[]): void {
  const { status, error } = spawnSync(program, args, { cwd: ROOT, stdio: "inherit" });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** The script behind an npm package's command; the launchers in `.bin` need a shell on Windows. */
export function commandScript(packageName: string, command: string): string {
  const folder = join(ROOT, "node_modules", packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as {
    bin: string | Record<string, string>;
  };
  return join(folder, typeof bin === "string" ? bin : bin[command]);
}

export function runTool(packageName: string, command: string, args: readonly string[]): void {
  runOrExit(process.execPath, [commandScript(packageName, command), ...args]);
}

/** Absolute paths of the files below a folder whose names match, sorted. */
export function filesBelow(folder: string, pattern: RegExp): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => join(folder, name));
}
