import type { Molecule } from "../../chemistry/geometry/molecule";
import { geometryCsv } from "../../formats/geometry/csv";
import { geometryJson } from "../../formats/geometry/json";
import { xyzText } from "../../formats/geometry/xyz";
import { zMatrixText } from "../../formats/geometry/zmatrix";
import { cannotExport, type ExportFormat, required } from "./format";

const WRITERS = new Map<string, (molecule: Molecule) => string>([
  ["json", geometryJson],
  ["csv", geometryCsv],
  ["zmat", zMatrixText],
  ["xyz", xyzText],
]);

function writerFor(path: unknown): (molecule: Molecule) => string {
  const extension = String(path).split(".").at(-1) ?? "";
  return (
    WRITERS.get(extension.toLowerCase()) ??
    cannotExport("The extension chooses the format: end the name in .json, .csv, .zmat or .xyz.")
  );
}

export const xyz: ExportFormat = {
  help: "The geometry after all edits, as XYZ in angstrom.",
  extensions: ["xyz"],
  reach: "molecule",
  text: (products) => xyzText(required(products, "molecule")),
};

export const geometry: ExportFormat = {
  help: "The geometry after all edits, in the format of the extension: `.json`, `.csv`, `.zmat` (a Z-matrix) or `.xyz`.",
  extensions: [...WRITERS.keys()],
  reach: "molecule",
  check(settings, { forecast }) {
    const isXyz = writerFor(settings.geometry) === xyzText;
    if (forecast.molecule?.cell && !isXyz) cannotExport("Only XYZ holds a crystal's cell. End the name in .xyz.");
  },
  text: (products, settings) => writerFor(settings.geometry)(required(products, "molecule")),
};
