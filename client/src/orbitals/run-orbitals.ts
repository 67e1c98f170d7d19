// What a run can tell the orbital browser.
import type { StageName } from "../../../server/src/protocol/stage-names";
import type { Run } from "../runs/run-state";
import type { Selection } from "../runs/run-store";

export function hasDone({ run, point }: Selection, stage: StageName): boolean {
  return run.points[point]?.stages[stage]?.status === "done";
}

export function hasOrbitals(selection: Selection): boolean {
  return hasDone(selection, selection.run.stages.some(({ name }) => name === "orbitals") ? "orbitals" : "scf");
}

export function whyNoOrbitals({ status, stages, diagnostics }: Run): string | undefined {
  if (status === "cancelled") return "The run was cancelled.";
  if (stages.some(({ name }) => name === "hamiltonian"))
    return "A Hamiltonian read from a file has no orbitals to draw.";
  const error = diagnostics.find(({ severity }) => severity === "error");
  return error && `Line ${error.line}: ${error.message}`;
}
