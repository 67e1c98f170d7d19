// Labels that name atomic orbitals: `Fe 3d`, `C 2pz`, `1 C 2p`, `C1 2p`, or `O` for all of an atom's.
import { InputError } from "../../support/errors";
import type { BasisSet } from "../basis/basis-set";
import { type FunctionLabel, functionLabels } from "../basis/labels";
import { elementSymbol } from "../geometry/elements";
import type { Atom } from "../geometry/molecule";

const LABEL = /^(?:(\d+) ?)?([a-z]{1,2})(\d*)(?: (\d?[spdf])[_ ]?([a-z0-9-]*))?$/;

/** The setting that the labels stand in, for messages. */
export interface LabelList {
  readonly setting: string;
  readonly labels: readonly string[];
}

function distinct(words: readonly string[]): string {
  return [...new Set(words)].join(", ");
}

/** The functions that a label names, or what is wrong with it. */
function match(label: string, atoms: readonly Atom[], functions: readonly FunctionLabel[]): FunctionLabel[] | string {
  const parts = LABEL.exec(label.trim().toLowerCase().replace(/\s+/g, " ").replaceAll("^", "").replaceAll("²", "2"));
  if (!parts || (parts[1] && parts[3]))
    return 'Write an element and a shell, as in "Fe 3d", "C 2pz" or, for one atom, "1 C 2p".';
  const [, before, element, after, shell, component] = parts as (string | undefined)[];

  let found = functions.filter((each) => each.element.toLowerCase() === element);
  if (found.length === 0)
    return `The molecule has no such element. It has ${distinct(functions.map((each) => each.element))}.`;
  const symbol = found[0].element;
  const number = before ?? after;
  if (number) {
    const candidates = distinct(found.map(({ atom }) => String(atom + 1)));
    const atom = atoms[Number(number) - 1] as Atom | undefined;
    found = found.filter((each) => each.atom === Number(number) - 1);
    const actual = atom
      ? `Atom ${number} is ${atom.ghost ? "a ghost" : elementSymbol(atom.atomicNumber)}`
      : `There is no atom ${number}`;
    if (found.length === 0) return `${actual}. Atoms count from 1, and ${symbol} is at ${candidates}.`;
  }
  const shells = distinct(found.map((each) => each.shell));
  found = found.filter((each) => each.shell.endsWith(shell ?? ""));
  if (found.length === 0)
    return `The reference basis has no ${shell} shell on ${symbol}. It has ${shells}; \`reference_basis\` names another.`;
  const components = distinct(found.map((each) => `${each.shell}${each.component}`));
  found = found.filter((each) => each.component.startsWith(component ?? ""));
  return found.length > 0 ? found : `There is no such component. Use one of ${components}.`;
}

/** Indices into the basis, ascending. Throws an InputError for a label that names nothing. */
export function labelledFunctions(atoms: readonly Atom[], basis: BasisSet, { setting, labels }: LabelList): number[] {
  const functions = functionLabels(atoms, basis);
  const named = labels.flatMap((label, index) => {
    const found = match(label, atoms, functions);
    if (typeof found !== "string") return found;
    const message = `The label "${label.slice(0, 40)}" names no atomic orbital. ${found}`;
    throw new InputError({ code: "unknown-orbital-label", message, at: { setting, index } });
  });
  return [...functions.keys()].filter((index) => named.includes(functions[index]));
}
