// A worker's orbitals: any orthonormal set with the span of the SCF's.
import type { OrbitalSet } from "../../../chemistry/orbital-set";
import { replaced } from "../../../chemistry/orbitals/rotate";
import { fromMeanField, totalDensity } from "../../../chemistry/orbitals/starting-point";
import { at, diagonal, type Matrix, matrixOf, range } from "../../../numerics/matrix";
import { multiply, project } from "../../../numerics/multiply";
import type { RunContext } from "../../../stages/framework/contexts";
import { runnerProblem } from "../../faults";
import { type Answer, unusable } from "../role";
import { readOrbitals } from "./coefficients";

/** A weight this small is rounding. Taking it away leaves the orbitals orthonormal to as much. */
const NEGLIGIBLE_WEIGHT = 1e-10;

/** Each column's irrep, if it lies in the rows of one. */
function irrepsOf(rotation: Matrix, ofRows: readonly number[]): number[] | undefined {
  const irreps = range(0, rotation.columns).map((p) => {
    const weights = new Array<number>(8).fill(0);
    ofRows.forEach((irrep, q) => (weights[irrep] += at(rotation, q, p) ** 2));
    return weights.findIndex((weight) => weight > 1 - NEGLIGIBLE_WEIGHT);
  });
  return irreps.includes(-1) ? undefined : irreps;
}

export function adoptedOrbitals({ port }: Answer, context: RunContext): OrbitalSet {
  const scf = context.product("scf");
  const start = fromMeanField(scf, context.memoryBytes);
  const { coefficients: canonical, symmetry } = scf.orbitals;
  const size = canonical.columns;
  const given = readOrbitals(port, "coefficients", start.overlap, [size, size]);
  const rotation = project(start.overlap, canonical, given);
  if (
    diagonal(multiply(rotation, rotation, { transposeLeft: true })).some((norm) => norm < 1 - NEGLIGIBLE_WEIGHT * 100)
  ) {
    unusable('Its orbitals are not combinations of those in the "coefficients" port.');
  }
  const irreps = irrepsOf(rotation, symmetry.irreps);
  const pure = matrixOf(size, size, (q, p) => (!irreps || irreps[p] === symmetry.irreps[q] ? at(rotation, q, p) : 0));
  const { orbitals } = replaced(start, range(0, size), multiply(canonical, pure), irreps);

  const populations = diagonal(project(totalDensity(scf), multiply(start.overlap, orbitals.coefficients)));
  const occupations = populations.map((value) => Math.max(0, Number(value.toFixed(8))));
  const filled = range(0, size).map((p) => Number(p < start.alpha) + Number(p < start.beta));
  const moved = filled.reduce((sum, count, p) => sum + Math.abs(count - populations[p]), 0) / 2;
  if (moved > 0.9 + scf.orbitals.occupations.slice(start.alpha).reduce((sum, value) => sum + value, 0)) {
    const message =
      `The worker's first orbitals are not the occupied ones: ${moved.toFixed(1)} electrons of the SCF lie elsewhere. ` +
      "Freezing or dropping some may put the energy far above Hartree-Fock. Give the fullest orbitals first.";
    context.warn(runnerProblem("worker-doubtful", message));
  }
  return { ...orbitals, occupations };
}
