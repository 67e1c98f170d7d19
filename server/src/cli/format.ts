import { encodeLike } from "../formats/text";
import { formatWorkflow } from "../language/format";
import { checkWorkflow } from "../runner/check";
import { faultOf } from "../runner/faults";
import { workflowFiles } from "../runner/files";
import { DEFAULT_MEMORY_MEGABYTES } from "../runner/jobs";
import { printFindings } from "./excerpts";
import { EXIT_STATUS, printable, reportFault } from "./output";
import { readSource } from "./source";

export interface FormatOptions {
  readonly check?: boolean;
}

function formatFile(file: string, { check }: FormatOptions): void {
  const source = readSource(file);
  const formatted = formatWorkflow(source.text);
  if (formatted === source.text) return;
  if (formatted === undefined) {
    const { findings } = checkWorkflow(source.text, {
      scope: source.scope,
      memoryBytes: DEFAULT_MEMORY_MEGABYTES * 1e6,
    }).workflow;
    printFindings(source, findings);
    process.stderr.write(`${printable(file)} has a syntax error, and was left as it is.\n`);
    process.exitCode = EXIT_STATUS.invalid;
  } else if (check) {
    process.stdout.write(`${printable(file)} is not formatted.\n`);
    process.exitCode ||= EXIT_STATUS.failed;
  } else {
    workflowFiles({ folder: ".", trusted: true, roots: [] }).writeFile(file, encodeLike(formatted, source.bytes));
    process.stdout.write(`Formatted ${printable(file)}\n`);
  }
}

export function formatCommand(files: readonly string[], options: FormatOptions): void {
  for (const file of files) {
    try {
      formatFile(file, options);
    } catch (error) {
      reportFault(faultOf(error));
    }
  }
}
