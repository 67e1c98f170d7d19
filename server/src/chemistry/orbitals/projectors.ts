// How much of an orbital lies in chosen atomic orbitals of a minimal basis.
import { matrixFunction } from "../../numerics/eigen";
import { combine, type Matrix, range, selectColumns, submatrix } from "../../numerics/matrix";
import { expand } from "../../numerics/multiply";
import { type BasisSet, functionCount } from "../basis/basis-set";
import { overlapMatrix } from "../integrals/one-electron";
import type { ElectronicSystem } from "../system";
import { ownAtoms, valenceBasis } from "../active-space/shells";
import { diagonalized, semicanonical } from "./rotate";
import { shellsOf, type StartingPoint } from "./starting-point";

/** The projector onto some functions of another basis, between the functions of this one: S₁₂ S₂₂⁻¹ S₂₁. */
export function atomicProjector(basis: BasisSet, minimal: BasisSet, functions: readonly number[]): Matrix {
  const cross = selectColumns(overlapMatrix(basis, minimal), functions);
  const own = submatrix(overlapMatrix(minimal), functions, functions);
  return expand(
    matrixFunction(own, (value) => (value > 1e-9 ? 1 / value : 0)),
    cross,
  );
}

/**
 * Puts first among the empty orbitals those that a minimal basis would have, the antibonding ones, which a large
 * basis otherwise spreads over many diffuse orbitals. `end` is one past the last of them.
 */
export function withValenceVirtuals(
  start: StartingPoint,
  system: ElectronicSystem,
): { start: StartingPoint; end: number } {
  const minimal = valenceBasis(ownAtoms(system));
  const size = start.orbitals.energies.length;
  const end = Math.max(start.alpha, Math.min(size, functionCount(minimal)));
  if (end === size || end === start.alpha) return { start, end };
  const projector = atomicProjector(system.basis, minimal, range(0, functionCount(minimal)));
  const sorted = diagonalized(start, [shellsOf(start).empty], combine([-1, projector]));
  return { start: semicanonical(sorted, [range(start.alpha, end), range(end, size)]), end };
}
