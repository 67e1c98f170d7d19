// Chooses the reader for a geometry file, and one frame of it.
import { InputError } from "../../support/errors";
import { counted } from "../../support/quantities";
import { rememberingFiles, TextFile } from "../text-file";
import { readCsv } from "./csv";
import type { Geometry, GeometryReader } from "./geometry";
import { readJson } from "./json";
import { readMol } from "./mol";
import { readPdb } from "./pdb";
import { readXyz } from "./xyz";
import { readZMatrix } from "./zmatrix";

const MAX_GEOMETRY_BYTES = 50e6;

const FORMATS: readonly { extensions: readonly string[]; read: GeometryReader; mark?: RegExp }[] = [
  { extensions: ["xyz", "extxyz"], read: readXyz },
  { extensions: ["mol", "sdf", "sd"], read: readMol, mark: / V[23]000 *$/m },
  { extensions: ["pdb", "ent"], read: readPdb, mark: /^(ATOM {2}|HETATM)[ \d]{4}\d /m },
  { extensions: ["json"], read: readJson, mark: /^\s*[[{]\s*["[{]/ },
  {
    extensions: ["zmat", "zmt", "gzmat", "gjf", "com"],
    read: readZMatrix,
    mark: /^ *[a-z]{1,2}\d* *\r?\n *[a-z]{1,2}\d*[ \t,]+\w+[ \t,]+[\w.]+\s*$/im,
  },
  { extensions: ["csv", "tsv"], read: readCsv },
];

export const GEOMETRY_EXTENSIONS = FORMATS.flatMap(({ extensions }) => extensions);

/** From 1. */
export type FrameChoice = number | "last" | undefined;

/** The extension decides; without a known one, the contents. A table without a header is read as XYZ. */
function readerFor({ name, text }: TextFile): GeometryReader {
  const extension = name.slice(name.lastIndexOf(".") + 1).toLowerCase();
  const head = text.slice(0, 20_000);
  const format =
    FORMATS.find(({ extensions }) => extensions.includes(extension)) ?? FORMATS.find(({ mark }) => mark?.test(head));
  return format?.read ?? readCsv;
}

function chooseFrame(file: TextFile, frame: FrameChoice): Geometry {
  let chosen: Geometry | undefined;
  let count = 0;
  for (const geometry of readerFor(file)(file)) {
    if (chosen && frame === undefined) {
      const problem = file.problem(
        undefined,
        "The file holds several structures, and the first is used. Choose one with frame.",
        "several-frames",
      );
      const fixes = ["1", "last"].map((value) => ({ title: `Set frame = ${value}`, settings: { frame: value } }));
      return { ...chosen, warnings: [...chosen.warnings, { ...problem, fixes }] };
    }
    chosen = geometry;
    if (++count === frame) return chosen;
  }
  if (chosen && typeof frame !== "number") return chosen;
  const problem = file.problem(
    undefined,
    `There is no frame ${frame}: the file holds ${counted(count, "structure")}.`,
    "no-such-frame",
  );
  throw new InputError({
    ...problem,
    at: { setting: "frame" },
    fixes: [{ title: "Use the last frame", settings: { frame: "last" } }],
  });
}

const remembered = rememberingFiles<Geometry>();

export function readGeometry(name: string, bytes: Uint8Array, frame?: FrameChoice): Geometry {
  return remembered(`${frame} ${name}`, bytes, () => {
    const file = new TextFile(name, bytes, MAX_GEOMETRY_BYTES);
    const geometry = chooseFrame(file, frame);
    if (geometry.atoms.length === 0) file.fail(undefined, "The file holds no atoms.");
    return geometry;
  });
}
