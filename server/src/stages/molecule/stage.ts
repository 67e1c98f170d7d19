import { InputError } from "../../support/errors";
import { counted } from "../../support/quantities";
import { defineChoice, type Stage } from "../framework/stage";
import { assemble, electronCount } from "./assemble";
import { chargedFormula, presentMolecule } from "./present";
import { idleSettings, reviewDistances } from "./review";
import { MOLECULE_SETTINGS } from "./settings";
import { draftGeometry, sourceGeometry } from "./source";
import { spinProblem, spinStateName } from "./spin";

const SMILES_GUESS = {
  code: "force-field-geometry",
  message:
    "The geometry from SMILES is a force-field guess, not an optimised structure. For exact work, give coordinates.",
  at: { setting: "smiles" },
};

const summary = "The atoms, their charge and their spin.";
const help =
  "Give the atoms with one of `atoms { }`, `zmatrix { }`, `file`, `smiles` or `build`; `edit` then changes them. " +
  "Atoms stay in the frame and the order in which they are given. The name is yours to choose.";

const molecule = defineChoice({
  name: "molecule",
  summary,
  help,
  settings: MOLECULE_SETTINGS,
  check(settings, { self, readFile, configuration, error, warn, hint }) {
    const stated = self.writtenSettings;
    const geometry = draftGeometry(settings, readFile);
    const isDraft = geometry.source === "smiles";
    const edit = isDraft ? settings.edit?.filter(({ name }) => name === "add" || name === "delete") : settings.edit;
    const assembly = assemble(geometry, { ...settings, edit }, self.name);
    const { errors, warnings } = isDraft
      ? { errors: [], warnings: [SMILES_GUESS] }
      : reviewDistances(geometry, assembly, settings, stated);

    const spin = spinProblem(assembly.molecule, stated, geometry.source);
    const settled = (code: string): boolean =>
      (code === "charge-in-comment" && stated.includes("charge")) ||
      (code === "cell-ignored" && stated.includes("cell"));
    const idle = idleSettings(geometry, settings, stated, () => configuration("environment") !== undefined);
    for (const problem of [...geometry.warnings, ...warnings, ...idle]) {
      if (!settled(problem.code)) warn(problem);
    }
    for (const problem of spin ? [spin, ...errors] : errors) error(problem);
    if (spin) return undefined;

    hint(chargedFormula(assembly.molecule));
    hint(counted(electronCount(assembly.molecule), "electron"));
    if (assembly.molecule.multiplicity > 1) hint(spinStateName(assembly.molecule.multiplicity));
    return { molecule: assembly.molecule };
  },
  async run(settings, { self, readFile, warn }) {
    const geometry = await sourceGeometry(settings, readFile);
    const assembly = assemble(geometry, settings, self.name);
    if (geometry.source !== "smiles") return assembly.molecule;
    // Only now are the atoms of a SMILES in their places.
    const { errors, warnings } = reviewDistances(geometry, assembly, settings, self.writtenSettings);
    if (errors.length > 0) throw new InputError(errors[0]);
    for (const problem of [...geometry.warnings, ...warnings]) warn(problem);
    return assembly.molecule;
  },
});

export const moleculeStage: Stage<"molecule"> = {
  name: "molecule",
  summary,
  help,
  head: "free-name",
  choices: [molecule],
  whenOmitted: "error",
  needs: [],
  codes: {
    "no-atoms": "The molecule has no real atom.",
    "several-geometries": "More than one setting gives the atoms.",
    "unknown-element": "A label names no element.",
    "units-unclear": "The file is in bohr, and other lengths would be read in angstrom.",
    "bad-row": "A row has fewer than three coordinates.",
    "extra-columns": "A row has numbers beside its coordinates.",
    "bad-zmatrix": "A row of a Z-matrix has the wrong shape, reference or value.",
    "undefined-dihedral": "A Z-matrix measures a dihedral from three atoms in line.",
    "bad-smiles": "A SMILES string cannot be read, or made into a geometry.",
    "force-field-geometry": "The geometry is a force-field guess from SMILES.",
    "unrefined-geometry": "The force field has no parameters for the SMILES, so the geometry is rough.",
    "bad-build": "A builder cannot make this number of atoms.",
    "bad-edit": "An edit names atoms that do not exist or do not define it.",
    "no-such-atom": "`ghosts` names an atom that does not exist.",
    "bad-cell": "The lattice vectors are missing, or enclose no volume.",
    "too-many-atoms": "The molecule is past the limit on atoms.",
    "atom-too-far": "An atom is over a million bohr from the origin.",
    "impossible-charge": "The charge leaves no electrons.",
    "impossible-multiplicity": "The number of electrons cannot have this multiplicity.",
    "overlapping-atoms": "Two atoms are less than 0.1 Å apart.",
    "atoms-too-close": "Two atoms are closer than half the sum of their covalent radii.",
    "suspicious-units": "The distances look like bohr read as angstrom, or the reverse.",
    "setting-ignored": "A setting has no effect with this source of atoms.",
    "malformed-file": "A file does not follow its format, or is ambiguous.",
    "wrong-atom-count": "A file's atom count disagrees with its rows.",
    "several-frames": "A file holds several structures, and `frame` does not choose one.",
    "no-such-frame": "A file holds fewer structures than `frame` asks for.",
    "charge-in-comment": "The comment of an XYZ file may state a charge and multiplicity, which are not used.",
    "cell-ignored": "A file has a lattice, and `cell` is not set.",
    "missing-hydrogens": "A MOL or PDB file seems to leave out hydrogens.",
    "flat-drawing": "A MOL file is a 2D drawing.",
    "alternate-locations": "A PDB file has alternate locations, of which the first is used.",
  },
  present: presentMolecule,
};
