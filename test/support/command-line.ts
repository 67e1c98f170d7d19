// Runs the built `molgate` command.
import assert from "node:assert/strict";
import { spawn, type SpawnOptions } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT } from "../../scripts/lib/project";
import type { RunResult } from "../../server/src/protocol/result";
import { temporaryFolder } from "./folders";

export const CLI = join(ROOT, "dist", "server", "cli.js");

/** Its default checkpoint folder is a new one. */
export function startMolgate(args: string[], options: SpawnOptions = {}) {
  const env = { ...process.env, MOLGATE_CACHE_DIR: temporaryFolder(), ...options.env };
  const child = spawn(process.execPath, [CLI, ...args], { ...options, env, stdio: ["ignore", "pipe", "pipe"] });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  const json = () => JSON.parse(output.stdout) as RunResult;
  const ended = new Promise<{ status: number | null; signal: string | null }>((resolve) =>
    child.on("close", (status, signal) => resolve({ status, signal })),
  ).then((ending) => ({ ...ending, ...output, json }));
  return { child, output, ended };
}

export function molgate(args: string[], options?: SpawnOptions) {
  return startMolgate(args, options).ended;
}

export async function until<T>(what: string, probe: () => T | Promise<T>, seconds = 60): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + 1000 * seconds; Date.now() < deadline; await sleep(20)) {
    const value = await probe();
    if (value) return value;
  }
  assert.fail(`Waited ${seconds} s in vain until ${what}.`);
}

export function isAlive(pid: number) {
  try {
    process.kill(pid, 0);
    // An orphan that has ended stays a zombie until the system collects it.
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

/** A result without what differs from run to run. */
export function numbersOf({ diagnostics, points }: RunResult) {
  return JSON.parse(JSON.stringify({ diagnostics, points: points.map((point) => ({ ...point, stages: undefined })) }));
}
