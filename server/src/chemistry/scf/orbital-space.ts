import { matrixFunction, symmetricEigen } from "../../numerics/eigen";
import {
  at,
  combine,
  identity,
  joinColumns,
  largestMagnitude,
  type Matrix,
  matrixOf,
  range,
} from "../../numerics/matrix";
import { multiply, project } from "../../numerics/multiply";
import { noSymmetry, type OrbitalSymmetry } from "../orbital-set";
import { findAbelianSymmetry } from "../symmetry/abelian";
import { sitesOf } from "../symmetry/point-group";
import type { ElectronicSystem } from "../system";
import { symmetryFunctions } from "./symmetry-functions";

/** Combinations of basis functions with a smaller overlap eigenvalue are dropped, as PySCF drops them. */
export const DEPENDENCE_THRESHOLD = 1e-6;

/** An environment with more charges than this is taken to have no symmetry. */
const MOST_SYMMETRIC_CHARGES = 200;

/** Functions of different irreps may overlap this much, where the geometry is symmetric only to its last digit. */
const LARGEST_LEAK = 1e-4;

/** Orthonormal functions that span the basis, less what is nearly dependent. The SCF works in them. */
export interface OrbitalSpace {
  readonly vectors: Matrix;
  readonly symmetry: OrbitalSymmetry;
}

/** Canonical orthogonalisation: U s^(−½) over the eigenvalues s that are large enough. */
function orthonormalized(functions: Matrix, overlap: Matrix): Matrix {
  const { values, vectors } = symmetricEigen(project(overlap, functions));
  const kept = range(0, values.length).filter((index) => values[index] > DEPENDENCE_THRESHOLD);
  const scaled = matrixOf(values.length, kept.length, (i, j) => at(vectors, i, kept[j]) / Math.sqrt(values[kept[j]]));
  return multiply(functions, scaled);
}

function symmetricSpace(
  { molecule, basis, pointCharges }: ElectronicSystem,
  overlap: Matrix,
): OrbitalSpace | undefined {
  if (pointCharges.length > MOST_SYMMETRIC_CHARGES) return undefined;
  const charges = pointCharges.map(({ charge, position }) => ({ position, kind: `charge ${charge}` }));
  const group = findAbelianSymmetry([...sitesOf(molecule.atoms), ...charges]);
  if (group.operations.length === 1) return undefined;

  const blocks = symmetryFunctions(basis, group).map((functions) => orthonormalized(functions, overlap));
  const irreps = blocks.flatMap((block, irrep) => new Array<number>(block.columns).fill(irrep));
  const symmetry = { group: group.group, names: group.irreps, irreps };
  const vectors = joinColumns(blocks);
  const metric = project(overlap, vectors);
  const leak = largestMagnitude(combine([1, metric], [-1, identity(metric.rows)]).data);
  if (leak > LARGEST_LEAK) return undefined;
  if (leak < 1e-12) return { vectors, symmetry };
  return {
    vectors: multiply(
      vectors,
      matrixFunction(metric, (value) => value ** -0.5),
    ),
    symmetry,
  };
}

export function orbitalSpace(system: ElectronicSystem, overlap: Matrix, useSymmetry: boolean): OrbitalSpace {
  const symmetric = useSymmetry ? symmetricSpace(system, overlap) : undefined;
  if (symmetric) return symmetric;
  const vectors = orthonormalized(identity(overlap.rows), overlap);
  return { vectors, symmetry: noSymmetry(vectors.columns) };
}
