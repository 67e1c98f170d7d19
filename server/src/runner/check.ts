import { type Analysis, analyze } from "../language/analyze";
import type { Finding } from "../language/workflow";
import type { StageName } from "../protocol/stage-names";
import { type WorkflowFiles, workflowFiles } from "./files";
import type { RunSettings } from "./jobs";
import { runsBy } from "./stage-order";
import { pythonChecker } from "./python/interpreter";
import { stagesWithWorkers } from "./workers/discovery";

/** Checks every scan point. `files` then knows all that the checks read. */
export function checkWorkflow(
  text: string,
  { scope, memoryBytes, python }: Pick<RunSettings, "scope" | "memoryBytes" | "python">,
): { workflow: Analysis; files: WorkflowFiles } {
  const files = workflowFiles(scope);
  const pythonProblem = pythonChecker({ trusted: scope.trusted, python });
  const host = { readFile: files.readFile, memoryBytes, stages: stagesWithWorkers(files), pythonProblem };
  return { workflow: analyze(text, host), files };
}

/** A run that stops early is not held up by a fault in a later stage, unless bad syntax leaves the stages in doubt. */
export function findingsUpTo({ findings, syntax }: Analysis, upTo: StageName | undefined): readonly Finding[] {
  if (syntax.faults.length > 0) return findings;
  return findings.filter(({ stage }) => stage === undefined || runsBy(stage, upTo));
}
