// The data that outside programs can ask for, each as one JSON value. Most are the text of an export format.
import type { StageName } from "../../protocol/stage-names";
import { cannotExport } from "../../stages/export/format";
import { EXPORT_FORMATS } from "../../stages/export/formats";
import type { Products } from "../../stages/products";
import { stagesBefore } from "../stage-order";

interface Port {
  /** The stage after which it exists. */
  readonly after: StageName;
  readonly value: (products: Partial<Products>) => Promise<unknown>;
}

export async function exportText(format: string, products: Partial<Products>): Promise<string> {
  const text = Object.hasOwn(EXPORT_FORMATS, format)
    ? await EXPORT_FORMATS[format].text?.(products, { geometry: ".json" })
    : undefined;
  return text ?? cannotExport(`There is no format "${format}".`);
}

function textPort(format: string, after: StageName): Port {
  return { after, value: (products) => exportText(format, products) };
}

function jsonPort(format: string, after: StageName): Port {
  return { after, value: async (products) => JSON.parse(await exportText(format, products)) as unknown };
}

async function orbitalRows(products: Partial<Products>): Promise<unknown> {
  const view = (await import("../../stages/orbital-views")).orbitalsView(products, "starting");
  if (!view) cannotExport("The orbitals port needs the scf stage, which did not run.");
  return view.orbitals.map(({ active: _notChosenYet, ...row }) => row);
}

export const PORTS: ReadonlyMap<string, Port> = new Map([
  ["molecule", jsonPort("geometry", "molecule")],
  ["xyz", textPort("xyz", "molecule")],
  ["orbitals", { after: "orbitals", value: orbitalRows }],
  ["molden", textPort("molden", "orbitals")],
  ["fcidump", textPort("fcidump", "active_space")],
  ["hamiltonian", jsonPort("hamiltonian", "mapping")],
  ["qasm2", textPort("qasm2", "compile")],
  ["qasm3", textPort("qasm3", "compile")],
  ["tket", jsonPort("tket", "compile")],
  ["qir", textPort("qir", "compile")],
]);

export function portsBefore(stage: StageName): string[] {
  // That stage stands in for the molecule.
  if (stage === "hamiltonian") return [];
  return [...PORTS].flatMap(([name, { after }]) => (stagesBefore(stage).includes(after) ? [name] : []));
}
