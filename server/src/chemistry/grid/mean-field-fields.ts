import { joinColumns } from "../../numerics/matrix";
import type { Field } from "../../protocol/geometry-view";
import type { OrbitalSet } from "../orbital-set";
import type { MeanField } from "../scf/mean-field";
import type { Box } from "./box";
import { densityOnBox, orbitalOnBox } from "./fields";

/** An orbital (from 1) or the density of `orbitals`, with their occupations; or the mean field's own spin density. */
export function fieldOnBox(field: Field, meanField: MeanField, orbitals: OrbitalSet, box: Box): Float64Array {
  const { basis } = meanField.system;
  if (field.kind === "orbital") return orbitalOnBox(basis, orbitals.coefficients, field.index - 1, box);
  if (field.kind === "density") return densityOnBox(basis, orbitals.coefficients, orbitals.occupations, box);
  if (!meanField.unrestricted) {
    const { coefficients, occupations } = meanField.orbitals;
    return densityOnBox(
      basis,
      coefficients,
      occupations.map((occupation) => Number(occupation === 1)),
      box,
    );
  }
  const { alpha, beta } = meanField.unrestricted;
  const weights = [...alpha.occupations, ...beta.occupations.map((occupation) => -occupation)];
  return densityOnBox(basis, joinColumns([alpha.coefficients, beta.coefficients]), weights, box);
}
