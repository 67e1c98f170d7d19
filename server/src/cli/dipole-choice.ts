import { readFileSync, statSync } from "node:fs";
import { closestCandidate, dipoleError, ZERO_DIPOLE } from "../chemistry/active-space/dipole-rule";
import { countsInName } from "../formats/dipoles/file-name";
import {
  type DipoleFile,
  dipolesOfStates,
  MAX_DIPOLE_FILE_BYTES,
  readDipoles,
  referenceDipoles,
} from "../formats/dipoles/read";
import { numberIn } from "../formats/text-file";
import { reasonOf, runnerProblem } from "../runner/faults";
import { InputError } from "../support/errors";
import { formatBytes } from "../support/quantities";
import { printable } from "./output";

function report(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

function bytesOf(path: string): Uint8Array {
  try {
    const status = statSync(path);
    if (!status.isFile()) throw new Error("it is not a file");
    if (status.size <= MAX_DIPOLE_FILE_BYTES) return readFileSync(path);
    throw new Error(`it holds ${formatBytes(status.size)}, and the limit is ${formatBytes(MAX_DIPOLE_FILE_BYTES)}`);
  } catch (error) {
    throw new InputError(runnerProblem("file-unreadable", `Cannot read ${path}: ${reasonOf(error)}.`));
  }
}

function load(path: string): DipoleFile {
  const file = readDipoles(path, bytesOf(path));
  if (file.remark && file.dipoles.length > 0) report(`${path}: ${file.remark}.`);
  return file;
}

function referenceFrom(text: string): number | DipoleFile {
  const value = numberIn(text);
  if (value === undefined) return load(text);
  if (value >= 0) return value;
  throw new InputError({
    code: "command-line",
    message: `The reference ${text} is negative. Give the magnitude of the dipole.`,
  });
}

/** The comparison goes to standard error, and the choice to standard output. Without states, it is GDM-AS. */
export function chooseByDipole(
  paths: readonly string[],
  references: readonly string[],
  states: number[] | undefined,
): void {
  const compared = states ?? [0];
  const reference = referenceDipoles(references.map(referenceFrom), compared);
  const width = Math.max("reference".length, ...paths.map((path) => path.length));
  const line = (name: string, dipoles: readonly number[]): string =>
    `${name.padEnd(width)}  ${dipoles.map((each) => each.toFixed(4)).join("  ")} D`;
  report(line("reference", reference));

  const candidates = paths.flatMap((path) => {
    const file = load(path);
    if (file.dipoles.length === 0) {
      report(`${path} is dropped, with no dipole: ${file.remark}.`);
      return [];
    }
    const dipoles = dipolesOfStates(file, compared, !states);
    const error = dipoleError(dipoles, reference);
    report(`${line(path, dipoles)}  error ${error.toFixed(4)}`);
    return [{ path, dipoles, error }];
  });
  if (candidates.length === 0) {
    throw new InputError({
      code: "dipole-states",
      message: "No candidate has a dipole, so there is nothing to choose from.",
    });
  }
  if (candidates.every(({ dipoles }) => dipoles.every((dipole) => dipole < ZERO_DIPOLE))) {
    report("warning: every candidate's dipole is zero, as symmetry may demand, so the choice means nothing.");
  }
  const { path } = candidates[closestCandidate(candidates.map(({ error }) => error))];
  const [electrons = null, orbitals = null] = countsInName(path) ?? [];
  process.stdout.write(
    `{"num_electrons": ${electrons}, "num_orbitals": ${orbitals}, "path": ${JSON.stringify(path)}}\n`,
  );
}
