// The integrals of an FCIDUMP file: lines of a value and four orbitals, in chemists' order with eightfold symmetry.
import { type Hamiltonian, pairCount, pairIndex } from "../../chemistry/hamiltonian";
import { noSymmetry, type OrbitalSymmetry } from "../../chemistry/orbital-set";
import { type Matrix, range, zeros } from "../../numerics/matrix";
import type { Problem } from "../../support/problem";
import { numberIn, quote, TextFile, wordsOf } from "../text-file";
import type { FcidumpHeader } from "./header";

const MAX_FCIDUMP_BYTES = 500e6;
/** Hartree. Integrals that should be equal, or zero by symmetry, may differ by this much. */
const NOISE = 1e-6;

export type Integrals = Omit<Hamiltonian, "alpha" | "beta">;

/** Sets both halves of a symmetric matrix. False if an earlier line gave another value. */
function assign({ data, columns }: Matrix, i: number, j: number, value: number): boolean {
  const earlier = data[i * columns + j];
  data[i * columns + j] = data[j * columns + i] = value;
  return earlier === 0 || Math.abs(earlier - value) < NOISE;
}

/** Whether every element between different irreps vanishes. */
function respects({ data, rows }: Matrix, irreps: readonly number[]): boolean {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < i; j++) if (irreps[i] !== irreps[j] && Math.abs(data[i * rows + j]) > NOISE) return false;
  }
  return true;
}

/** Molpro numbers irreps from 1 and PySCF from 0, with tens for linear molecules. The integrals decide which is meant. */
function symmetryOf(labels: readonly number[], oneBody: Matrix, twoBody: Matrix): OrbitalSymmetry | undefined {
  const orbitals = oneBody.rows;
  if (new Set(labels).size <= 1) return noSymmetry(orbitals);
  for (const [first, irreps] of [
    [1, labels.map((label) => label - 1)],
    [0, labels.map((label) => label % 10)],
  ] as const) {
    if (irreps.length !== orbitals || !irreps.every((irrep) => Number.isInteger(irrep) && irrep >= 0 && irrep < 8))
      continue;
    const ofPairs = irreps.flatMap((high, p) => irreps.slice(0, p + 1).map((low) => high ^ low));
    if (!respects(oneBody, irreps) || !respects(twoBody, ofPairs)) continue;
    const count = 2 ** Math.ceil(Math.log2(Math.max(...irreps) + 1));
    return { group: "ORBSYM", names: range(first, first + count).map((label) => `Γ${label}`), irreps };
  }
  return undefined;
}

const isIndex = (value: number): boolean => Number.isInteger(value) && value >= 0;

function fieldsOf(text: string): string[] {
  const words = wordsOf(text);
  if (words.length === 5 && !words[0].endsWith(",")) return words;
  const data = text.split(/[!#]/, 1)[0];
  const spaced = wordsOf(data.replaceAll(";", " "));
  return spaced.length === 5 && !spaced[0].endsWith(",") ? spaced : wordsOf(data.replace(/[,;]/g, " "));
}

export function readIntegrals(
  name: string,
  bytes: Uint8Array,
  { orbitals, labels, end }: FcidumpHeader,
): { integrals: Integrals; warnings: Problem[] } {
  const file: TextFile = new TextFile(name, bytes, MAX_FCIDUMP_BYTES);
  const [core, oneBody, twoBody] = [zeros(1), zeros(orbitals), zeros(pairCount(orbitals))];
  let [hasCore, hasOneBody] = [false, false];
  for (const [line, text] of file.entries()) {
    const fields = line < end ? [] : fieldsOf(text);
    // Remarks may follow the core energy, which ends the data.
    if (fields.length === 0 || (hasCore && hasOneBody && !/^[-+.\d]/.test(fields[0]))) continue;
    const value = numberIn(fields[0]);
    const [p, q, r, s] = [Number(fields[1]), Number(fields[2]), Number(fields[3]), Number(fields[4])];
    if (value === undefined || fields.length !== 5 || ![p, q, r, s].every(isIndex)) {
      file.fail(line, `Expected a real number and four orbitals, but found ${quote(text)}.`);
    }
    if (Math.max(p, q, r, s) > orbitals)
      file.fail(line, `There is no orbital ${Math.max(p, q, r, s)}: NORB is ${orbitals}.`);
    // A line with one orbital gives its energy, which follows from the rest.
    let agrees = true;
    if (p && q && r && s) agrees = assign(twoBody, pairIndex(p - 1, q - 1), pairIndex(r - 1, s - 1), value);
    else if (r || s || (q && !p))
      file.fail(line, "Orbitals count from 1, and zeros may stand only at the end of a line.");
    else if (q) [agrees, hasOneBody] = [assign(oneBody, p - 1, q - 1, value), true];
    else if (!p) [agrees, hasCore] = [assign(core, 0, 0, value), true];
    if (!agrees) {
      file.fail(
        line,
        "An earlier line gives this integral another value. Molgate reads real, restricted integrals in chemists' order, (pq|rs).",
      );
    }
  }
  if (!hasOneBody) file.fail(undefined, "There are no one-electron integrals. The file may have been cut short.");

  const warnings: Problem[] = [];
  if (!hasCore)
    warnings.push(
      file.problem(
        undefined,
        "There is no core energy (0 0 0 0), so it is taken as zero. The file may have been cut short.",
        "no-core-energy",
      ),
    );
  const symmetry = symmetryOf(labels, oneBody, twoBody);
  if (!symmetry)
    warnings.push(
      file.problem(
        undefined,
        "ORBSYM does not fit the integrals as irreps of D2h or a subgroup, so it is ignored.",
        "symmetry-ignored",
      ),
    );
  return {
    integrals: { orbitals, coreEnergy: core.data[0], oneBody, twoBody, symmetry: symmetry ?? noSymmetry(orbitals) },
    warnings,
  };
}
