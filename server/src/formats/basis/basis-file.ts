// Basis sets in Gaussian's and NWChem's formats, told apart line by line.
import type { Contraction } from "../../chemistry/basis/basis-set";
import type { ElementData } from "../../chemistry/basis/library";
import { elementSymbol } from "../../chemistry/geometry/elements";
import { counted } from "../../support/quantities";
import { numberIn, quote, rememberingFiles, TextFile } from "../text-file";
import { type Core, readGaussianCore, readNwchemCores } from "./core-potentials";
import { elementIn, numbersOf, type WordLine, wordLines } from "./lines";

const MAX_BASIS_BYTES = 20e6;
const MAX_PRIMITIVES = 100;
const MAX_SHELLS = 200;
const SHELL_TYPE = /^(sp|spd|[spdfghik]|l)$/i;

export interface BasisFile {
  /** By atomic number. */
  readonly elements: ReadonlyMap<number, ElementData>;
  /** NWChem's header says CARTESIAN. */
  readonly cartesian: boolean;
}

interface WrittenShell {
  readonly line: number;
  readonly elements: readonly number[];
  readonly type: string;
  /** Gaussian states the number of primitives, and a factor whose square scales the exponents. */
  readonly declared?: number;
  readonly scale: number;
  readonly rows: number[][];
}

function contractionsOf(file: TextFile, { line, type, declared, scale, rows }: WrittenShell): Contraction[] {
  if (rows.length === 0 || rows.length !== (declared ?? rows.length)) {
    file.fail(line, `This shell should have ${counted(declared ?? 1, "primitive")}, but has ${rows.length}.`);
  }
  const momenta = [...type.toLowerCase().replace("l", "sp")].map((letter) => "spdfghik".indexOf(letter));
  const width = momenta.length > 1 || declared !== undefined ? momenta.length + 1 : Math.max(2, rows[0].length);
  if (rows.some((row) => row.length !== width) || width > MAX_PRIMITIVES) {
    file.fail(line, `Each line of this shell needs an exponent and ${counted(width - 1, "coefficient")}.`);
  }
  const exponents = rows.map(([exponent]) => exponent * scale ** 2);
  if (!exponents.every((exponent) => exponent > 1e-8 && exponent < 1e12))
    file.fail(line, "An exponent must lie between 1e-8 and 1e12.");
  const columns = rows[0].slice(1).map((_, k) => rows.map((row) => row[k + 1]));
  if (columns.some((column) => column.every((value) => value === 0)))
    file.fail(line, "A function of this shell has only zero coefficients.");
  return momenta.map((angularMomentum, k) => ({
    angularMomentum,
    exponents,
    coefficients: momenta.length > 1 ? [columns[k]] : columns,
  }));
}

interface Contents {
  readonly shells: WrittenShell[];
  readonly cores: Map<number, Core>;
  cartesian: boolean;
}

/** The shell that a line opens: `S 3 1.00` under Gaussian's line of elements, or NWChem's `O S`. */
function shellOpenedBy({ line, words }: WordLine, centres: readonly number[]): WrittenShell | undefined {
  const [declared, scale] = words.slice(1).map(numberIn);
  if (centres.length > 0 && SHELL_TYPE.test(words[0]) && declared !== undefined) {
    return { line, elements: centres, type: words[0], declared, scale: scale || 1, rows: [] };
  }
  const element = words.length === 2 && SHELL_TYPE.test(words[1]) ? elementIn(words[0]) : undefined;
  return element === undefined ? undefined : { line, elements: [element], type: words[1], scale: 1, rows: [] };
}

function scan(file: TextFile, lines: readonly WordLine[]): Contents {
  const found: Contents = { shells: [], cores: new Map(), cartesian: false };
  const blockEnd = (start: number): number => {
    let end = start;
    while (end < lines.length && lines[end].words[0] !== "end") end++;
    return end;
  };
  let centres: number[] = [];
  let shell: WrittenShell | undefined;
  for (let k = 0; k < lines.length; k++) {
    const { line, words } = lines[k];
    const [first, second = ""] = words;
    const named = words.slice(0, -1).map(elementIn);
    const opened = shellOpenedBy(lines[k], centres);

    if (first === "end" || first.startsWith("****")) [shell, centres] = [undefined, []];
    else if (first === "ecp" || first === "so" || (first === "basis" && /^"(cd|xc|ri-mp2)/.test(second))) {
      // NWChem's other blocks hold spin-orbit terms and fitting sets.
      const end = blockEnd(k);
      if (first === "ecp")
        for (const [element, core] of readNwchemCores(file, lines.slice(k + 1, end))) found.cores.set(element, core);
      [shell, k] = [undefined, end];
    } else if (first === "basis" && /^($|"|spherical|cartesian|(no)?print)/.test(second)) {
      found.cartesian = words.includes("cartesian");
    } else if (words.length > 1 && words.at(-1) === "0" && named.every((element) => element !== undefined)) {
      [shell, centres] = [undefined, named];
    } else if (numberIn(first) !== undefined && (centres.length > 0 || found.shells.length > 0)) {
      if (!shell) file.fail(line, "These numbers belong to no shell.");
      if (shell.rows.push(numbersOf(file, lines[k])) > MAX_PRIMITIVES)
        file.fail(line, `A shell may have up to ${MAX_PRIMITIVES} primitives.`);
    } else if (opened) found.shells.push((shell = opened));
    else if (centres.length > 0 && !shell && words.length === 3 && first.length > 3) {
      const { core, end } = readGaussianCore(file, lines, k);
      for (const element of centres) found.cores.set(element, core);
      [centres, k] = [[], end - 1];
    } else if (
      shell ||
      centres.length > 0 ||
      (words.length === 2 && first.length <= 3 && (second === "0" || SHELL_TYPE.test(second)))
    ) {
      file.fail(line, `Expected an element, a shell or a primitive, but found ${quote(file.lines[line])}.`);
    }
  }
  return found;
}

function parseBasisFile(file: TextFile): BasisFile {
  const { shells, cores, cartesian } = scan(file, wordLines(file));
  if (shells.length === 0)
    file.fail(undefined, "No shells were found. Molgate reads basis sets in Gaussian's and NWChem's formats.");
  const elements = new Map<number, ElementData>();
  for (const shell of shells) {
    for (const element of new Set(shell.elements)) {
      const contractions = [...(elements.get(element)?.shells ?? []), ...contractionsOf(file, shell)];
      if (contractions.length > MAX_SHELLS) file.fail(shell.line, `An element may have up to ${MAX_SHELLS} shells.`);
      elements.set(element, {
        shells: contractions.sort((a, b) => a.angularMomentum - b.angularMomentum),
        core: cores.get(element),
      });
    }
  }
  for (const [element, { electrons }] of cores) {
    if (!elements.has(element))
      file.fail(
        undefined,
        `${elementSymbol(element)} has a core potential but no shells. Add its basis set to the file.`,
      );
    if (electrons >= element)
      file.fail(undefined, `The core potential of ${elementSymbol(element)} leaves it no electrons.`);
  }
  return { elements, cartesian };
}

const remembered = rememberingFiles<BasisFile>();

export function readBasisFile(name: string, bytes: Uint8Array): BasisFile {
  return remembered(name, bytes, () => parseBasisFile(new TextFile(name, bytes, MAX_BASIS_BYTES)));
}
