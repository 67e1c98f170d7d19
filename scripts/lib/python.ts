// Private Python environments for the peers that tests and benchmarks compare against.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, TOOL_CACHE } from "./project";

/** The interpreter of an environment, which may not be set up. */
export function pythonOf(environment: string): string {
  const executable = process.platform === "win32" ? ["Scripts", "python.exe"] : ["bin", "python"];
  return join(TOOL_CACHE, `python-${environment}`, ...executable);
}

function succeeds(program: string, args: readonly string[]): boolean {
  return spawnSync(program, args, { stdio: "inherit" }).status === 0;
}

/** Installs `test/requirements/<environment>.txt` with the first of `interpreters` that works. False if none does. */
export function setUpPython(environment: string, interpreters = ["python3", "python"]): boolean {
  const folder = join(TOOL_CACHE, `python-${environment}`);
  const requirements = join(ROOT, "test", "requirements", `${environment}.txt`);
  const stamp = join(folder, "installed.txt");
  const wanted = readFileSync(requirements, "utf8");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return true;

  console.log(`Installing the Python environment "${environment}" in ${folder}`);
  const python = pythonOf(environment);
  const created = existsSync(python) || interpreters.some((name) => succeeds(name, ["-m", "venv", folder]));
  if (!created || !succeeds(python, ["-m", "pip", "install", "--quiet", "--no-compile", "-r", requirements])) {
    return false;
  }
  writeFileSync(stamp, wanted);
  return true;
}
