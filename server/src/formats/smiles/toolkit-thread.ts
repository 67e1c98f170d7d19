// Runs OpenChemLib, which is too large to load with the language server and too slow to run on its thread.
import { readFileSync } from "node:fs";
import { type MessagePort, workerData } from "node:worker_threads";
import { ConformerGenerator, ForceFieldMMFF94, Molecule, Resources } from "openchemlib";
import { packageFile } from "../../support/package-files";

export interface ToolkitData {
  readonly port: MessagePort;
  /** Set to 1 when an answer has been posted. */
  readonly answered: Int32Array;
}

export interface Question {
  readonly smiles: string;
  /** Also work out positions. */
  readonly embed: boolean;
}

export interface Structure {
  /** Implicit hydrogens come last. */
  readonly atomicNumbers: readonly number[];
  readonly charge: number;
  /** Angstrom. */
  readonly positions?: readonly (readonly [number, number, number])[];
  /** The force field knew every atom, and minimised the positions. */
  readonly refined?: boolean;
}

export type Answer = Structure | { readonly fault: string };

const CONFORMER_SEED = 1;
let hasTables = false;

function parse(smiles: string): Molecule {
  const molecule = Molecule.fromSmiles(smiles, { noCoordinates: true });
  if (molecule.isFragment()) throw new Error("it has a wildcard or a query");
  if (molecule.getAllAtoms() === 0) throw new Error("it has no atoms");
  molecule.ensureHelperArrays(Molecule.cHelperNeighbours);
  for (let atom = 0; atom < molecule.getAllAtoms(); atom++) {
    const label = molecule.getAtomLabel(atom);
    if (molecule.getAtomicNo(atom) < 1 || molecule.getAtomicNo(atom) > 118) throw new Error(`${label} is no element`);
    if (molecule.getOccupiedValence(atom) > molecule.getMaxValence(atom))
      throw new Error(`${label} has too many bonds`);
  }
  return molecule;
}

function minimise(molecule: Molecule): boolean {
  try {
    new ForceFieldMMFF94(molecule, "MMFF94s+").minimise({ maxIts: 4000, gradTol: 1e-6, funcTol: 1e-10 });
    return true;
  } catch {
    return false;
  }
}

function structureOf({ smiles, embed }: Question): Structure {
  const molecule = parse(smiles);
  if (!embed) molecule.addImplicitHydrogens();
  else {
    if (!hasTables) Resources.register(readFileSync(packageFile("dist", "server", "smiles-tables.json"), "utf8"));
    hasTables = true;
    if (!new ConformerGenerator(CONFORMER_SEED).getOneConformerAsMolecule(molecule))
      throw new Error("no conformer was found");
  }
  molecule.ensureHelperArrays(Molecule.cHelperNeighbours);
  const refined = embed && minimise(molecule);
  const atoms = Array.from({ length: molecule.getAllAtoms() }, (_, atom) => atom);
  return {
    atomicNumbers: atoms.map((atom) => molecule.getAtomicNo(atom)),
    charge: atoms.reduce((sum, atom) => sum + molecule.getAtomCharge(atom), 0),
    positions: embed
      ? atoms.map((atom) => [molecule.getAtomX(atom), molecule.getAtomY(atom), molecule.getAtomZ(atom)])
      : undefined,
    refined,
  };
}

function answer(question: Question): Answer {
  try {
    return structureOf(question);
  } catch (error) {
    // The library's messages begin with the names of its Java classes.
    return {
      fault: (error instanceof Error ? error.message : String(error)).replace(/^(Class\$\w+: )?(SmilesParser: )?/, ""),
    };
  }
}

const { port, answered } = workerData as ToolkitData;
port.on("message", (question: Question) => {
  port.postMessage(answer(question));
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
});
