import { determinantLabel } from "../../chemistry/ci/determinant-space";
import type { SelectionStep } from "../../chemistry/ci/selected-ci";
import { diagonal, range } from "../../numerics/matrix";
import type { Exhibit, FactsExhibit, TableExhibit } from "../../protocol/exhibits";
import { EV_PER_HARTREE } from "../../protocol/units";
import type { ActiveSpaceProduct } from "../active-space/product";
import { levelDiagram } from "../orbitals/exhibits";
import { matrixExhibits } from "./matrix-exhibits";
import type { ClassicalProduct, StateSummary } from "./product";

const HARTREE = { unit: "Ha", decimals: 8 };
const SHOWN_DETERMINANTS = 12;

function determinantTable({ leading }: Pick<StateSummary, "leading">, orbitals: number): TableExhibit {
  return {
    kind: "table",
    title: "Largest determinants",
    note: "One character for each active orbital: 2 both electrons, a alpha, b beta, 0 none.",
    columns: [
      { heading: "Determinant", monospace: true },
      { heading: "Coefficient", decimals: 5 },
      { heading: "Weight", unit: "%", decimals: 2, bars: true },
    ],
    rows: leading.determinants
      .slice(0, SHOWN_DETERMINANTS)
      .map((determinant, k) => [
        determinantLabel(determinant, orbitals),
        leading.coefficients[k],
        100 * leading.coefficients[k] ** 2,
      ]),
  };
}

function stateTable(states: readonly StateSummary[], { levels, space }: ActiveSpaceProduct): TableExhibit {
  return {
    kind: "table",
    title: `CASCI states of multiplicity ${space.alpha - space.beta + 1}`,
    folded: states.length === 1,
    columns: [
      { heading: "State" },
      { heading: `Irrep in ${levels.symmetry.group}` },
      { heading: "Energy", ...HARTREE },
      { heading: "Excitation", unit: "eV", decimals: 4 },
      { heading: "Dipole", unit: "D", decimals: 4 },
    ],
    rows: states.map(({ energy, irrep, dipole }, k) => [
      k,
      levels.symmetry.names[irrep],
      energy,
      (energy - states[0].energy) * EV_PER_HARTREE,
      dipole ? Math.hypot(...dipole) : null,
    ]),
    details: states.length > 1 ? states.map((state) => determinantTable(state, space.active.length)) : undefined,
  };
}

function selectionTable(steps: readonly SelectionStep[]): TableExhibit {
  return {
    kind: "table",
    title: "Selected CI",
    note: "The variational energy is an upper bound. The size of the correction estimates the error; the totals should settle.",
    columns: [
      { heading: "Determinants" },
      ...["Variational", "Second order", "Total"].map((heading) => ({ heading, unit: "Ha", decimals: 6 })),
    ],
    rows: steps.map(({ determinants, energy, correction }) => [determinants, energy, correction, energy + correction]),
    marked: [steps.length - 1],
  };
}

function correlationFacts({ reference, mp2, ccsd }: ClassicalProduct): FactsExhibit[] {
  if (!reference) return [];
  const energyFacts = (method: string, energy?: number): FactsExhibit["facts"] =>
    energy === undefined
      ? []
      : [
          { label: method, value: energy, ...HARTREE },
          { label: `${method} correlation`, value: energy - reference.energy, ...HARTREE },
        ];
  const facts = [
    { label: "Reference", value: reference.energy, ...HARTREE },
    ...energyFacts("MP2", mp2),
    ...energyFacts("CCSD", ccsd?.energy),
    ...(ccsd ? [{ label: "T1 diagnostic", value: ccsd.t1Diagnostic, decimals: 4 }] : []),
  ];
  return [
    {
      kind: "facts",
      title: "Correlation energies",
      note: `The reference is the determinant of ${reference.name}.`,
      facts,
    },
  ];
}

function workerFacts({ worker }: ClassicalProduct): FactsExhibit[] {
  if (!worker) return [];
  return [{ kind: "facts", title: "Your worker", facts: [{ label: worker.name, value: worker.energy, ...HARTREE }] }];
}

function correctionTable({ casci = [], corrections = {} }: ClassicalProduct): TableExhibit[] {
  const row = (method: string, correction: number, state: number): TableExhibit["rows"][number] => [
    method,
    state,
    correction,
    casci[state].energy + correction,
  ];
  const rows = [
    ...(corrections.nevpt2 ?? []).map((correction, state) => row("NEVPT2", correction, state)),
    ...(corrections.ac0 === undefined ? [] : [row("AC0", corrections.ac0, 0)]),
  ];
  const columns = [
    { heading: "Method" },
    { heading: "State" },
    ...["Correction", "Total"].map((heading) => ({ heading, ...HARTREE })),
  ];
  return rows.length > 0 ? [{ kind: "table", title: "Correlation outside the active space", columns, rows }] : [];
}

function occupationExhibits(
  ground: StateSummary,
  natural: readonly number[],
  { levels, space }: ActiveSpaceProduct,
): Exhibit[] {
  const inState = diagonal(ground.density);
  const occupations = levels.energies.map(
    (_, p) => inState[space.active.indexOf(p)] ?? (space.core.includes(p) ? 2 : 0),
  );
  return [
    {
      ...levelDiagram("Orbital levels and the active space", { ...levels, occupations }, space.active),
      note: "Active orbitals show their occupation in the ground state.",
    },
    {
      kind: "plot",
      title: "Natural occupations",
      note: "Of the ground state. An orbital within 0.02 of 0 or 2 adds little to the active space.",
      xLabel: "Natural orbital",
      yLabel: "Electrons",
      categories: natural.map((_, k) => String(k + 1)),
      series: [{ label: "Occupation", style: "bars", x: range(0, natural.length), y: [...natural] }],
    },
  ];
}

export function classicalExhibits(product: ClassicalProduct, active: ActiveSpaceProduct): Exhibit[] {
  const { casci, sci, within, skipped, naturalOccupations } = product;
  const ground = casci?.[0] ?? sci;
  return [
    ...(skipped ? [{ kind: "facts", title: "No exact reference", note: skipped, facts: [] } satisfies Exhibit] : []),
    ...(casci ? [stateTable(casci, active)] : []),
    ...(sci ? [selectionTable(sci.steps)] : []),
    ...(within
      ? [{ ...determinantTable(within, active.space.active.length), title: "Among the listed determinants" }]
      : []),
    ...correlationFacts(product),
    ...correctionTable(product),
    ...workerFacts(product),
    ...(ground ? occupationExhibits(ground, naturalOccupations!, active) : []),
    // Several states each have their determinants under their row.
    ...(ground && (casci?.length ?? 1) === 1 ? [determinantTable(ground, active.space.active.length)] : []),
    ...matrixExhibits(product, active.space.active),
  ];
}
