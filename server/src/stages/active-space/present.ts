import { orbitalCharacters } from "../../chemistry/basis/character";
import { averageEnergy, type CasscfSummary } from "../../chemistry/casscf/casscf";
import { selectColumns } from "../../numerics/matrix";
import type { Exhibit, TableExhibit } from "../../protocol/exhibits";
import type { Presentation } from "../framework/stage";
import { levelDiagram, ORBITAL_COLUMNS, orbitalCells } from "../orbitals/exhibits";
import type { Products } from "../products";
import type { ActiveSpaceProduct } from "./product";
import { spaceName } from "./selector";

const STABILITY = { stable: "a minimum", unstable: "a saddle point", unchecked: "not checked" };

function activeTable({ space, levels, reasons, casscf }: ActiveSpaceProduct, { scf }: Partial<Products>): TableExhibit {
  const { active, orbitals } = space;
  const characters =
    scf &&
    orbitals &&
    orbitalCharacters(scf.system.molecule.atoms, scf.system.basis, selectColumns(orbitals.coefficients, active));
  return {
    kind: "table",
    title: "Active orbitals",
    note: casscf && "The natural orbitals of CASSCF. A reason is that of the orbital which was chosen for this place.",
    folded: active.length > 20,
    columns: [...ORBITAL_COLUMNS, ...(characters ? [{ heading: "Character" }] : []), { heading: "Why it was kept" }],
    rows: active.map((p, k) => [...orbitalCells(levels, p), ...(characters ? [characters[k]] : []), reasons[k]]),
  };
}

function casscfFacts(summary: CasscfSummary): Exhibit {
  const { energies, history, stability, saddle } = summary;
  const average = averageEnergy(summary);
  const hartree = { unit: "Ha", decimals: 8 };
  const states = energies.length > 1 ? energies.map((value, k) => ({ label: `State ${k}`, value, ...hartree })) : [];
  return {
    kind: "facts",
    title: "CASSCF",
    facts: [
      { label: energies.length > 1 ? "Average energy" : "Energy", value: average, ...hartree },
      ...states,
      { label: "Gain over the first orbitals", value: history[0] - average, unit: "Ha", decimals: 6 },
      { label: "Steps", value: history.length - 1 },
      { label: "Stability", value: STABILITY[stability] },
      ...(saddle === undefined ? [] : [{ label: "Went down from a saddle point at", value: saddle, ...hartree }]),
    ],
  };
}

export function presentActiveSpace(product: ActiveSpaceProduct, earlier: Partial<Products>): Presentation {
  const { space, levels, reasons, evidence, casscf } = product;
  const { active, alpha, beta } = space;
  const averaged = casscf && casscf.energies.length > 1 ? { casscf_average: averageEnergy(casscf) } : {};
  return {
    headline: `${spaceName({ orbitals: active.length, alpha, beta })}${casscf ? `, CASSCF ${casscf.energies[0].toFixed(8)} Ha` : ""}`,
    sections: {
      active_space: {
        electrons: alpha + beta,
        orbitals: active.length,
        indices: active.map((p) => p + 1),
        core_energy: space.coreEnergy,
        reasons: [...reasons],
        ...evidence?.section,
      },
      ...(casscf && { classical: { casscf: casscf.energies[0], ...averaged } }),
    },
    exhibits: () => [
      levelDiagram("Orbital levels and the active space", levels, active),
      ...(evidence?.exhibits ?? []),
      ...(casscf ? [casscfFacts(casscf)] : []),
      activeTable(product, earlier),
    ],
  };
}
