import { availableParallelism } from "node:os";
import type { Progress } from "../../protocol/events";
import type { PythonWorker } from "../../stages/framework/python";
import { ComputeError, InputError } from "../../support/errors";
import type { Monitor } from "../../support/monitor";
import { packageFile } from "../../support/package-files";
import type { Problem } from "../../support/problem";
import type { RunSettings } from "../jobs";
import { type Ports, WorkerCall } from "../workers/call";
import { MAX_TIMEOUT_SECONDS } from "../workers/declaration";
import { packArrays, unpackArrays } from "./arrays";
import { WORKER_PACKAGES } from "./environment";
import { findPython } from "./interpreter";

/** A printed line that starts with this is a message to Molgate, not part of the log. */
const MESSAGE_MARK = "@molgate ";

type Message = { kind: "progress"; body: Progress } | { kind: "warning" | "invalid" | "failed"; body: Problem };

function messageIn(line: string): Message | undefined {
  try {
    return line.startsWith(MESSAGE_MARK) ? (JSON.parse(line.slice(MESSAGE_MARK.length)) as Message) : undefined;
  } catch {
    return undefined;
  }
}

export type PythonSettings = Pick<RunSettings, "python" | "threads" | "memoryBytes"> & { readonly trusted: boolean };

/** `name` is "scf.solve" for `solve` in server/workers/pyscf_scf.py. */
export async function callPython<Outputs>(
  worker: PythonWorker,
  name: string,
  inputs: object,
  settings: PythonSettings,
  monitor: Monitor,
): Promise<Outputs> {
  const python = findPython(worker, settings);
  if (typeof python !== "string") throw new InputError(python);

  let reported: Error | undefined;
  function hear(line: string): void {
    const message = messageIn(line);
    if (!message) return line ? monitor.log(line) : undefined;
    const { kind, body } = message;
    if (kind === "progress") monitor.progress(body);
    else if (kind === "warning") monitor.warn(body);
    else reported = kind === "invalid" ? new InputError(body) : new ComputeError(body);
  }

  const program = {
    name: WORKER_PACKAGES[worker].title,
    command: [python, "-B", "-u", "-X", "utf8", packageFile("server", "workers", "main.py")],
    protocol: "files",
    functionName: `${worker}_${name}`,
    timeout: MAX_TIMEOUT_SECONDS,
    environment: {
      OMP_NUM_THREADS: String(settings.threads || availableParallelism()),
      PYSCF_MAX_MEMORY: String(Math.round(settings.memoryBytes / 1e6)),
    },
  } as const;
  try {
    return unpackArrays(
      await new WorkerCall(program, undefined, hear).perform(packArrays(inputs) as Ports, []),
    ) as Outputs;
  } catch (error) {
    throw reported ?? error;
  }
}
