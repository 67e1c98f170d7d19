// The data that outside programs can ask for, each as one JSON value. Most are the text of an export format.
import { type Matrix, range } from "../../numerics/matrix";
import type { StageName } from "../../protocol/stage-names";
import { ANGSTROM_PER_BOHR } from "../../protocol/units";
import { cannotExport, required } from "../../stages/export/format";
import { EXPORT_FORMATS } from "../../stages/export/formats";
import type { Products } from "../../stages/products";
import { stagesBefore } from "../stage-order";

interface Port {
  /** The stage after which it exists. */
  readonly after: StageName;
  readonly value: (products: Partial<Products>, memoryBytes: number) => unknown;
}

export async function exportText(format: string, products: Partial<Products>, memoryBytes?: number): Promise<string> {
  const text = Object.hasOwn(EXPORT_FORMATS, format)
    ? await EXPORT_FORMATS[format].text?.(products, { geometry: ".json" }, memoryBytes)
    : undefined;
  return text ?? cannotExport(`There is no format "${format}".`);
}

function textPort(format: string, after: StageName): Port {
  return { after, value: (products, memoryBytes) => exportText(format, products, memoryBytes) };
}

function jsonPort(format: string, after: StageName): Port {
  return { after, value: async (products) => JSON.parse(await exportText(format, products)) as unknown };
}

async function orbitalRows(products: Partial<Products>): Promise<unknown> {
  const view = (await import("../../stages/orbital-views")).orbitalsView(products, "starting");
  if (!view) cannotExport("The orbitals port needs the scf stage, which did not run.");
  return view.orbitals.map(({ active: _notChosenYet, ...row }) => row);
}

function columnsOf({ rows, columns, data }: Matrix): number[][] {
  return range(0, columns).map((j) => range(0, rows).map((i) => data[i * columns + j]));
}

function basisShells(products: Partial<Products>): unknown {
  const { name, cartesian, shells } = required(products, "basis");
  const listed = shells.map(({ atom, angularMomentum, exponents, coefficients }) => {
    return { atom: atom + 1, angular_momentum: angularMomentum, exponents, coefficients };
  });
  return { name, cartesian, shells: listed };
}

async function overlap(products: Partial<Products>): Promise<unknown> {
  const { overlapMatrix } = await import("../../chemistry/integrals/one-electron");
  return columnsOf(overlapMatrix(required(products, "basis")));
}

function charges({ environment = [] }: Partial<Products>): unknown {
  return environment
    .flatMap((each) => (each.kind === "point_charges" ? each.charges : []))
    .map(({ charge, position }) => [charge, ...position.map((value) => value * ANGSTROM_PER_BOHR)]);
}

function coefficients(products: Partial<Products>): unknown {
  const scf = required(products, "scf");
  if (scf.crystal) cannotExport("A crystal's orbitals have no coefficients.");
  return columnsOf((products.orbitals ?? scf.orbitals).coefficients);
}

function activeSpace(products: Partial<Products>): unknown {
  const { active, alpha, beta } = required(products, "active_space").space;
  return { orbitals: active.length, alpha, beta, indices: active.map((index) => index + 1) };
}

const PORTS: Readonly<Record<string, Port>> = {
  molecule: jsonPort("geometry", "molecule"),
  xyz: textPort("xyz", "molecule"),
  basis: { after: "basis", value: basisShells },
  overlap: { after: "basis", value: overlap },
  charges: { after: "environment", value: charges },
  orbitals: { after: "scf", value: orbitalRows },
  coefficients: { after: "scf", value: coefficients },
  molden: textPort("molden", "scf"),
  active_space: { after: "active_space", value: activeSpace },
  fcidump: textPort("fcidump", "active_space"),
  hamiltonian: jsonPort("hamiltonian", "mapping"),
  qasm2: textPort("qasm2", "compile"),
  qasm3: textPort("qasm3", "compile"),
  tket: jsonPort("tket", "compile"),
  qir: textPort("qir", "compile"),
};

export function portValue(port: string, products: Partial<Products>, memoryBytes: number): unknown {
  return PORTS[port].value(products, memoryBytes);
}

/** Those of the earlier stages, and with `hasDraft` the stage's own. */
export function portsFor(stage: StageName, hasDraft: boolean): string[] {
  // That stage stands in for the molecule.
  if (stage === "hamiltonian") return [];
  const made = [...stagesBefore(stage), ...(hasDraft ? [stage] : [])];
  return Object.keys(PORTS).filter((name) => made.includes(PORTS[name].after));
}
