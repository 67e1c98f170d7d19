// SMILES as a list of atoms, which is quick, and as a force-field geometry, which takes a second or so.
import type { Atom } from "../../chemistry/geometry/molecule";
import { intoFrame, scale, subtract } from "../../chemistry/geometry/vectors";
import { findAbelianSymmetry } from "../../chemistry/symmetry/abelian";
import { sitesOf } from "../../chemistry/symmetry/point-group";
import { symmetrize } from "../../chemistry/symmetry/symmetrize";
import { ANGSTROM_PER_BOHR } from "../../protocol/units";
import { InputError } from "../../support/errors";
import type { Geometry } from "../geometry/geometry";
import { quote } from "../text-file";
import { Toolkit } from "./toolkit";
import type { Answer, Structure } from "./toolkit-thread";

const MAX_SMILES_LENGTH = 1000;
const MAX_SMILES_ATOMS = 200;
/** Bohr: how far the minimiser may stop from a symmetric minimum. */
const SYMMETRY_TOLERANCE = 0.02;

const parser = new Toolkit(20);
const embedder = new Toolkit(120);
let lastParsed: { smiles: string; answer: Answer } | undefined;
let lastEmbedded: { smiles: string; answer: Promise<Answer> } | undefined;

function refuse(smiles: string, reason: string): never {
  const message = `The SMILES ${quote(smiles)} cannot be used: ${reason.replace(/\.$/, "")}.`;
  throw new InputError({ code: "bad-smiles", message });
}

function structureIn(answer: Answer, smiles: string): Structure {
  return "fault" in answer ? refuse(smiles, answer.fault) : answer;
}

/** Signs of a string that was cut short or mistyped, which the toolkit would pass over. */
function requireWhole(smiles: string): void {
  if (/\s/.test(smiles)) refuse(smiles, "it has a space");
  let depth = 0;
  for (const character of smiles) {
    depth += Number(character === "(") - Number(character === ")");
    if (depth < 0) break;
  }
  if (depth !== 0 || smiles.split("[").length !== smiles.split("]").length) refuse(smiles, "its brackets do not match");
  if (/^[-=#$:./\\(]|[-=#$:./\\(](\)|$)/.test(smiles)) refuse(smiles, "a bond or a branch lacks its atom");
}

/** The atoms and the charge. */
export function parseSmiles(smiles: string): Structure {
  if (smiles.length > MAX_SMILES_LENGTH) refuse(smiles, `it is longer than ${MAX_SMILES_LENGTH} characters`);
  requireWhole(smiles.trim());
  if (lastParsed?.smiles !== smiles)
    lastParsed = { smiles, answer: parser.askAndWait({ smiles: smiles.trim(), embed: false }) };
  const structure = structureIn(lastParsed.answer, smiles);
  const count = structure.atomicNumbers.length;
  if (count > MAX_SMILES_ATOMS)
    refuse(smiles, `it has ${count} atoms, and the limit is ${MAX_SMILES_ATOMS}; give coordinates`);
  return structure;
}

/** Centred, with its symmetry exact and on the coordinate axes. */
function tidied(atoms: readonly Atom[]): Atom[] {
  const symmetric = symmetrize(atoms, SYMMETRY_TOLERANCE);
  const { origin, axes } = findAbelianSymmetry(sitesOf(symmetric));
  return symmetric.map((atom) => ({ ...atom, position: intoFrame(axes, subtract(atom.position, origin)) }));
}

/** One conformer, the same each time, minimised with MMFF94s+ where that has parameters. */
export async function embedSmiles(smiles: string): Promise<Geometry> {
  parseSmiles(smiles);
  if (lastEmbedded?.smiles !== smiles) {
    const ask = (): Promise<Answer> => embedder.ask({ smiles: smiles.trim(), embed: true });
    lastEmbedded = { smiles, answer: lastEmbedded?.answer.then(ask) ?? ask() };
  }
  const { atomicNumbers, charge, positions = [], refined } = structureIn(await lastEmbedded.answer, smiles);
  if (!positions.flat().every(Number.isFinite)) refuse(smiles, "no conformer was found");
  const atoms = positions.map((position, k) => ({
    atomicNumber: atomicNumbers[k],
    position: scale(position, 1 / ANGSTROM_PER_BOHR),
  }));
  const message =
    "The force field has no parameters for this molecule, so its lengths and angles are only rough guesses. " +
    "Give coordinates, or set them with edit.";
  const warnings = refined || atoms.length === 1 ? [] : [{ code: "unrefined-geometry", message }];
  return { atoms: tidied(atoms), units: "bohr", charge, warnings };
}
