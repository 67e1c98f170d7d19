// The energies of a point, side by side, and how the quantum one compares with the exact one.
import type { PlannedStage } from "./events";
import type { Sections } from "./result";
import { CHEMICAL_ACCURACY } from "./units";

export interface Energy {
  /** Its place in the result JSON: `scf.energy`. */
  path: string;
  label: string;
  /** Hartree. */
  value: number;
  /** One standard error; for selected CI, the size of its correction. */
  error?: number;
  /** A density functional's energy lies on a scale of its own: its distance from a wavefunction's says nothing. */
  isDft: boolean;
}

/** From cheap to exact. */
const CLASSICAL_LABELS = {
  "classical.mp2": "MP2",
  "classical.ccsd": "CCSD",
  "classical.worker": "Worker",
  "classical.within": "Listed CI",
  "classical.sci": "Selected CI",
  "classical.casci": "CASCI",
  "classical.casscf": "CASSCF",
  "classical.ac0": "AC0",
  "classical.nevpt2": "NEVPT2",
};
/** What solves the Hamiltonian that the qubits hold, best first. */
const REFERENCES = ["classical.casci", "classical.casscf", "classical.sci"];
export const QUANTUM = "energy.value";

function numberAt(sections: Sections, path: string): number | undefined {
  const [section, field] = path.split(".");
  const value = (sections as Record<string, Record<string, unknown> | undefined>)[section]?.[field];
  return typeof value === "number" && Number.isFinite(value) ? value : undefined;
}

/** The last is the workflow's answer. The stages give the quantum energy its algorithm's name. */
export function energiesOf(sections: Sections, stages: readonly PlannedStage[]): Energy[] {
  const algorithm = stages.find(({ name }) => name === "algorithm")?.choice.toUpperCase() || "Quantum";
  const mitigated = sections.energy?.unmitigated !== undefined;
  const { method = "rhf", functional } = sections.scf ?? {};
  const labels = {
    "scf.energy": method === "rhf" ? "HF" : [method.toUpperCase(), functional].filter(Boolean).join(" "),
    ...CLASSICAL_LABELS,
    "fragments.energy": sections.fragments?.method.toUpperCase() ?? "",
    "energy.noiseless": `${algorithm}, noiseless`,
    "energy.unmitigated": `${algorithm}, raw`,
    [QUANTUM]: mitigated ? `${algorithm}, mitigated` : algorithm,
    "energy.ac0": `${algorithm} + AC0`,
    "energy.nevpt2": `${algorithm} + NEVPT2`,
  };
  const errors: Record<string, number | undefined> = {
    [QUANTUM]: numberAt(sections, "energy.error"),
    "energy.unmitigated": numberAt(sections, "energy.unmitigated_error"),
    "fragments.energy": sections.fragments?.error,
    "classical.sci": Math.abs(numberAt(sections, "classical.sci_correction") ?? 0),
  };
  return Object.entries(labels).flatMap(([path, label]) => {
    const value = numberAt(sections, path);
    if (value === undefined || (path === "energy.noiseless" && value === sections.energy?.value)) return [];
    const isDft = path === "scf.energy" && method.endsWith("ks");
    return [{ path, label, value, error: errors[path] || undefined, isDft }];
  });
}

export function referenceOf(energies: readonly Energy[]): Energy | undefined {
  return REFERENCES.map((path) => energies.find((energy) => energy.path === path)).find(Boolean);
}

/** In hartree; nothing where the two cannot be compared. */
export function distanceFrom(base: Energy | undefined, energy: Energy): number | undefined {
  return base && base.isDft === energy.isDft ? energy.value - base.value : undefined;
}

export interface Accuracy {
  quantum: Energy;
  reference: Energy;
  /** Quantum minus reference, in hartree. */
  difference: number;
  /** Of the difference: the quantum energy's error and, if it is not exact, the reference's. */
  error: number;
  /** `uncertain`: the error bar reaches across the limit of chemical accuracy. */
  verdict: "within" | "outside" | "uncertain";
}

export function accuracyOf(energies: readonly Energy[]): Accuracy | undefined {
  const quantum = energies.find(({ path }) => path === QUANTUM);
  const reference = referenceOf(energies);
  if (!quantum || !reference) return undefined;
  const difference = quantum.value - reference.value;
  const [distance, error] = [Math.abs(difference), Math.hypot(quantum.error ?? 0, reference.error ?? 0)];
  const verdict =
    distance + error <= CHEMICAL_ACCURACY ? "within" : distance - error > CHEMICAL_ACCURACY ? "outside" : "uncertain";
  return { quantum, reference, difference, error, verdict };
}
