import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { pythonOf } from "../../scripts/lib/python";

/** Skips a test or suite that lacks an outside tool, with the reason; under CI=true it fails instead. */
export function requireTool(context: Mocha.Context, available: boolean, reason: string) {
  if (available) return;
  if (process.env.CI === "true") throw new Error(reason);
  console.log(`\n  skipped: ${reason}`);
  context.skip();
}

export function requirePython(context: Mocha.Context, environment = "peers") {
  requireTool(context, existsSync(pythonOf(environment)), `the Python environment "${environment}" is not set up`);
}

/** Runs a script that reads JSON from standard input and prints JSON as its last line. */
export function runPython(script: string, input: unknown, environment = "peers", env = process.env) {
  const options = { input: JSON.stringify(input), encoding: "utf8", maxBuffer: 1 << 28, env } as const;
  const { status, stdout, stderr, error } = spawnSync(pythonOf(environment), [script], options);
  if (status !== 0) throw new Error(`${script} failed: ${error?.message ?? stderr}`);
  return JSON.parse(stdout.trimEnd().split("\n").at(-1)!);
}
