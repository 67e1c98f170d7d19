import { DEBYE_PER_ATOMIC_UNIT } from "../../protocol/units";
import { combine, type Matrix, selectColumns } from "../../numerics/matrix";
import { expand, multiply } from "../../numerics/multiply";
import { dipoleMatrices } from "../integrals/one-electron";
import type { OrbitalSet } from "../orbital-set";
import { dipoleMoment } from "../properties/moments";
import type { ElectronicSystem } from "../system";
import type { Partition } from "./partition";

/** For each one-body density of the active orbitals, the dipole of nuclei, core and active electrons, in debye. */
export function stateDipoles(
  system: ElectronicSystem,
  { coefficients }: OrbitalSet,
  partition: Partition,
  densities: readonly Matrix[],
): number[][] {
  const operators = dipoleMatrices(system.basis);
  const [core, active] = [partition.core, partition.active].map((block) => selectColumns(coefficients, block));
  const frozen = multiply(core, core, { transposeRight: true, factor: 2 });
  return densities.map((density) =>
    dipoleMoment(system, combine([1, frozen], [1, expand(density, active)]), operators).map(
      (part) => part * DEBYE_PER_ATOMIC_UNIT,
    ),
  );
}
