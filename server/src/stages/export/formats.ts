// Every format that `export` writes, under the setting that asks for it.
import { CIRCUIT_FORMATS } from "../compile/exported";
import { PYTKET_FORMATS } from "../pytket/export-formats";
import type { ExportFormat } from "./format";
import { svg } from "./drawing";
import { geometry, xyz } from "./geometry";
import { fcidump, hamiltonian } from "./hamiltonians";
import { cube, molden } from "./orbitals";

const csv: ExportFormat = {
  help: "The results as a table, with one row for each scan point. It is one file even in a scan.",
  extensions: ["csv"],
  reach: "molecule",
};

export const EXPORT_FORMATS: Readonly<Record<string, ExportFormat>> = {
  ...CIRCUIT_FORMATS,
  ...PYTKET_FORMATS,
  svg,
  hamiltonian,
  fcidump,
  molden,
  cube,
  xyz,
  geometry,
  csv,
};
