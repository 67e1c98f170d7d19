import { spinCounts } from "../../chemistry/geometry/molecule";
import { boxAround, pointCount } from "../../chemistry/grid/box";
import type { OrbitalSet } from "../../chemistry/orbital-set";
import type { Field } from "../../protocol/geometry-view";
import { ANGSTROM_PER_BOHR } from "../../protocol/units";
import { counted, formatBytes, formatCount } from "../../support/quantities";
import type { Settings, ValuesOf } from "../framework/settings";
import type { Products } from "../products";
import { cannotExport, type ExportFormat, required } from "./format";

const MAX_CUBE_POINTS = 10e6;
const BYTES_PER_CUBE_POINT = 13.2;

/** Those of the last stage that ran and has any. */
function latestOrbitals(products: Partial<Products>): OrbitalSet {
  return products.active_space?.space.orbitals ?? products.orbitals ?? required(products, "scf").orbitals;
}

export const molden: ExportFormat = {
  help: "The basis set and the orbitals of the last stage that has any: `active_space`, `orbitals` or `scf`.",
  extensions: ["molden"],
  reach: "scf",
  async text(products) {
    const { moldenText } = await import("../../formats/orbitals/molden");
    const { system, unrestricted } = required(products, "scf");
    const bySpin = unrestricted && !products.orbitals && !products.active_space;
    return moldenText(
      system.molecule.atoms,
      system.basis,
      bySpin ? [unrestricted.alpha, unrestricted.beta] : [latestOrbitals(products)],
    );
  },
};

const CUBE_OPTIONS = {
  cube_field: {
    type: {
      kind: "either",
      options: [
        {
          kind: "word",
          words: {
            density: "The electron density of the orbitals and their occupations.",
            spin_density: "The SCF's alpha minus its beta density.",
          },
        },
        { kind: "orbital" },
      ],
    },
    help: "What the cube file holds: `density`, `spin_density`, or an orbital such as `5`, `homo` or `lumo + 1`.",
    default: "density",
    example: "homo",
  },
  cube_spacing: {
    type: { kind: "number", above: 0, max: 1, unit: "angstrom" },
    help: "The distance between the cube file's points.",
    default: 0.15,
  },
} as const satisfies Settings;

type CubeOptions = ValuesOf<typeof CUBE_OPTIONS>;

function fieldOf({ cube_field: field }: CubeOptions, occupied: number, orbitals: number): Field {
  if (typeof field === "string") return { kind: field === "density" ? field : "spin-density" };
  const index = { start: 0, homo: occupied, lumo: occupied + 1 }[field.from] + field.offset;
  if (index < 1 || index > orbitals)
    cannotExport(`There is no orbital ${index}: the basis gives ${counted(orbitals, "orbital")}.`, "cube_field");
  return { kind: "orbital", index };
}

/** To the six decimals of the file's header, so that the points are where it says. */
const spacingOf = ({ cube_spacing }: CubeOptions): number => Number((cube_spacing / ANGSTROM_PER_BOHR).toFixed(6));

function requireCubeSize(points: number): void {
  if (points <= MAX_CUBE_POINTS) return;
  const size = `${formatCount(points)} points (${formatBytes(points * BYTES_PER_CUBE_POINT)})`;
  cannotExport(`The cube would have ${size}; the limit is ${formatCount(MAX_CUBE_POINTS)}. Raise cube_spacing.`);
}

export const cube: ExportFormat = {
  help: "A density or an orbital on a grid, as a Gaussian cube file. The orbitals are those that `molden` writes.",
  extensions: ["cube", "cub"],
  reach: "scf",
  options: CUBE_OPTIONS,
  check(settings, { forecast: { basis, whole }, configuration }) {
    if (!basis || !whole) return;
    fieldOf(settings as CubeOptions, whole.alpha, whole.orbitals);
    // Before the run, the atoms of a SMILES are not in their places.
    if (!configuration("molecule")?.settings.smiles)
      requireCubeSize(pointCount(boxAround(basis, spacingOf(settings as CubeOptions))));
  },
  async text(products, settings) {
    const [{ fieldOnBox }, { cubeText }] = await Promise.all([
      import("../../chemistry/grid/mean-field-fields"),
      import("../../formats/orbitals/cube"),
    ]);
    const [meanField, orbitals] = [required(products, "scf"), latestOrbitals(products)];
    const { molecule, basis } = meanField.system;
    const field = fieldOf(settings as CubeOptions, spinCounts(molecule).alpha, orbitals.energies.length);
    const box = boxAround(basis, spacingOf(settings as CubeOptions));
    requireCubeSize(pointCount(box));
    const title = `${molecule.name}: ${field.kind === "orbital" ? `orbital ${field.index}` : field.kind.replace("-", " ")}`;
    return cubeText(title, molecule.atoms, box, fieldOnBox(field, meanField, orbitals, box));
  },
};
