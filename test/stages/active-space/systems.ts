import { readFileSync } from "node:fs";

export const REFERENCE = JSON.parse(readFileSync(new URL("reference/pyscf-active.json", import.meta.url), "utf8"));

/** The first two lines of a workflow. `name` is a molecule of the reference, or rows of atoms. */
export function system({ name = "water", basis = "sto-3g", multiplicity = 1, charge = 0 } = {}) {
  const atoms = REFERENCE.atoms[name] ?? name;
  return `molecule { multiplicity = ${multiplicity}, charge = ${charge}, atoms { ${atoms} } }\nbasis ${basis}\n`;
}

export const codesOf = (diagnostics: readonly { code: string }[]) => diagnostics.map(({ code }) => code);
