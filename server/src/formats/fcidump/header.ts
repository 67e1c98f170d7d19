// The namelist that opens an FCIDUMP file (Knowles and Handy, Comput. Phys. Commun. 1989, 54, 75).
import { MAX_HAMILTONIAN_ORBITALS } from "../../chemistry/active-space/active-space";
import { pairCount } from "../../chemistry/hamiltonian";
import { formatBytes } from "../../support/quantities";
import { quote, TextFile } from "../text-file";

/** The header lies within this much of the file. */
const HEAD_BYTES = 65536;

export interface FcidumpHeader {
  readonly orbitals: number;
  readonly electrons: number;
  /** 2S, where the file states it. */
  readonly twiceSpin?: number;
  /** As written; empty if absent. */
  readonly labels: readonly number[];
  /** The line after the header, from 0. */
  readonly end: number;
}

/** Each key's values. Fortran may write `3*1` for 1,1,1. */
function namelistValues(text: string): Map<string, string[]> {
  const values = new Map<string, string[]>();
  const words = text.toUpperCase().match(/[^\s,;=]+|=/g) ?? [];
  let current: string[] = [];
  for (const [k, word] of words.entries()) {
    const repeated = /^(\d{1,3})\*(.+)$/.exec(word);
    if (words[k + 1] === "=") values.set(word, (current = []));
    else if (repeated) current.push(...new Array<string>(Number(repeated[1])).fill(repeated[2]));
    else if (word !== "=") current.push(word);
  }
  return values;
}

export function readFcidumpHeader(name: string, bytes: Uint8Array): FcidumpHeader {
  const file: TextFile = new TextFile(name, bytes.subarray(0, HEAD_BYTES), HEAD_BYTES);
  const lines = file.lines.map((text) => text.split(/[!#]/, 1)[0]);
  const start = lines.findIndex((text) => /[&$] ?FCI|NORB ?=/i.test(text));
  if (start < 0) file.fail(undefined, "This is not an FCIDUMP file: it has no header such as &FCI NORB=4, NELEC=4.");
  const last = lines.findIndex((text, line) => line >= start && /[&$]END|[/&$]$/i.test(text.trimEnd()));
  if (last < 0) file.fail(start, "The header has no end. Close it with &END or / before the integrals.");
  const values = namelistValues(
    lines
      .slice(start, last + 1)
      .join(" ")
      .replace(/[&$] ?(FCI|END)|[/&$]/gi, " "),
  );

  const whole = (key: string): number | undefined => {
    const text = values.get(key)?.at(0);
    if (text !== undefined && !/^[+-]?\d{1,9}$/.test(text))
      file.fail(start, `${key} must be a whole number, not ${quote(text)}.`);
    return text === undefined ? undefined : Number(text);
  };
  const isSet = (key: string): boolean => /^\.?T|^[1-9]/.test(values.get(key)?.[0] ?? "");
  if (["UHF", "IUHF", "TREL", "COMPLEX"].some(isSet)) {
    file.fail(
      start,
      "The integrals are unrestricted or complex. Write them in one set of real orbitals (RHF or ROHF).",
      "unsupported-fcidump",
    );
  }
  const [orbitals, electrons] = ["NORB", "NELEC"].map(
    (key) => whole(key) ?? file.fail(start, `The header lacks ${key}.`),
  );
  if (orbitals < 1) file.fail(start, "NORB must be at least 1.");
  if (orbitals > MAX_HAMILTONIAN_ORBITALS) {
    const size = formatBytes(8 * pairCount(orbitals) ** 2);
    const message = `${orbitals} orbitals have ${size} of integrals; the limit is ${MAX_HAMILTONIAN_ORBITALS} orbitals. Write a smaller active space.`;
    file.fail(start, message, "unsupported-fcidump");
  }
  const spin = whole("MS2");
  const labels = (values.get("ORBSYM") ?? []).map(Number);
  return { orbitals, electrons, twiceSpin: spin === undefined ? undefined : Math.abs(spin), labels, end: last + 1 };
}
