import { toDiagnostic } from "../language/workflow";
import { type Diagnostic, RESULT_FORMAT } from "../protocol/result";
import { checkWorkflow } from "../runner/check";
import { faultOf } from "../runner/faults";
import { counted } from "../support/quantities";
import { printFindings } from "./excerpts";
import { EXIT_STATUS, printJson, reportFault } from "./output";
import { readSource } from "./source";

export interface CheckOptions {
  readonly json?: boolean;
  /** Megabytes. */
  readonly memory: number;
}

function checkFile(file: string, { json, memory }: CheckOptions): Diagnostic[] {
  try {
    const source = readSource(file);
    const { findings } = checkWorkflow(source.text, { scope: source.scope, memoryBytes: memory * 1e6 }).workflow;
    if (!json) printFindings(source, findings);
    return findings.map(toDiagnostic);
  } catch (error) {
    const fault = faultOf(error);
    if (!json) reportFault(fault);
    return [{ severity: "error", code: fault.problem.code, message: fault.problem.message, line: 1, column: 1 }];
  }
}

export function checkCommand(files: readonly string[], options: CheckOptions): void {
  const diagnostics = files.flatMap((file) => checkFile(file, options).map((diagnostic) => ({ ...diagnostic, file })));
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const counts = `${counted(errors, "error")}, ${counted(diagnostics.length - errors, "warning")}`;
  if (options.json) printJson({ format: RESULT_FORMAT, diagnostics, points: [] });
  else process.stdout.write(`Checked ${counted(files.length, "file")}: ${counts}.\n`);
  process.exitCode = EXIT_STATUS[errors > 0 ? "invalid" : "done"];
}
