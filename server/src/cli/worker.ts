// Molgate as a Tierkreis worker: each call is a JSON file that names the function and a file for each port.
import { appendFileSync, chmodSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { decodeText } from "../formats/text";
import { writeAtomically } from "../runner/atomic-write";
import { faultOf, runnerProblem } from "../runner/faults";
import { readInput } from "../runner/files";
import type { CallArguments } from "../runner/workers/call";
import { isRecord, isText } from "../runner/workers/json";
import { InputError } from "../support/errors";
import { packageFile } from "../support/package-files";
import { type WorkerOptions, workerFunctions } from "./worker-functions";

function refuse(message: string): never {
  throw new InputError(runnerProblem("command-line", message));
}

function locate(path: string): string {
  return resolve(process.env.TKR_DIR ?? join(homedir(), ".tierkreis", "checkpoints"), path);
}

function readJson(path: string): unknown {
  const text = decodeText(readInput(locate(path)));
  try {
    return JSON.parse(text);
  } catch {
    refuse(`"${path}" does not hold JSON.`);
  }
}

function readCall(path: string): CallArguments {
  const call = readJson(path);
  const isPorts = (value: unknown): boolean => isRecord(value) && Object.values(value).every(isText);
  const fits =
    isRecord(call) &&
    [call.function_name, call.output_dir, call.done_path, call.error_path].every(isText) &&
    [call.inputs, call.outputs].every(isPorts);
  return fits
    ? (call as unknown as CallArguments)
    : refuse(`"${path}" does not hold the arguments of a Tierkreis call.`);
}

export async function workerCommand(path: string, options: WorkerOptions): Promise<void> {
  const call = readCall(path);
  try {
    const functions = workerFunctions(options);
    const known = [...functions.keys()].join(", ");
    const perform =
      functions.get(call.function_name) ?? refuse(`There is no function "${call.function_name}". Use ${known}.`);
    const outputs = await perform((port, fits, expected) => {
      const value = Object.hasOwn(call.inputs, port) ? readJson(call.inputs[port]) : undefined;
      return fits(value) ? value : refuse(`The input "${port}" of ${call.function_name} must be ${expected}.`);
    });
    for (const [port, value] of Object.entries(outputs)) {
      writeAtomically(locate(call.outputs[port] ?? join(call.output_dir, port)), JSON.stringify(value));
    }
    writeAtomically(locate(call.done_path), "");
  } catch (error) {
    // Tierkreis may name the node's log here.
    appendFileSync(locate(call.error_path), `${faultOf(error).problem.message}\n`);
    throw error;
  }
}

/** Makes `registry` a place where Tierkreis's ShellExecutor finds this Molgate. */
export function initCommand(registry: string): void {
  const folder = join(registry, "molgate");
  const quoted = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;
  const command = [process.execPath, packageFile("dist", "server", "cli.js")].map(quoted).join(" ");
  writeAtomically(join(folder, "main.sh"), `#!/bin/sh\nexec ${command} worker "$@"\n`);
  chmodSync(join(folder, "main.sh"), 0o755);
  writeAtomically(join(folder, "molgate.tsp"), readFileSync(packageFile("server", "workers", "molgate.tsp")));
  process.stdout.write(`Wrote main.sh and molgate.tsp in ${folder}\n`);
}
