import { type Hamiltonian, pairIndex } from "../../chemistry/hamiltonian";
import { at } from "../../numerics/matrix";

const NEGLIGIBLE = 1e-14;

/** Molpro's irreps in its order, which most readers expect. */
const MOLPRO_IRREPS: Readonly<Record<string, readonly string[]>> = {
  D2h: ["Ag", "B3u", "B2u", "B1g", "B1u", "B2g", "B3g", "Au"],
  D2: ["A", "B3", "B2", "B1"],
  C2v: ["A1", "B1", "B2", "A2"],
  C2h: ["Ag", "Au", "Bu", "Bg"],
};

function integralLine(value: number, ...orbitals: number[]): string {
  return `${value.toExponential(16).padStart(24)}${orbitals.map((orbital) => String(orbital).padStart(4)).join("")}\n`;
}

/** ORBSYM counts from 1, and ISYM is the irrep of the reference determinant. */
export function fcidumpText({ orbitals, alpha, beta, coreEnergy, oneBody, twoBody, symmetry }: Hamiltonian): string {
  const label = (irrep: number): number => 1 + (MOLPRO_IRREPS[symmetry.group]?.indexOf(symmetry.names[irrep]) ?? irrep);
  const state = symmetry.irreps.slice(beta, alpha).reduce((product, irrep) => product ^ irrep, 0);
  const parts = [
    ` &FCI NORB=${orbitals},NELEC=${alpha + beta},MS2=${alpha - beta},\n`,
    `  ORBSYM=${symmetry.irreps.map(label).join(",")},\n  ISYM=${label(state)},\n &END\n`,
  ];
  const pairs = symmetry.irreps.flatMap((_, p) => symmetry.irreps.slice(0, p + 1).map((_, q) => [p, q]));
  for (const [row, [p, q]] of pairs.entries()) {
    const lines = pairs.slice(0, row + 1).map(([r, s]) => {
      const value = at(twoBody, row, pairIndex(r, s));
      return Math.abs(value) > NEGLIGIBLE ? integralLine(value, p + 1, q + 1, r + 1, s + 1) : "";
    });
    parts.push(lines.join(""));
  }
  for (const [p, q] of pairs) {
    if (p === q || Math.abs(at(oneBody, p, q)) > NEGLIGIBLE)
      parts.push(integralLine(at(oneBody, p, q), p + 1, q + 1, 0, 0));
  }
  return [...parts, integralLine(coreEnergy, 0, 0, 0, 0)].join("");
}
