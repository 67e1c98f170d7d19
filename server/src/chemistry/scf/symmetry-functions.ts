// Combinations of basis functions that each belong to one irrep, in whatever frame the atoms were given.
import { matrixFunction } from "../../numerics/eigen";
import { at, fromRows, type Matrix, norm, range, transpose } from "../../numerics/matrix";
import { expand, multiply } from "../../numerics/multiply";
import { type BasisSet, shellOffsets } from "../basis/basis-set";
import { cartesianPowers, componentMatrix, monomialIndex, monomialOverlap, type Powers } from "../basis/harmonics";
import type { Vector3 } from "../geometry/molecule";
import type { Matrix3 } from "../geometry/vectors";
import type { AbelianSymmetry } from "../symmetry/abelian";

/** A homogeneous polynomial times the linear form direction · r. */
function timesLinear(polynomial: readonly number[], degree: number, direction: Vector3): number[] {
  const product = cartesianPowers(degree + 1).map(() => 0);
  for (const [index, [a, b, c]] of cartesianPowers(degree).entries()) {
    product[monomialIndex([a + 1, b, c])] += polynomial[index] * direction[0];
    product[monomialIndex([a, b + 1, c])] += polynomial[index] * direction[1];
    product[monomialIndex([a, b, c + 1])] += polynomial[index] * direction[2];
  }
  return product;
}

function monomialInFrame(powers: Powers, axes: Matrix3): number[] {
  const directions = axes.flatMap((axis, index) => new Array<Vector3>(powers[index]).fill(axis));
  return directions.reduce((polynomial, direction, degree) => timesLinear(polynomial, degree, direction), [1]);
}

/** Row m expands component m of the symmetry frame in the components of the given frame. */
function componentRotation(l: number, cartesian: boolean, axes: Matrix3): Matrix {
  const components = componentMatrix(l, cartesian);
  const rotated = multiply(components, fromRows(cartesianPowers(l).map((powers) => monomialInFrame(powers, axes))));
  const inverseOverlap = matrixFunction(expand(monomialOverlap(l), components), (value) => 1 / value);
  return multiply(expand(monomialOverlap(l), rotated, components), inverseOverlap);
}

/** The sign that component m takes when the axes take these signs. */
function componentSign(l: number, cartesian: boolean, m: number, signs: Vector3): number {
  const components = componentMatrix(l, cartesian);
  const powers = cartesianPowers(l).find((_, monomial) => at(components, m, monomial) !== 0)!;
  return signs[0] ** powers[0] * signs[1] ** powers[1] * signs[2] ** powers[2];
}

/** For each irrep, its combinations as columns. Atoms that symmetry exchanges have the same shells. */
export function symmetryFunctions(basis: BasisSet, { axes, operations, characters }: AbelianSymmetry): Matrix[] {
  const { shells, cartesian } = basis;
  const offsets = shellOffsets(basis);
  const size = offsets[shells.length];
  const atomStarts: number[] = [];
  for (const [index, { atom }] of shells.entries()) atomStarts[atom] ??= offsets[index];
  const rotations: Matrix[] = [];

  const byIrrep = characters.map((): Float64Array[] => []);
  for (const [index, { atom, angularMomentum: l, coefficients }] of shells.entries()) {
    if (operations.some(({ permutation }) => permutation[atom] < atom)) continue;
    const rotation = (rotations[l] ??= componentRotation(l, cartesian, axes));
    for (const m of range(0, rotation.rows)) {
      const signs = operations.map((operation) => componentSign(l, cartesian, m, operation.signs));
      for (const [irrep, character] of characters.entries()) {
        // The projector Σ χ(g) g, as a weight on each image of the atom.
        const weights = new Map<number, number>();
        for (const [g, { permutation }] of operations.entries()) {
          weights.set(permutation[atom], (weights.get(permutation[atom]) ?? 0) + character[g] * signs[g]);
        }
        if (weights.get(atom) === 0) continue;
        const scale = 1 / norm(Float64Array.from(weights.values()));
        for (const contracted of range(0, coefficients.length)) {
          const vector = new Float64Array(size);
          for (const [image, weight] of weights) {
            const start = atomStarts[image] + offsets[index] - atomStarts[atom] + contracted * rotation.rows;
            for (let n = 0; n < rotation.rows; n++) vector[start + n] = scale * weight * at(rotation, m, n);
          }
          byIrrep[irrep].push(vector);
        }
      }
    }
  }
  return byIrrep.map((vectors) => ({ ...transpose(fromRows(vectors)), rows: size }));
}
