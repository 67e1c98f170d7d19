// The molecules of test/quantum/reference, as workflows. The text that a test adds starts on line 4.
import type { Diagnostic } from "../../../server/src/protocol/result";
import { cacheOptions } from "../../../server/src/runner/checkpoints/location";
import { mapped, type MOLECULES } from "../../quantum/molecules";
import { temporaryFolder } from "../../support/folders";
import { attempt, run } from "../../support/workflow";

type Name = (typeof MOLECULES)[number];
type Options = Parameters<typeof run>[1];

const HEADS: Record<Name, [molecule: string, space: string]> = {
  h2: ["atoms { H 0 0 0; H 0 0 0.7414 }", "full"],
  h3: ["atoms { H 0 0 0; H 0 0 0.9; H 0 0.8 1.5 }", "full"],
  h4: ["atoms { H 0 0 0; H 0 0 1.2; H 0 0 2.4; H 0 0 3.6 }", "full"],
  methylene: [
    "multiplicity = 3, atoms { C 0 0 0.1027; H 0 0.9911 -0.3081; H 0 -0.9911 -0.3081 }",
    "cas { electrons = 4, orbitals = 4 }",
  ],
  lithium_hydride: ["atoms { Li 0 0 0; H 0 0 1.595 }", "cas { electrons = 2, orbitals = 5 }"],
};

const cache = cacheOptions(temporaryFolder());

function workflow(name: Name, rest: string) {
  return `molecule { ${HEADS[name][0]} }\nbasis sto-3g\nactive_space ${HEADS[name][1]}\n${rest}`;
}

export const runOn = (name: Name, rest: string, options?: Options) => run(workflow(name, rest), { cache, ...options });

export const attemptOn = (name: Name, rest: string, options?: Options) =>
  attempt(workflow(name, rest), { cache, ...options });

/** PySCF's lowest energies. */
export const exact = (name: Name) => mapped(name).states;

export const codesOf = (diagnostics: Diagnostic[]) => diagnostics.map(({ code }) => code);

export function chain(atoms: number, spacing = 1) {
  const rows = Array.from({ length: atoms }, (_, index) => `H 0 0 ${spacing * index}`);
  return `molecule { atoms { ${rows.join("; ")} } }\nbasis sto-3g\n`;
}
