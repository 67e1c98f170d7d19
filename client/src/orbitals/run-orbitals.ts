// What a run can tell the orbital browser.
import type { GeometryView } from "../../../server/src/protocol/geometry-view";
import type { StageName } from "../../../server/src/protocol/stage-names";
import type { Run } from "../runs/run-state";
import type { Selection } from "../runs/run-store";

/** Angstrom. */
const SAME_PLACE = 1e-3;

export const pointKey = ({ run, point }: Selection): string => `${run.id}/${point}`;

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

export function isSameGeometry({ atoms: a }: GeometryView, { atoms: b }: GeometryView): boolean {
  const isInPlace = (index: number): boolean =>
    a[index].position.every((coordinate, axis) => Math.abs(coordinate - b[index].position[axis]) < SAME_PLACE);
  return a.length === b.length && a.every(({ symbol }, index) => symbol === b[index].symbol && isInPlace(index));
}
