import { inspect } from "node:util";
import { InputError, ReportedError } from "../support/errors";
import type { Problem } from "../support/problem";

/** The diagnostic codes that belong to no stage, each with its meaning. */
export const RUNNER_CODES = {
  "file-not-found": "A file that the workflow names does not exist.",
  "file-unreadable": "A file exists but cannot be read.",
  "file-too-large": "A file is past the size limit.",
  "file-unwritable": "A file cannot be written.",
  "file-is-input": "Writing would replace a file that the workflow reads.",
  "file-needs-folder": "A relative path stands in a workflow that is not saved in any folder.",
  "untrusted-workspace": "The workspace is not trusted, and this would reach outside it or start a program.",
  "checkpoint-damaged": "A checkpoint failed its checksum, so the stage was computed again.",
  "checkpoint-not-saved": "A checkpoint could not be written. The result is unaffected.",
  "active-space-changed": "In a scan, the active orbitals are of another kind than at the point before.",
  "stage-not-in-workflow": "A run was to restart from a stage that the workflow does not run.",
  "needs-confirmation": "The run would send a job to a remote device, and waits for your consent.",
  "slurm-failed": "Slurm is missing or refused the job, or a task kept ending before it was done.",
  "python-worker-missing": "The workflow needs PySCF or pytket, and no Python that has it was found.",
  "python-setup-failed": "The private Python environment could not be made.",
  "worker-declaration": "A worker's declaration is wrong.",
  "worker-misplaced": "A worker stands in a workflow that needs more of its stage than a worker gives.",
  "worker-failed": "A worker did not start, failed, ran out of time, or gave an answer that cannot be used.",
  "worker-doubtful": "A worker's answer is used, but does not fit what Molgate knows of the problem.",
  "command-line": "The command line is wrong.",
  "process-ended": "The process that was computing was ended from outside, often for lack of memory.",
  "internal-error": "A fault in Molgate itself.",
} as const;

export function runnerProblem(code: keyof typeof RUNNER_CODES, message: string): Problem {
  return { code, message };
}

const SYSTEM_REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "another program has it open",
  EDQUOT: "the disk quota is used up",
  EEXIST: "part of its path is a file, not a folder",
  EISDIR: "it is a folder",
  ELOOP: "its links form a loop",
  ENAMETOOLONG: "its name is too long",
  ENOENT: "it does not exist",
  ENOSPC: "the disk is full",
  ENOTDIR: "part of its path is a file, not a folder",
  EROFS: "the disk is read-only",
};

export function systemCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Why something failed, as a clause: "the disk is full". */
export function reasonOf(error: unknown): string {
  return SYSTEM_REASONS[systemCode(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
}

export interface Fault {
  readonly problem: Problem;
  /** The workflow, or a file that it names, is to blame. */
  readonly invalid: boolean;
}

/** What to tell the user about anything that was thrown. Setting MOLGATE_DEBUG prints the stack of an internal error. */
export function faultOf(error: unknown): Fault {
  if (error instanceof ReportedError) return { problem: error.problem, invalid: error instanceof InputError };
  if (process.env.MOLGATE_DEBUG) process.stderr.write(`${inspect(error)}\n`);
  const reason = reasonOf(error).split("\n")[0].replace(/\.$/, "");
  const exhausted = error instanceof RangeError && /allocation failed|Invalid (typed )?array length/i.test(reason);
  if (exhausted || systemCode(error) === "ERR_WORKER_OUT_OF_MEMORY") {
    const message = "This step needs more memory than there is. Choose a smaller basis or active space.";
    return { problem: { code: "out-of-memory", message }, invalid: false };
  }
  const message = `Internal error: ${reason}. This is a fault in Molgate, not in your workflow; please report it.`;
  return { problem: runnerProblem("internal-error", message), invalid: false };
}
