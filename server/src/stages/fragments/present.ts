import type { Exhibit, TableExhibit } from "../../protocol/exhibits";
import type { FragmentsSection, PairEntry } from "../../protocol/sections/fragments";
import { compiledView } from "../../quantum/compiler/views";
import { counted } from "../../support/quantities";
import { formatEnergy } from "../algorithm/energy-text";
import type { Presentation } from "../framework/stage";
import type { Products } from "../products";
import type { FragmentsProduct } from "./product";

const HARTREE = { unit: "Ha", decimals: 8 };

interface Line {
  readonly id: string;
  readonly title: string;
  readonly name: string;
  readonly entry: Omit<PairEntry, "fragments">;
}

function linesOf({ parts, pairs = [] }: FragmentsSection): Line[] {
  const line = (kind: string, name: string, entry: Line["entry"]): Line => ({
    id: `${kind.toLowerCase()}-${name.replace("–", "-")}`,
    title: `${kind} ${name}`,
    name,
    entry,
  });
  return [
    ...parts.map((part, k) => line("Fragment", String(k + 1), part)),
    ...pairs.map((pair) => line("Pair", pair.fragments.join("–"), pair)),
  ];
}

/** `extra` is a column of its own after the name. */
function table(
  title: string,
  note: string,
  lines: readonly Line[],
  extra: TableExhibit["columns"],
  cells: (index: number) => (string | number)[],
): TableExhibit {
  const hasCircuits = lines.some(({ entry }) => entry.qubits !== undefined);
  const counts = ["Electrons", "Orbitals", ...(hasCircuits ? ["Qubits", "Two-qubit gates"] : [])];
  return {
    kind: "table",
    title,
    note,
    columns: [
      { heading: title.slice(0, -1) },
      ...extra,
      { heading: "Energy", ...HARTREE },
      ...counts.map((heading) => ({ heading, decimals: 0 })),
    ],
    rows: lines.map(({ name, entry }, k) => [
      name,
      ...cells(k),
      entry.energy,
      entry.electrons,
      entry.orbitals,
      ...(hasCircuits ? [entry.qubits ?? null, entry.two_qubit_gates ?? null] : []),
    ]),
    ...(hasCircuits && { circuits: lines.map(({ id, entry }) => (entry.qubits === undefined ? "" : id)) }),
  };
}

function exhibitsOf(section: FragmentsSection, scfEnergy: number | undefined): Exhibit[] {
  const { parts, pairs = [], chemical_potential: potential, hartree_fock: hartreeFock, mismatches } = section;
  const lines = linesOf(section);
  const isDmet = section.method === "dmet";
  const facts = [
    { label: `${section.method.toUpperCase()} energy`, value: section.energy, ...HARTREE },
    ...(section.error > 0 ? [{ label: "Standard error", value: section.error, ...HARTREE }] : []),
    ...(potential === undefined ? [] : [{ label: "Chemical potential", value: potential, ...HARTREE }]),
    ...(mismatches
      ? [
          { label: "Self-consistent cycles", value: mismatches.length },
          { label: "Density mismatch left", value: mismatches.at(-1) ?? 0, decimals: 6 },
        ]
      : []),
    ...(hartreeFock === undefined || scfEnergy === undefined
      ? []
      : [
          {
            label: "FMO in Hartree-Fock, above the whole SCF",
            value: 1000 * (hartreeFock - scfEnergy),
            unit: "mHa",
            decimals: 3,
          },
        ]),
  ];
  const shares =
    parts.length > 1
      ? "The energies and the nuclear repulsion add up to the total."
      : "Its energy includes the mean field of the rest.";
  const note = isDmet
    ? `Electrons and orbitals count the bath too. ${shares}`
    : "Each energy includes the field of the other fragments.";
  const columns = [{ heading: "Atoms" }, ...(isDmet ? [{ heading: "Population", decimals: 4 }] : [])];
  const fragments = table("Fragments", note, lines.slice(0, parts.length), columns, (k) => [
    parts[k].atoms.join(", "),
    ...(isDmet ? [parts[k].population ?? 0] : []),
  ]);
  const pairTable = table(
    "Pairs",
    "Each energy includes the field of the fragments outside the pair.",
    lines.slice(parts.length),
    [],
    () => [],
  );
  return [
    { kind: "facts", title: "Fragment method", facts },
    fragments,
    ...(pairs.length > 0 ? [{ ...pairTable, folded: pairs.length > 10 }] : []),
  ];
}

export function presentFragments({ section, circuits }: FragmentsProduct, { scf }: Partial<Products>): Presentation {
  return {
    headline: `${section.method.toUpperCase()} ${formatEnergy(section.energy, section.error)}, ${counted(section.parts.length, "fragment")}`,
    sections: { fragments: section },
    exhibits: () => exhibitsOf(section, scf?.energy),
    circuits: linesOf(section).flatMap(({ id, title }, k) => {
      const compiled = circuits[k];
      return compiled
        ? [
            {
              id,
              title,
              view: () => compiledView(compiled, compiled.circuit, { id, title, parameters: compiled.parameters }),
            },
          ]
        : [];
    }),
  };
}
