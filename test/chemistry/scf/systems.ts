import { readFileSync } from "node:fs";
import { buildBasis } from "../../../server/src/chemistry/basis/library";
import { atomicNumberOf } from "../../../server/src/chemistry/geometry/elements";
import { integralsOf } from "../../../server/src/chemistry/integrals/system-integrals";
import { solveScf } from "../../../server/src/chemistry/scf/solve";
import { ANGSTROM_PER_BOHR } from "../../../server/src/protocol/units";
import { recordingMonitor } from "../../support/monitor";

export const MEMORY = 3e9;
export const WATER = "O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692";

/** Made by reference/molecules.py. */
export const PYSCF_MOLECULES = JSON.parse(readFileSync(new URL("reference/molecules.json", import.meta.url), "utf8"));

const inBohr = (values) => values.map((value) => Number(value) / ANGSTROM_PER_BOHR);

/** A system from an entry shaped like those of the reference file. */
export function systemOf({
  atoms: rows,
  basis,
  charge = 0,
  multiplicity = 1,
  cartesian = false,
  fitting = "",
  charges = [],
}) {
  const atoms = rows.split(";").map((row) => {
    const [label, ...position] = row.trim().split(" ");
    return {
      atomicNumber: atomicNumberOf(label.replace("ghost-", "")),
      position: inBohr(position),
      ghost: label.startsWith("ghost"),
    };
  });
  return {
    molecule: { name: "", atoms, charge, multiplicity },
    basis: buildBasis(atoms, basis, { cartesian }),
    pointCharges: charges.map(([charge, ...position]) => ({ charge, position: inBohr(position) })),
    fittingBasis: fitting ? buildBasis(atoms, fitting) : undefined,
  };
}

export function solve(entry, options = {}, memoryBytes = MEMORY) {
  const monitor = recordingMonitor();
  const integrals = integralsOf(systemOf(entry), memoryBytes);
  const meanField = solveScf(integrals, { unrestricted: entry.method === "uhf", ...options }, monitor);
  return { meanField, integrals, warnings: monitor.warnings.map(({ code }) => code) };
}
