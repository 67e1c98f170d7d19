// Runs an outside program: with no shell, under a time limit, and never beyond Molgate's own life.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { Readable } from "node:stream";
import { ComputeError } from "../../support/errors";
import { packageFile } from "../../support/package-files";
import { formatBytes } from "../../support/quantities";
import { runnerProblem } from "../faults";

const MAX_OUTPUT_BYTES = 200e6;
const MAX_LINE_LENGTH = 8000;

/** After the program's end, its pipes get this long to drain: a child that escaped may hold them open. */
const DRAIN_MS = 1000;

export type Ending = { status: number | null; signal: string | null } | { notStarted: string };

export interface ProgramCall {
  readonly command: readonly string[];
  readonly folder: string;
  readonly environment?: Readonly<Record<string, string>>;
  readonly seconds: number;
  readonly signal?: AbortSignal;
  /** A temporary folder, to be removed if Molgate dies. */
  readonly scratch?: string;
  /** With it, standard output is the answer; without it, part of the log. */
  readonly input?: string;
  readonly log: (line: string) => void;
}

export function workerFailure(message: string): ComputeError {
  return new ComputeError(runnerProblem("worker-failed", message));
}

function logLines(stream: Readable, log: ProgramCall["log"]): void {
  let rest = "";
  stream.setEncoding("utf8").on("data", (chunk: string) => {
    const lines = (rest + chunk).split("\n").map((line) => line.slice(0, MAX_LINE_LENGTH));
    rest = lines.pop() ?? "";
    for (const line of lines) log(line.trimEnd());
  });
  stream.on("close", () => rest && log(rest));
}

function failureOf(ending: Ending | undefined, program: string): string | undefined {
  if (!ending) return "was ended from outside";
  if (!("notStarted" in ending)) {
    if (ending.status === 0) return undefined;
    return ending.signal ? `was ended by ${ending.signal}` : `exited with status ${ending.status}`;
  }
  const reasons: Record<string, string> = { ENOENT: "was not found", EACCES: "is not executable" };
  return `could not start, as "${program}" ${reasons[ending.notStarted] ?? `gave ${ending.notStarted}`}`;
}

/** `failure` completes the sentence "The program …". */
export async function runProgram(call: ProgramCall): Promise<{ output: Buffer; failure?: string }> {
  const [name, ...args] = call.command;
  const program = name === "node" ? process.execPath : name;
  const guard = spawn(
    process.execPath,
    [packageFile("dist", "server", "program-guard.js"), call.scratch ?? "", program, ...args],
    {
      cwd: call.folder,
      env: { ...process.env, ...call.environment },
      stdio: ["pipe", "pipe", "pipe", "ipc"],
      detached: true,
      windowsHide: true,
    },
  ) as ChildProcessWithoutNullStreams;

  let stoppedFor: string | undefined;
  const stop = (reason: string): void => {
    stoppedFor ??= reason;
    if (guard.connected) guard.disconnect();
  };
  const limit = `did not finish in ${call.seconds} s and was stopped; if it needs longer, raise its "timeout"`;
  const timer = setTimeout(stop, 1000 * call.seconds, limit);
  call.signal?.addEventListener("abort", () => stop("was cancelled"));

  const chunks: Buffer[] = [];
  let bytes = 0;
  logLines(guard.stderr, call.log);
  if (call.input === undefined) logLines(guard.stdout, call.log);
  else {
    guard.stdout.on("data", (chunk: Buffer) => {
      if ((bytes += chunk.length) <= MAX_OUTPUT_BYTES) chunks.push(chunk);
      else stop(`printed more than ${formatBytes(MAX_OUTPUT_BYTES)} and was stopped`);
    });
  }
  // A program is free not to read its input.
  guard.stdin.on("error", () => {}).end(call.input);

  let ending: Ending | undefined;
  guard.on("message", (message: Ending) => (ending = message));
  const outputs = [guard.stdout, guard.stderr];
  const drained = outputs.map((stream) => new Promise((resolve) => stream.on("close", resolve)));
  const disconnected = new Promise((resolve) => guard.on("disconnect", resolve));
  try {
    await new Promise((resolve, reject) => guard.on("exit", resolve).on("error", reject));
  } finally {
    clearTimeout(timer);
  }
  const drainTimer = setTimeout(() => outputs.forEach((stream) => stream.destroy()), DRAIN_MS);
  await Promise.all([...drained, disconnected]);
  clearTimeout(drainTimer);
  return { output: Buffer.concat(chunks), failure: stoppedFor ?? failureOf(ending, name) };
}
