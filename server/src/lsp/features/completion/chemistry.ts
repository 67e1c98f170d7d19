// Elements and basis sets.
import { CompletionItemKind } from "vscode-languageserver";
import { basisSetsCovering } from "../../../chemistry/basis/library";
import { speciesOf } from "../../../chemistry/geometry/atom-labels";
import { atomicNumberOf, ELEMENT_SYMBOLS, elementName } from "../../../chemistry/geometry/elements";
import { stageNodes } from "../../../language/edits/stage-edits";
import type { OpenWorkflow } from "../../open-workflow";
import type { Offer } from "./offer";

const COMMONEST = ["H", "C", "N", "O"];

/** The molecule's atomic numbers; while it has an error, those that its rows name. */
export function elementsOf({ analysis }: OpenWorkflow): number[] {
  const atoms = analysis.first.forecast.molecule?.atoms;
  if (atoms) return [...new Set(atoms.map((atom) => atom.atomicNumber))];
  const settings = stageNodes(analysis.syntax, "molecule").at(0)?.body?.settings ?? [];
  const labels = new Set(
    settings.flatMap(({ value }) => (value.kind === "rows" ? value.rows.map((row) => row.label.text) : [])),
  );
  return [...new Set([...labels].flatMap((label) => elementOfLabel(label) ?? []))];
}

/** Undefined for a dummy atom. */
export function elementOfLabel(label: string): number | undefined {
  return speciesOf(label)?.atomicNumber || undefined;
}

/** Those of the molecule first, then the commonest. An element that no basis set covers is left out. */
export function elementOffers(workflow: OpenWorkflow): Offer[] {
  const covered = new Set(basisSetsCovering([]).flatMap(({ elements }) => elements));
  const order = [
    ...elementsOf(workflow),
    ...COMMONEST.flatMap((symbol) => atomicNumberOf(symbol) ?? []),
    ...[...covered].sort((a, b) => a - b),
  ];
  return [...new Set(order)].map((z) => ({
    label: ELEMENT_SYMBOLS[z - 1],
    kind: CompletionItemKind.Class,
    summary: elementName(z),
  }));
}

/** What a newcomer chooses between comes first. */
const ADVICE: ReadonlyMap<string, string> = new Map([
  ["STO-3G", "Minimal: the fewest qubits, rough energies."],
  ["6-31G", "Split valence."],
  ["6-31G*", "Split valence, with d functions on heavy atoms."],
  ["cc-pVDZ", "Double zeta, for correlated methods."],
  ["def2-SVP", "Double zeta, for most elements."],
  ["aug-cc-pVDZ", "With diffuse functions, for anions and excited states."],
  ["cc-pVTZ", "Triple zeta."],
  ["def2-TZVP", "Triple zeta, for most elements."],
]);

export function basisOffers(atomicNumbers: readonly number[]): Offer[] {
  const names = basisSetsCovering(atomicNumbers).map(({ name }) => name);
  const ordered = new Set([...[...ADVICE.keys()].filter((name) => names.includes(name)), ...names]);
  return [...ordered].map((name) => ({ label: name, kind: CompletionItemKind.EnumMember, summary: ADVICE.get(name) }));
}
