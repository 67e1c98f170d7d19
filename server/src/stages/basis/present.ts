import { type BasisSet, functionCount, type Shell } from "../../chemistry/basis/basis-set";
import { SHELL_LETTERS } from "../../chemistry/basis/labels";
import { elementSymbol } from "../../chemistry/geometry/elements";
import type { Atom } from "../../chemistry/geometry/molecule";
import type { Exhibit } from "../../protocol/exhibits";
import { counted } from "../../support/quantities";
import type { Presentation } from "../framework/stage";

/** `9s4p1d`. */
function composition(shells: readonly Shell[], size: (shell: Shell) => number): string {
  const counts = [...SHELL_LETTERS].map(() => 0);
  for (const shell of shells) counts[shell.angularMomentum] += size(shell);
  return counts.map((count, l) => (count > 0 ? `${count}${SHELL_LETTERS[l]}` : "")).join("");
}

function contractionTable(basis: BasisSet, atoms: readonly Atom[]): Exhibit {
  const elements = [...new Set(atoms.map((atom) => atom.atomicNumber))];
  const rows = elements.map((atomicNumber) => {
    const first = atoms.findIndex((atom) => atom.atomicNumber === atomicNumber);
    const shells = basis.shells.filter((shell) => shell.atom === first);
    const [primitives, contracted] = [
      composition(shells, (shell) => shell.exponents.length),
      composition(shells, (shell) => shell.coefficients.length),
    ];
    const core = basis.corePotentials?.find(({ atom }) => atoms[atom].atomicNumber === atomicNumber);
    const count = atoms.filter((atom) => atom.atomicNumber === atomicNumber).length;
    return [
      elementSymbol(atomicNumber),
      `(${primitives}) → [${contracted}]`,
      count,
      functionCount({ ...basis, shells }),
      ...(basis.corePotentials ? [core?.electrons ?? null] : []),
    ];
  });
  return {
    kind: "table",
    title: `Basis set ${basis.name}`,
    note: basis.cartesian ? "Cartesian functions: six d, ten f." : "Spherical functions: five d, seven f.",
    folded: true,
    columns: [
      "Element",
      "Contraction",
      "Atoms",
      "Functions on each",
      ...(basis.corePotentials ? ["Electrons in the core potential"] : []),
    ].map((heading) => ({ heading })),
    rows,
  };
}

export function presentBasis(basis: BasisSet, atoms: readonly Atom[]): Presentation {
  const { name, cartesian } = basis;
  const functions = functionCount(basis);
  return {
    headline: `${name}, ${counted(functions, cartesian ? "Cartesian function" : "function")}`,
    sections: { basis: { name, functions, cartesian } },
    exhibits: () => [contractionTable(basis, atoms)],
  };
}
