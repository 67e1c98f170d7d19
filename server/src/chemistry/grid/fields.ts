// Orbitals and densities on a box of points.
//
// A Cartesian Gaussian is a product X(x) Y(y) Z(z). On a plane of fixed x, the orbitals are therefore one matrix
// product, ψ[orbital, y; z] = Σ A[orbital, y; t] Z[t; z], where t runs over the primitives and their powers of z.
import { addScaled, at, type Matrix, range, selectColumns, zeros } from "../../numerics/matrix";
import { multiply } from "../../numerics/multiply";
import { type BasisSet, shellOffsets } from "../basis/basis-set";
import { cartesianPowers, componentMatrix, radialCoefficients } from "../basis/harmonics";
import { type Box, pointCount } from "./box";

/** A primitive is left out of a plane on which it stays below this. */
const NEGLIGIBLE = 1e-10;

interface Monomial {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Its weight in each orbital. */
  readonly weights: Float64Array;
}

interface Term {
  readonly z: Float64Array;
  readonly monomials: readonly Monomial[];
  /** A bound on its size on each plane. */
  readonly bounds: Float64Array;
}

const largest = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

function termsOf(basis: BasisSet, orbitals: Matrix, { origin, spacing, shape }: Box): Term[] {
  const offsets = shellOffsets(basis);
  return basis.shells.flatMap((shell, index) => {
    const l = shell.angularMomentum;
    const [components, radial, powers] = [
      componentMatrix(l, basis.cartesian),
      radialCoefficients(shell),
      cartesianPowers(l),
    ];
    const weightsOf = (primitive: number, monomial: number): Float64Array => {
      const weights = new Float64Array(orbitals.columns);
      for (const [contracted, row] of radial.entries()) {
        for (let component = 0; component < components.rows; component++) {
          const start = (offsets[index] + contracted * components.rows + component) * orbitals.columns;
          addScaled(weights, row[primitive] * at(components, component, monomial), orbitals.data.subarray(start));
        }
      }
      return weights;
    };
    return shell.exponents.flatMap((exponent, primitive) => {
      const [xs, ys, zs] = [0, 1, 2].map((axis) => {
        const distances = Float64Array.from(
          { length: shape[axis] },
          (_, k) => origin[axis] + k * spacing - shell.center[axis],
        );
        return range(0, l + 1).map((power) => distances.map((d) => d ** power * Math.exp(-exponent * d * d)));
      });
      return zs.map((z, zPower): Term => {
        const monomials = powers.flatMap(([a, b, c], monomial) =>
          c === zPower ? [{ x: xs[a], y: ys[b], weights: weightsOf(primitive, monomial) }] : [],
        );
        const bounds = new Float64Array(shape[0]);
        for (const { x, y, weights } of monomials)
          addScaled(bounds, largest(y) * largest(z) * largest(weights), x.map(Math.abs));
        return { z, monomials, bounds };
      });
    });
  });
}

/** Calls `use` for each plane, with one run of y × z values for each orbital. */
function eachPlane(
  basis: BasisSet,
  orbitals: Matrix,
  box: Box,
  use: (plane: number, values: Float64Array) => void,
): void {
  const [planes, width, depth] = box.shape;
  const all = termsOf(basis, orbitals, box);
  for (let plane = 0; plane < planes; plane++) {
    const terms = all.filter(({ bounds }) => bounds[plane] > NEGLIGIBLE);
    const [across, along] = [zeros(terms.length, orbitals.columns * width), zeros(terms.length, depth)];
    for (const [t, { z, monomials }] of terms.entries()) {
      along.data.set(z, t * depth);
      for (const { x, y, weights } of monomials) {
        for (let orbital = 0; orbital < weights.length; orbital++) {
          const factor = x[plane] * weights[orbital];
          const start = t * across.columns + orbital * width;
          for (let j = 0; j < width; j++) across.data[start + j] += factor * y[j];
        }
      }
    }
    use(plane, multiply(across, along, { transposeLeft: true }).data);
  }
}

/** One column of `orbitals`. */
export function orbitalOnBox(basis: BasisSet, orbitals: Matrix, orbital: number, box: Box): Float64Array {
  const field = new Float64Array(pointCount(box));
  eachPlane(basis, selectColumns(orbitals, [orbital]), box, (plane, values) =>
    field.set(values, plane * values.length),
  );
  return field;
}

/** Σ weight_p |ψ_p|². Negative weights give a difference of densities. */
export function densityOnBox(basis: BasisSet, orbitals: Matrix, weights: readonly number[], box: Box): Float64Array {
  const field = new Float64Array(pointCount(box));
  const kept = range(0, weights.length).filter((orbital) => Math.abs(weights[orbital]) > 1e-9);
  if (kept.length === 0) return field;
  const size = box.shape[1] * box.shape[2];
  eachPlane(basis, selectColumns(orbitals, kept), box, (plane, values) => {
    for (const [k, orbital] of kept.entries()) {
      const weight = weights[orbital];
      for (let i = 0; i < size; i++) field[plane * size + i] += weight * values[k * size + i] * values[k * size + i];
    }
  });
  return field;
}
