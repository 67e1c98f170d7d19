// AC0: the dynamic correlation of a state from its one- and two-body density matrices alone, by the adiabatic
// connection to first order (Pastorczak and Pernal, J. Chem. Theory Comput. 14, 3493 (2018)).
//
// With P = A + B and M = A − B, the modes of Dyall's Hamiltonian have UᵀPU = VᵀMV = ω and UᵀV = 1. Then
//   E = ¼ Σ_μν (UᵀGU)_μν (VᵀMV − UᵀPU)_μν / (ω_μ + ω_ν),
// with P and M of the whole Hamiltonian, and G the repulsion integrals that are not all active.
import { matrixFunction, symmetricEigen } from "../../numerics/eigen";
import { at, type Matrix, matrixOf, range, selectColumns, submatrix, zeros } from "../../numerics/matrix";
import { multiply, project } from "../../numerics/multiply";
import { tensorOf } from "../../numerics/tensor";
import type { Partition } from "../active-space/partition";
import type { Densities } from "../ci/densities";
import type { IntegralSource } from "../integrals/integral-source";
import { Curvature, type Pair } from "./curvature";
import { type NaturalBasis, naturalBasis, withCore } from "./natural-basis";

export interface Ac0 {
  readonly correction: number;
  /** Modes left out for leading down, as they do from a state that is not the lowest. */
  readonly unstableModes: number;
}

/** Pairs that Dyall's Hamiltonian couples, and its A ± B among them. */
interface Block {
  readonly pairs: readonly Pair[];
  readonly element: (sign: 1 | -1, first: Pair, second: Pair) => number;
}

interface Modes {
  readonly pairs: readonly Pair[];
  readonly frequencies: readonly number[];
  /** U and V, over the roots of the pairs' differences in occupation. */
  readonly real: Matrix;
  readonly imaginary: Matrix;
  readonly unstable: number;
}

/** Orbitals whose occupations differ by less than this make no excitation. */
const SAME_OCCUPATION = 1e-6;
const ZERO_MODE = 1e-7;

/**
 * The order matters where the orbitals are not stationary: A ± B is then not symmetric, and the energy takes each
 * element with its row in the later block. That is the convention of pyscf-ac0.
 */
function dyallBlocks(integrals: IntegralSource, basis: NaturalBasis): Block[] {
  const { coefficients, core, occupations, density, coreFock, fock } = basis;
  const active = range(core, core + occupations.length);
  const [cores, virtuals] = [range(0, core), range(core + active.length, coefficients.columns)];
  const orbitals = selectColumns(coefficients, active);
  const repulsion = tensorOf(integrals.transform(orbitals, orbitals, orbitals, orbitals), [...density.shape]);
  const inner = new Curvature({
    oneBody: submatrix(coreFock, active, active),
    coulomb: repulsion,
    exchange: repulsion,
    occupations,
    density,
  });
  const local = ([p, q]: Pair): Pair => [p - core, q - core];
  const level = (p: number): number => at(fock, p, p);
  const removing = (t: number, u: number, energy: number): number =>
    (t === u ? energy * occupations[t - core] : 0) - inner.fock(t - core, u - core);
  return [
    {
      pairs: active.flatMap((t) => range(core, t).map((u): Pair => [t, u])),
      element: (sign, a, b) => inner.element(sign, local(a), local(b)),
    },
    ...cores.map((i): Block => ({
      pairs: active.map((t) => [t, i]),
      element: (_, [t], [u]) => 2 * (at(fock, t, u) - (t === u ? level(i) : 0)) + removing(t, u, level(i)),
    })),
    ...virtuals.map((a): Block => ({
      pairs: active.map((t) => [a, t]),
      element: (_, [, t], [, u]) => removing(t, u, level(a)),
    })),
    ...cores.flatMap((i) =>
      virtuals.map((a): Block => ({ pairs: [[a, i]], element: () => 2 * (level(a) - level(i)) })),
    ),
  ];
}

