import { type BasisSet, functionCount } from "../../chemistry/basis/basis-set";
import { holdsInnerShell, withCores } from "../../chemistry/basis/cores";
import { isOutline } from "../../chemistry/basis/library";
import { elementName, elementSymbol } from "../../chemistry/geometry/elements";
import { type Molecule, spinCounts } from "../../chemistry/geometry/molecule";
import { InputError } from "../../support/errors";
import { counted } from "../../support/quantities";
import type { CheckContext } from "../framework/contexts";
import { defineChoice, type Stage } from "../framework/stage";
import { type BasisChoice, basisOn, chooseBasis } from "./choose";
import { withGthFunctions } from "./gth";
import { presentBasis } from "./present";

function warnOfOddities(
  { perElement, file }: BasisChoice,
  basis: BasisSet,
  { atoms }: Molecule,
  { self, warn }: CheckContext,
): void {
  for (const atomicNumber of perElement.keys()) {
    if (atoms.some((atom) => atom.atomicNumber === atomicNumber)) continue;
    const symbol = elementSymbol(atomicNumber);
    const message = `The molecule has no ${elementName(atomicNumber)}, so this has no effect.`;
    warn({
      code: "element-absent",
      message,
      at: { setting: symbol },
      fixes: [{ title: `Remove ${symbol}`, settings: { [symbol]: null } }],
    });
  }
  if (
    file?.cartesian &&
    !self.writtenSettings.includes("cartesian") &&
    basis.shells.some((shell) => shell.angularMomentum > 1)
  ) {
    warn({
      code: "cartesian-in-file",
      message: `${file.name} asks for Cartesian functions, but spherical ones are used unless cartesian = true.`,
      at: { setting: "file" },
      fixes: ["true", "false"].map((value) => ({ title: `Set cartesian = ${value}`, settings: { cartesian: value } })),
    });
  }
}

function warnOfMissingCores(basis: BasisSet, molecule: Molecule, { warn }: CheckContext): void {
  const elements = new Map(
    withCores(molecule, basis).atoms.map((atom, index) => [atom.atomicNumber, { ...atom, index }]),
  );
  for (const { atomicNumber, coreElectrons, ghost, index } of elements.values()) {
    const shells = basis.shells.filter(({ atom }) => atom === index);
    const isExempt = atomicNumber <= 2 || coreElectrons || ghost || shells.some(isOutline);
    if (isExempt || holdsInnerShell(shells, atomicNumber)) continue;
    warn({
      code: "basis-lacks-core",
      message:
        `No function of ${elementName(atomicNumber)} can hold its 1s electrons, so these look made for a core potential. ` +
        "Without it the energy is meaningless: add the ECP block to the file, or use an all-electron set.",
      at: { setting: "file" },
    });
  }
}

function requireCellForGth({ name, corePotentials }: BasisSet, { cell }: Molecule): void {
  if (cell || !corePotentials?.some(({ terms }) => !terms)) return;
  throw new InputError({
    code: "basis-needs-cell",
    message: `${name} is for crystals, with GTH pseudopotentials. Set cell in the molecule, or use a molecular set.`,
    fixes: [{ title: "Use def2-SVP", choice: "def2-SVP" }],
  });
}

const summary = "The Gaussian basis set.";
const help =
  "Name a set in any usual spelling: `sto-3g`, `6-31G(d)`, `cc-pVDZ`, `def2-TZVP`. An element's own setting comes " +
  "first, then `file`, then the named set. The data is from the Basis Set Exchange.";

const basis = defineChoice({
  name: "basis",
  summary,
  help,
  settings: {
    cartesian: {
      type: { kind: "boolean" },
      help: "Six d and ten f functions in place of five and seven. Gaussian and GAMESS do this for 6-31G*; Molgate only on request.",
      default: false,
    },
    file: {
      type: { kind: "path", access: "read", extensions: ["gbs", "nw", "bas", "basis", "dat", "txt"] },
      help: "A basis set in Gaussian's or NWChem's format, as the Basis Set Exchange writes them.",
      example: '"basis.gbs"',
    },
  },
  perElement: { type: { kind: "basis" }, help: "The basis set of this element.", example: '"cc-pVDZ"' },
  check(_settings, context) {
    const choice = chooseBasis(context.self, context.readFile);
    const { molecule } = context.forecast;
    if (!molecule) return undefined;
    const built = basisOn(molecule.atoms, choice);
    const [orbitals, spins] = [functionCount(built), spinCounts(withCores(molecule, built))];
    context.hint(counted(orbitals, "function"));
    requireCellForGth(built, molecule);
    warnOfOddities(choice, built, molecule, context);
    if (choice.file) warnOfMissingCores(built, molecule, context);
    if (built.corePotentials) context.hint(counted(spins.alpha + spins.beta, "valence electron"));
    if (spins.alpha < 1 || spins.beta < 0) {
      const message = `The core potentials of ${built.name} leave too few electrons for this charge and multiplicity. Change them, or use an all-electron set.`;
      throw new InputError({ code: "basis-too-small", message });
    }
    if (spins.alpha <= orbitals) return { basis: built, whole: { orbitals, ...spins } };
    const message =
      `${built.name} gives ${counted(orbitals, "orbital")}, too few for ${counted(spins.alpha, "electron")} of one spin. ` +
      "Check the charge and multiplicity, or choose a larger basis.";
    const setting = spins.alpha + spins.beta > 2 * orbitals ? "charge" : "multiplicity";
    const isStated = context.configuration("molecule")?.writtenSettings.includes(setting);
    context.error({ code: "basis-too-small", message, at: isStated ? { stage: "molecule", setting } : undefined });
    return undefined;
  },
  run(_settings, context) {
    const [{ atoms }, choice] = [context.product("molecule"), chooseBasis(context.self, context.readFile)];
    return withGthFunctions(basisOn(atoms, choice), atoms, choice, context);
  },
});

export const basisStage: Stage<"basis"> = {
  name: "basis",
  summary,
  help,
  head: "basis-name",
  choices: [basis],
  whenOmitted: "error",
  reach: () => "scf",
  needs: ["molecule"],
  codes: {
    "unknown-basis": "The library has no orbital basis set of this name.",
    "basis-lacks-element": "The basis set has no functions for an element of the molecule.",
    "basis-too-small": "There are more electrons of one spin than orbitals, or core potentials leave too few.",
    "basis-lacks-core": "A basis file has valence functions for an element, and no core potential.",
    "unsupported-basis": "A basis file has functions past g.",
    "basis-needs-cell": "A GTH set is used for a molecule.",
    "element-absent": "A basis set is given for an element that the molecule lacks.",
    "cartesian-in-file": "A basis file asks for Cartesian functions, and `cartesian` is not set.",
  },
  present: (product, { molecule }) => presentBasis(product, molecule?.atoms ?? []),
};
