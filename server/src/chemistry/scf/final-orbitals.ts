// From a converged state to the orbitals that later stages use, with every arbitrary choice fixed by a rule.
import { at, combine, diagonal, dot, type Matrix, matrixOf, range } from "../../numerics/matrix";
import { multiply, project } from "../../numerics/multiply";
import type { OrbitalSet } from "../orbital-set";
import { type MolecularScf, type ScfState, spinAverage } from "./hartree-fock";
import type { MeanField } from "./mean-field";
import {
  degenerateSets,
  diagonalizeBetween,
  diagonalizeByIrrep,
  diagonalizeWithin,
  join,
  type Orbitals,
  pick,
} from "./spin-orbitals";

/** Natural orbitals this far from full or empty are kept as they are (Pulay and Hamilton, J. Chem. Phys. 88, 4926, 1988). */
const FRACTIONAL = 0.02;

/** Degenerate orbitals of one irrep and occupation are turned to diagonalise a weight that grows along the basis. */
function untangled(orbitals: Orbitals, occupations: readonly number[]): Orbitals {
  const size = orbitals.coefficients.rows;
  const weight = matrixOf(size, size, (i, j) => (i === j ? Math.sqrt(i + 1) : 0));
  // The large factor parts orbitals that share an energy but not an occupation.
  const sets = degenerateSets(orbitals.energies.map((energy, index) => energy - 10 * occupations[index]));
  return join(
    sets.map((set) => {
      const members = pick(orbitals, set);
      if (new Set(members.irreps).size === set.length) return members;
      const turned = diagonalizeWithin(members, weight);
      const byIrrep = range(0, set.length).sort((a, b) => turned.irreps[a] - turned.irreps[b]);
      return { ...pick(turned, byIrrep), energies: members.energies };
    }),
  );
}

/** Positive overlap with the same orbital of a nearby geometry; failing that, a positive first large coefficient. */
export function withFixedSigns(coefficients: Matrix, overlap: Matrix, nearby?: OrbitalSet): Matrix {
  const { rows, columns } = coefficients;
  const likeness = nearby ? diagonal(project(overlap, nearby.coefficients, coefficients)) : [];
  const signs = range(0, columns).map((j) => {
    if (Math.abs(likeness[j]) > 0.3) return Math.sign(likeness[j]);
    const column = range(0, rows).map((i) => at(coefficients, i, j));
    const largest = Math.max(...column.map(Math.abs));
    return Math.sign(column.find((value) => Math.abs(value) > 0.77 * largest)!);
  });
  return matrixOf(rows, columns, (i, j) => signs[j] * at(coefficients, i, j));
}

function finished(
  problem: MolecularScf,
  orbitals: Orbitals,
  occupations: readonly number[],
  nearby?: OrbitalSet,
): OrbitalSet {
  const inBasis = { ...orbitals, coefficients: multiply(problem.space.vectors, orbitals.coefficients) };
  const { coefficients, energies, irreps } = untangled(inBasis, occupations);
  const sameSize = nearby?.energies.length === energies.length;
  return {
    coefficients: withFixedSigns(coefficients, problem.integrals.overlap, sameSize ? nearby : undefined),
    energies,
    occupations,
    symmetry: { ...problem.space.symmetry, irreps },
  };
}

/** The natural orbitals of UHF. Those that are all but full, singly occupied or empty are made canonical among themselves. */
function naturalOrbitals({ space, spins }: MolecularScf, { densities, focks }: ScfState): [Orbitals, number[]] {
  const total = combine([2, spinAverage(densities)]);
  const natural = diagonalizeByIrrep(combine([-1, total]), space.symmetry.irreps);
  // Fractional occupations come in pairs, 1 ± x, either side of the unpaired electrons.
  const closed = natural.energies.slice(0, spins.beta).filter((value) => -value > 2 - FRACTIONAL).length;
  const fractional = degenerateSets(natural.energies, 1e-5).map(([first]) => first);
  const empty = spins.alpha + spins.beta - closed;
  const boundaries = new Set([
    closed,
    spins.beta,
    spins.alpha,
    empty,
    ...fractional.filter((p) => p > closed && p < empty),
  ]);
  const orbitals = diagonalizeBetween(
    natural,
    [...boundaries].sort((a, b) => a - b),
    spinAverage(focks),
  );
  return [orbitals, diagonal(project(total, orbitals.coefficients))];
}

/** The state must be canonical. */
export function finalOrbitals(
  problem: MolecularScf,
  state: ScfState,
  nearby?: MeanField,
): Pick<MeanField, "orbitals" | "unrestricted" | "spinSquared"> {
  const { alpha, beta } = problem.spins;
  const filled = (...counts: number[]): number[] =>
    state.determinant[0].irreps.map((_, p) => counts.filter((count) => p < count).length);
  const spin = (alpha - beta) / 2;
  if (problem.method !== "uhf") {
    const orbitals = finished(problem, state.determinant[0], filled(alpha, beta), nearby?.orbitals);
    return { orbitals, spinSquared: spin * (spin + 1) };
  }
  return {
    orbitals: finished(problem, ...naturalOrbitals(problem, state), nearby?.orbitals),
    unrestricted: {
      alpha: finished(problem, state.determinant[0], filled(alpha), nearby?.unrestricted?.alpha),
      beta: finished(problem, state.determinant[1], filled(beta), nearby?.unrestricted?.beta),
    },
    // ⟨S²⟩ = S(S + 1) + Nβ − tr Dα Dβ
    spinSquared: spin * (spin + 1) + Math.max(0, beta - dot(state.densities[0].data, state.densities[1].data)),
  };
}
