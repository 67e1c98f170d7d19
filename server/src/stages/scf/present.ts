import { elementSymbol } from "../../chemistry/geometry/elements";
import { spinCounts } from "../../chemistry/geometry/molecule";
import type { OrbitalSet } from "../../chemistry/orbital-set";
import type { MeanFieldProperties } from "../../chemistry/properties/mean-field-properties";
import { methodName } from "../../chemistry/scf/mean-field";
import type { Exhibit, FactsExhibit, TableExhibit } from "../../protocol/exhibits";
import type { ScfSection } from "../../protocol/sections/mean-field";
import { ANGSTROM_PER_BOHR, DEBYE_PER_ATOMIC_UNIT, EV_PER_HARTREE } from "../../protocol/units";
import type { Presentation } from "../framework/stage";
import type { ScfProduct } from "./product";

const STABILITY = { stable: "a minimum", unstable: "a saddle point", unchecked: "not checked" };

const irrepNames = ({ symmetry }: OrbitalSet): string[] => symmetry.irreps.map((irrep) => symmetry.names[irrep]);

function propertyFields(properties: MeanFieldProperties): Partial<ScfSection> {
  const dipole = properties.dipole.map((component) => component * DEBYE_PER_ATOMIC_UNIT);
  return {
    dipole: Math.hypot(...dipole),
    dipole_vector: dipole,
    second_moments: properties.secondMoments.map((moment) => moment * DEBYE_PER_ATOMIC_UNIT * ANGSTROM_PER_BOHR),
    mulliken_charges: [...properties.mullikenCharges],
    lowdin_charges: [...properties.lowdinCharges],
  };
}

function sectionOf(product: ScfProduct): ScfSection {
  const { functional, energy, iterations, stability, orbitals, properties, system, crystal } = product;
  const { alpha, beta } = spinCounts(system.molecule);
  return {
    method: methodName(product),
    functional,
    energy,
    converged: true,
    iterations,
    stability,
    spin_squared: product.spinSquared,
    ...(properties && propertyFields(properties)),
    solvent_energy: product.solventEnergy,
    dft_energy: product.dftEnergy,
    embedded_electrons: system.embedding && alpha + beta,
    kpoints: crystal && [...crystal.mesh],
    band_gap: crystal?.gap,
    symmetry: orbitals.symmetry.group,
    orbital_energies: [...orbitals.energies],
    orbital_irreps: irrepNames(orbitals),
  };
}

/** "RHF", "UKS (pbe0)". */
function titleOf(product: ScfProduct): string {
  return `${methodName(product).toUpperCase()}${product.functional === undefined ? "" : ` (${product.functional})`}`;
}

function frontierGap({ orbitals, unrestricted }: ScfProduct): number {
  const sets = unrestricted ? [unrestricted.alpha, unrestricted.beta] : [orbitals];
  const levels = (filled: boolean): number[] =>
    sets.flatMap(({ energies, occupations }) => energies.filter((_, p) => occupations[p] > 0 === filled));
  return Math.min(...levels(false)) - Math.max(...levels(true));
}

function summary(product: ScfProduct, section: ScfSection): FactsExhibit {
  const { system, crystal } = product;
  const gap = (crystal ? (crystal.gap ?? NaN) : frontierGap(product)) * EV_PER_HARTREE;
  const hartree = { unit: "Ha", decimals: 8 };
  const facts = [
    { label: crystal ? "Energy per cell" : "Energy", value: section.energy, ...hartree },
    { label: "Of which from the solvent", value: section.solvent_energy, ...hartree },
    { label: "DFT energy of the whole", value: section.dft_energy, ...hartree },
    { label: "Embedded electrons", value: section.embedded_electrons },
    { label: "k-points", value: section.kpoints?.join(" × ") },
    { label: "Dipole moment", value: section.dipole, unit: "D", decimals: 4 },
    { label: "⟨S²⟩", value: section.spin_squared, decimals: 4 },
    {
      label: crystal ? "Band gap" : "HOMO-LUMO gap",
      value: Number.isFinite(gap) ? gap : undefined,
      unit: "eV",
      decimals: 2,
    },
    { label: "Orbital symmetry", value: section.symmetry },
    { label: "Stability", value: STABILITY[section.stability] },
    { label: "Iterations", value: section.iterations },
    {
      label: "Integrals",
      value: system.fittingBasis ? `fitted in ${system.fittingBasis.name}` : crystal ? "fitted" : "exact",
    },
  ];
  return {
    kind: "facts",
    title: `${titleOf(product)} solution`,
    note: crystal && "Every energy in this run is per cell.",
    folded: !crystal && !system.fixedPotential,
    facts: facts.flatMap(({ value, ...style }) => (value === undefined ? [] : [{ ...style, value }])),
  };
}

function charges({ system, method }: ScfProduct, properties: MeanFieldProperties): TableExhibit {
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

function moments({ dipole_vector: dipole = [], second_moments: second = [] }: ScfSection): TableExhibit {
  const [xx, xy, xz, yy, yz, zz] = second;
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
  const { orbitals, unrestricted, properties } = product;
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
    ...(levels.length > 0
      ? [{ kind: "levels", title: unrestricted ? "Natural orbitals" : "Orbital levels", levels } as const]
      : []),
    summary(product, section),
    ...(properties ? [charges(product, properties), moments(section)] : []),
    ...(unrestricted ? [spinOrbitals(unrestricted.alpha, unrestricted.beta)] : []),
  ];
}

export function presentScf(product: ScfProduct): Presentation {
  const section = sectionOf(product);
  return {
    headline: `${titleOf(product)} ${product.energy.toFixed(8)} Ha${product.crystal ? " per cell" : ""}`,
    sections: { molecule: { nuclear_repulsion: product.nuclearRepulsion }, scf: section },
    exhibits: () => exhibitsOf(product, section),
  };
}
