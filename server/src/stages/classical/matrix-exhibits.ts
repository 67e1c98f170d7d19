// Entanglement, density matrices and the factorised Hamiltonian, folded away until wanted.
import type { Factorization } from "../../chemistry/active-space/factorization";
import type { Densities } from "../../chemistry/ci/densities";
import type { Entanglement } from "../../chemistry/ci/entanglement";
import { highestScoring } from "../../chemistry/ci/ranking";
import { at, type Matrix, range } from "../../numerics/matrix";
import type { Exhibit, TableExhibit } from "../../protocol/exhibits";
import type { ClassicalProduct } from "./product";

const SHOWN_ELEMENTS = 500;

function matrixTable(title: string, note: string, matrix: Matrix, numbers: readonly number[]): TableExhibit {
  return {
    kind: "table",
    ...{ title, note, folded: true },
    columns: [{ heading: "Orbital" }, ...numbers.map((number) => ({ heading: String(number), decimals: 4 }))],
    rows: numbers.map((number, p) => [number, ...numbers.map((_, q) => at(matrix, p, q))]),
  };
}

function entanglementExhibits(
  { entropies, mutualInformation, density }: Entanglement,
  numbers: readonly number[],
): Exhibit[] {
  const pairs = range(0, numbers.length)
    .flatMap((q) =>
      range(0, q).map((p) => [numbers[p], numbers[q], at(mutualInformation, p, q), entropies[p], entropies[q]]),
    )
    .sort((a, b) => b[2] - a[2]);
  return [
    {
      kind: "table",
      title: "Mutual information",
      note: "I = s₁ + s₂ − s₁₂, from the entropies of one and two orbitals. Orbitals with a large I belong in a space together.",
      folded: true,
      columns: [
        { heading: "Orbital 1" },
        { heading: "Orbital 2" },
        { heading: "I", decimals: 4, bars: true },
        { heading: "s₁", decimals: 4 },
        { heading: "s₂", decimals: 4 },
      ],
      rows: pairs.slice(0, SHOWN_ELEMENTS),
    },
    matrixTable("One-body density matrix", "γ(p, q) of the ground state, summed over spin.", density, numbers),
  ];
}

function twoBodyTable({ twoBody: { data } }: Densities, numbers: readonly number[]): TableExhibit {
  const n = numbers.length;
  const orbitalsOf = (index: number): number[] => [3, 2, 1, 0].map((power) => Math.floor(index / n ** power) % n);
  const largest = highestScoring(data.length, SHOWN_ELEMENTS, (index) => {
    const [p, q, r, s] = orbitalsOf(index);
    const images = [[r, s, p, q], [q, p, s, r], [s, r, q, p]]; // prettier-ignore
    const isFirst = images.every((image) => index <= image.reduce((place, orbital) => place * n + orbital));
    return isFirst && Math.abs(data[index]) > 1e-6 ? Math.abs(data[index]) : -Infinity;
  });
  return {
    kind: "table",
    title: "Two-body density matrix",
    note: "The largest distinct Γ(pq, rs), which multiply ½ (pq|rs). With density_matrices = true the result holds them all.",
    folded: true,
    columns: [...["p", "q", "r", "s"].map((heading) => ({ heading })), { heading: "Γ", decimals: 6 }],
    rows: largest.map((index) => [...orbitalsOf(index).map((p) => numbers[p]), data[index]]),
  };
}

function factorizationExhibits({ factors, oneNorm, oneBodyNorm, threshold, truncation }: Factorization): Exhibit[] {
  const hartree = { unit: "Ha", decimals: 4 };
  return [
    {
      kind: "facts",
      title: "Double factorisation",
      note: `The cost of qubitised phase estimation grows with the one-norm. Factors below ${threshold} Ha are dropped.`,
      folded: true,
      facts: [
        { label: "Rank", value: factors.length },
        { label: "Terms in all factors", value: factors.reduce((sum, { rank }) => sum + rank, 0) },
        { label: "One-norm λ", value: oneNorm, ...hartree },
        { label: "One-body part", value: oneBodyNorm, ...hartree },
        { label: "Two-body part", value: oneNorm - oneBodyNorm, ...hartree },
        { label: "Norm of the dropped factors", value: truncation, unit: "Ha", decimals: 8 },
      ],
    },
    {
      kind: "plot",
      title: "Factors of the two-electron integrals",
      folded: true,
      xLabel: "Factor",
      yLabel: "Size (Ha)",
      logarithmic: true,
      series: [
        {
          label: "Eigenvalue",
          style: "points",
          x: range(1, factors.length + 1),
          y: factors.map(({ eigenvalue }) => Math.abs(eigenvalue)),
        },
      ],
    },
  ];
}

export function matrixExhibits(
  { entanglement, densities, factorization }: ClassicalProduct,
  active: readonly number[],
): Exhibit[] {
  const numbers = active.map((p) => p + 1);
  return [
    ...(entanglement ? entanglementExhibits(entanglement, numbers) : []),
    ...(densities ? [twoBodyTable(densities, numbers)] : []),
    ...(factorization ? factorizationExhibits(factorization) : []),
  ];
}
