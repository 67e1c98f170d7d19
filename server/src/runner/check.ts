import { analyze } from "../language/analyze";
import type { Workflow } from "../language/workflow";
import { type FileScope, type WorkflowFiles, workflowFiles } from "./files";

/** Checks every scan point. `files` then knows all that the checks read. */
export function checkWorkflow(
  text: string,
  scope: FileScope,
  memoryBytes: number,
): { workflow: Workflow; files: WorkflowFiles } {
  const files = workflowFiles(scope);
  return { workflow: analyze(text, { readFile: files.readFile, memoryBytes }), files };
}
