import { elementSymbol } from "../../chemistry/geometry/elements";
import type { OrbitalSet } from "../../chemistry/orbital-set";
import type { Exhibit, FactsExhibit, TableExhibit } from "../../protocol/exhibits";
import type { ScfSection } from "../../protocol/sections/mean-field";
import { ANGSTROM_PER_BOHR, DEBYE_PER_ATOMIC_UNIT, EV_PER_HARTREE } from "../../protocol/units";
import type { Presentation } from "../framework/stage";
import type { ScfProduct } from "./product";

const STABILITY = { stable: "a minimum", unstable: "a saddle point", unchecked: "not checked" };

const irrepNames = ({ symmetry }: OrbitalSet): string[] => symmetry.irreps.map((irrep) => symmetry.names[irrep]);

function sectionOf({
  method,
  energy,
  iterations,
  stability,
  spinSquared,
  orbitals,
  properties,
}: ScfProduct): ScfSection {
  const dipole = properties.dipole.map((component) => component * DEBYE_PER_ATOMIC_UNIT);
  return {
    method,
    energy,
    converged: true,
    iterations,
    stability,
    dipole: Math.hypot(...dipole),
    dipole_vector: dipole,
    second_moments: properties.secondMoments.map((moment) => moment * DEBYE_PER_ATOMIC_UNIT * ANGSTROM_PER_BOHR),
    spin_squared: spinSquared,
    mulliken_charges: [...properties.mullikenCharges],
    lowdin_charges: [...properties.lowdinCharges],
    symmetry: orbitals.symmetry.group,
    orbital_energies: [...orbitals.energies],
    orbital_irreps: irrepNames(orbitals),
  };
}

function frontierGap({ orbitals, unrestricted }: ScfProduct): number {
  const sets = unrestricted ? [unrestricted.alpha, unrestricted.beta] : [orbitals];
  const levels = (filled: boolean): number[] =>
    sets.flatMap(({ energies, occupations }) => energies.filter((_, p) => occupations[p] > 0 === filled));
  return Math.min(...levels(false)) - Math.max(...levels(true));
}

function summary(product: ScfProduct, section: ScfSection): FactsExhibit {
  const gap = frontierGap(product) * EV_PER_HARTREE;
  const { fittingBasis } = product.system;
  return {
    kind: "facts",
    title: `${product.method.toUpperCase()} solution`,
    folded: true,
    facts: [
      { label: "Energy", value: section.energy, unit: "Ha", decimals: 8 },
      { label: "Dipole moment", value: section.dipole, unit: "D", decimals: 4 },
      { label: "⟨S²⟩", value: section.spin_squared, decimals: 4 },
      ...(Number.isFinite(gap) ? [{ label: "HOMO-LUMO gap", value: gap, unit: "eV", decimals: 2 }] : []),
      { label: "Orbital symmetry", value: section.symmetry },
      { label: "Stability", value: STABILITY[section.stability] },
      { label: "Iterations", value: section.iterations },
      { label: "Integrals", value: fittingBasis ? `fitted in ${fittingBasis.name}` : "exact" },
    ],
  };
}

function charges({ system, method, properties }: ScfProduct): TableExhibit {
  const openShell = method !== "rhf";
  return {
    kind: "table",
    title: "Atomic charges",
    folded: true,
    columns: ["Atom", "Mulliken", "Löwdin", ...(openShell ? ["Spin (Mulliken)"] : [])].map((heading) => ({
      heading,
      decimals: 4,
    })),
    rows: system.molecule.atoms.map((atom, index) => [
      `${elementSymbol(atom.atomicNumber)}${index + 1}${atom.ghost ? " (ghost)" : ""}`,
      properties.mullikenCharges[index],
      properties.lowdinCharges[index],
      ...(openShell ? [properties.spinPopulations[index]] : []),
    ]),
  };
}

function moments({ dipole_vector: dipole, second_moments: [xx, xy, xz, yy, yz, zz] }: ScfSection): TableExhibit {
  return {
    kind: "table",
    title: "Dipole and second moments",
    note: "Of nuclei and electrons, about the origin of the coordinates.",
    folded: true,
    columns: ["Moment", "x", "y", "z"].map((heading) => ({ heading, decimals: 4 })),
    rows: [
      ["Dipole (D)", ...dipole],
      ["x· (D Å)", xx, xy, xz],
      ["y· (D Å)", xy, yy, yz],
      ["z· (D Å)", xz, yz, zz],
    ],
  };
}

function spinOrbitals(alpha: OrbitalSet, beta: OrbitalSet): TableExhibit {
  const [alphaIrreps, betaIrreps] = [irrepNames(alpha), irrepNames(beta)];
  return {
    kind: "table",
    title: "Alpha and beta orbitals",
    folded: true,
    columns: [
      { heading: "Orbital" },
      ...["α", "β"].flatMap((spin) => [
        { heading: `${spin} energy`, unit: "Ha", decimals: 5 },
        { heading: `${spin} irrep` },
      ]),
      { heading: "Holds" },
    ],
    rows: alpha.energies.map((energy, p) => {
      const holds = `${alpha.occupations[p] ? "α" : ""}${beta.occupations[p] ? "β" : ""}`;
      return [p + 1, energy, alphaIrreps[p], beta.energies[p], betaIrreps[p], holds];
    }),
  };
}

function exhibitsOf(product: ScfProduct, section: ScfSection): Exhibit[] {
  const { orbitals, unrestricted } = product;
  const levels = orbitals.energies.map((energy, p) => {
    return {
      index: p + 1,
      energy,
      occupation: orbitals.occupations[p],
      irrep: section.orbital_irreps[p],
      active: false,
    };
  });
  return [
    { kind: "levels", title: unrestricted ? "Natural orbitals of UHF" : "Orbital levels", levels },
    summary(product, section),
    charges(product),
    moments(section),
    ...(unrestricted ? [spinOrbitals(unrestricted.alpha, unrestricted.beta)] : []),
  ];
}

export function presentScf(product: ScfProduct): Presentation {
  const section = sectionOf(product);
  return {
    headline: `${product.method.toUpperCase()} ${product.energy.toFixed(8)} Ha`,
    sections: { scf: section },
    exhibits: () => exhibitsOf(product, section),
  };
}