function modesOf(block: Block, difference: (pair: Pair) => number): Modes[] {
  const pairs = block.pairs.filter((pair) => difference(pair) > SAME_OCCUPATION);
  if (pairs.length === 0) return [];
  const scales = pairs.map((pair) => 1 / Math.sqrt(difference(pair)));
  // Only an eigenstate of the active space has a symmetric block, and a VQE state is none.
  const symmetric: Block["element"] = (sign, a, b) => (block.element(sign, a, b) + block.element(sign, b, a)) / 2;
  const [plus, minus] = ([1, -1] as const).map((sign) =>
    matrixOf(pairs.length, pairs.length, (k, l) => scales[k] * scales[l] * symmetric(sign, pairs[k], pairs[l])),
  );
  const root = matrixFunction(minus, (value) => Math.sqrt(Math.max(value, 0)));
  const { values, vectors } = symmetricEigen(project(plus, root));
  const kept = range(0, values.length).filter((mode) => values[mode] > ZERO_MODE);
  const frequencies = kept.map((mode) => Math.sqrt(values[mode]));
  const shapes = multiply(root, selectColumns(vectors, kept));
  const scaled = (matrix: Matrix, power: number): Matrix =>
    matrixOf(matrix.rows, matrix.columns, (k, mode) => scales[k] * at(matrix, k, mode) * frequencies[mode] ** power);
  const unstable = Math.max(
    ...[values, symmetricEigen(minus).values].map((all) => all.filter((value) => value < -1e-4).length),
  );
  return [
    { pairs, frequencies, real: scaled(shapes, -0.5), imaginary: scaled(multiply(plus, shapes), -1.5), unstable },
  ];
}

/** leftᵀ X right for a small X, where a kernel would cost more than it saves. */
function between(left: Matrix, element: (k: number, l: number) => number, right: Matrix): Matrix {
  const result = zeros(left.columns, right.columns);
  const row = new Float64Array(right.columns);
  for (let k = 0; k < left.rows; k++) {
    row.fill(0);
    for (let l = 0; l < right.rows; l++) {
      const value = element(k, l);
      for (let nu = 0; nu < row.length; nu++) row[nu] += value * at(right, l, nu);
    }
    for (let mu = 0; mu < left.columns; mu++) {
      for (let nu = 0; nu < row.length; nu++) result.data[mu * row.length + nu] += at(left, k, mu) * row[nu];
    }
  }
  return result;
}

export function ac0(integrals: IntegralSource, orbitals: Matrix, partition: Partition, densities: Densities): Ac0 {
  const basis = naturalBasis(integrals, orbitals, partition, densities);
  const { coefficients: all, core } = basis;
  const occupations = [...new Array<number>(core).fill(2), ...basis.occupations];
  const [size, count] = [all.columns, occupations.length];
  const occupied = selectColumns(all, range(0, count));
  const exchange = integrals.transform(all, occupied, all, occupied);
  const whole = new Curvature({
    oneBody: project(integrals.core, all),
    coulomb: tensorOf(integrals.transform(all, all, occupied, occupied), [size, size, count, count]),
    exchange: tensorOf(exchange, [size, count, size, count]),
    occupations,
    density: withCore(basis),
  });

  const difference = ([p, q]: Pair): number => occupations[q] - (p < count ? occupations[p] : 0);
  const repulsion = (a: Pair, b: Pair): number =>
    difference(a) * difference(b) * at(exchange, a[0] * count + a[1], b[0] * count + b[1]);
  const isActive = ({ pairs: [[p, q]] }: Modes): boolean => q >= core && p < count;
  const blocks = dyallBlocks(integrals, basis).flatMap((block) => modesOf(block, difference));
  let correction = 0;
  for (const [index, first] of blocks.entries()) {
    for (const second of isActive(first) ? [] : blocks.slice(0, index + 1)) {
      const coupling = between(first.real, (k, l) => repulsion(first.pairs[k], second.pairs[l]), second.real);
      const plus = between(first.real, (k, l) => whole.element(1, first.pairs[k], second.pairs[l]), second.real);
      const minus = between(
        first.imaginary,
        (k, l) => whole.element(-1, first.pairs[k], second.pairs[l]),
        second.imaginary,
      );
      const share = first === second ? 0.25 : 0.5;
      for (let place = 0; place < coupling.data.length; place++) {
        const gap =
          first.frequencies[Math.floor(place / coupling.columns)] + second.frequencies[place % coupling.columns];
        correction += (share * coupling.data[place] * (minus.data[place] - plus.data[place])) / gap;
      }
    }
  }
  return { correction, unstableModes: blocks.reduce((sum, { unstable }) => sum + unstable, 0) };
}
