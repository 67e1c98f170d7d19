// Dipole magnitudes, in debye, from a table, an OpenMolcas log or a Gaussian log. The contents tell which it is.
import { InputError } from "../../support/errors";
import { counted } from "../../support/quantities";
import { decodeText } from "../text";
import { numberIn, TextFile } from "../text-file";
import { csvDipoles } from "./csv";

export const MAX_DIPOLE_FILE_BYTES = 200e6;
const MAX_TABLE_LINES = 10_000;

export interface DipoleFile {
  readonly name: string;
  /** An OpenMolcas log has every root from the ground state up. A table, or a Gaussian log, has the states that were asked for. */
  readonly kind: "table" | "openmolcas" | "gaussian";
  readonly dipoles: readonly number[];
  /** For a Gaussian log with excited states: which kind of state the dipole belongs to. */
  readonly state?: "ground" | "excited";
  /** Why there are none, or what the user should know of those that were read. */
  readonly remark?: string;
}

type Contents = Omit<DipoleFile, "name">;

/** The number after `label` within the three lines below each heading. */
function totalsAfter(file: TextFile, heading: RegExp, label: RegExp, start = 0, end = file.lines.length): number[] {
  const totals: number[] = [];
  for (let line = start; line < end; line++) {
    if (!heading.test(file.lines[line])) continue;
    const below = file.lines.slice(line + 1, line + 8).filter((text) => /\S/.test(text));
    const field = below
      .slice(0, 3)
      .map((text) => label.exec(text)?.[1])
      .find(Boolean);
    totals.push(numberIn(field) ?? file.fail(line, "The total of this dipole moment is missing, or is not a number."));
  }
  return totals;
}

function openMolcas(file: TextFile): Contents {
  const { lines } = file;
  const kind = "openmolcas";
  const start = lines.findIndex((text) => /Start Module:\s+rasscf\b/i.test(text));
  if (start < 0) return { kind, dipoles: [], remark: "it has no RASSCF module" };
  const stop = lines.findIndex((text, line) => line > start && /(Stop|Start) Module:/i.test(text));
  const outcome = /\/rc=\s*(\S+)/.exec(lines[stop] ?? "")?.[1] ?? "0";
  if (!/^(0|_RC_ALL_IS_WELL_)$/.test(outcome))
    return { kind, dipoles: [], remark: `its RASSCF module ended with ${outcome.slice(0, 40)}` };
  const dipoles = totalsAfter(
    file,
    /^\s*Dipole Moment \(Debye\)/i,
    /Total=\s*(\S+)/,
    start,
    stop < 0 ? lines.length : stop,
  );
  return { kind, dipoles, remark: dipoles.length === 0 ? "its first RASSCF module prints no dipole" : undefined };
}

/** Gaussian analyses the ground state's density even in a job for excited states, unless it is told otherwise. */
function analysedState({ lines, text }: TextFile): Pick<DipoleFile, "state"> {
  const heading = lines.findLast((line) => /^\s*Population analysis using the/i.test(line));
  if (!heading || !/^ *Excited State +\d+:/m.test(text)) return {};
  if (/\bSCF\b/.test(heading)) return { state: "ground" };
  return /\bCI\b/.test(heading) ? { state: "excited" } : {};
}

/** An optimisation prints the dipole of its first geometry and of its last. */
function gaussian(file: TextFile): Contents {
  const kind = "gaussian";
  const totals = totalsAfter(file, /^\s*Dipole moment\b.*Debye/, /Tot=\s*(\S+)/);
  if (totals.length === 0) return { kind, dipoles: [], remark: "it has no dipole" };
  const remarks = [
    ...(totals.some((total) => total !== totals[0]) ? [`it has ${totals.length} dipoles, and the last was taken`] : []),
    ...(/^ *Error termination/m.test(file.text) ? ["the job ended with an error"] : []),
  ];
  return { kind, dipoles: totals.slice(-1), remark: remarks.join("; ") || undefined, ...analysedState(file) };
}

function contentsOf(name: string, bytes: Uint8Array): Contents {
  if (bytes.length < 100 && !/\S/.test(decodeText(bytes))) return { kind: "table", dipoles: [], remark: "it is empty" };
  const file = new TextFile(name, bytes, MAX_DIPOLE_FILE_BYTES);
  if (/Start Module:/i.test(file.text)) return openMolcas(file);
  if (/\.(log|out)$/i.test(name) || /\bTot=|Entering Gaussian System/.test(file.text)) return gaussian(file);
  if (file.lines.length > MAX_TABLE_LINES) {
    file.fail(
      undefined,
      `It has ${counted(file.lines.length, "line")}, and a table of dipoles may have ${MAX_TABLE_LINES}.`,
      "file-too-large",
    );
  }
  const dipoles = csvDipoles(file);
  return {
    kind: "table",
    dipoles,
    remark: dipoles.length === 0 ? "it has no number in its first column, below a header" : undefined,
  };
}

export function readDipoles(name: string, bytes: Uint8Array): DipoleFile {
  return { name, ...contentsOf(name, bytes) };
}

function statesError(message: string): InputError {
  return new InputError({ code: "dipole-states", message });
}

/** The dipoles of these states, where 0 is the ground state. For one state, a table may go on below its first row. */
export function dipolesOfStates(
  { name, kind, dipoles, remark, state: analysed }: DipoleFile,
  states: readonly number[],
  oneOfMany = false,
): number[] {
  if (dipoles.length === 0) throw statesError(`${name} gives no dipole: ${remark}.`);
  if (analysed === "ground" && states[0] > 0) {
    throw statesError(
      `${name} has the dipole of the ground state, not of state ${states[0]}. Run Gaussian with Density=Current and that state's Root.`,
    );
  }
  if (analysed === "excited" && states[0] === 0) {
    throw statesError(
      `${name} has the dipole of an excited state. Give a log of the ground state, or name that state.`,
    );
  }
  if (kind === "openmolcas") {
    const highest = Math.max(...states);
    if (highest < dipoles.length) return states.map((state) => dipoles[state]);
    const held = `${name} has dipoles for ${counted(dipoles.length, "state")}, counting the ground state as 0`;
    throw statesError(
      `${held}: too few for state ${highest}. Run it with ${highest + 1} roots, or compare lower states.`,
    );
  }
  if (dipoles.length === states.length || (oneOfMany && states.length === 1)) return dipoles.slice(0, states.length);
  const amount = dipoles.length < states.length ? "too few" : "too many";
  throw statesError(
    `${name} has ${counted(dipoles.length, "dipole")}: ${amount} for ${counted(states.length, "state")} (${states.join(", ")}). ` +
      "Give a table with one row for each of those states, in that order.",
  );
}

/** From one number or file for each state, or from one file that has them all. */
export function referenceDipoles(sources: readonly (number | DipoleFile)[], states: readonly number[]): number[] {
  if (sources.length === states.length) {
    return sources.map((source, k) =>
      typeof source === "number" ? source : dipolesOfStates(source, [states[k]], true)[0],
    );
  }
  if (sources.length === 1 && typeof sources[0] !== "number") return dipolesOfStates(sources[0], states);
  throw statesError(
    `There ${sources.length === 1 ? "is" : "are"} ${counted(sources.length, "reference")} for ` +
      `${counted(states.length, "state")} (${states.join(", ")}). Give one for each state, in that order.`,
  );
}
