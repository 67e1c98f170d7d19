// Small Hamiltonians from PySCF (reference/make_hamiltonians.py), and every way of mapping them.
import { readFileSync } from "node:fs";
import { type Hamiltonian, pairCount } from "../../server/src/chemistry/hamiltonian";
import { range } from "../../server/src/numerics/matrix";
import { encodingFor, type MappingOptions } from "../../server/src/quantum/mappings/encoding";

const stored = JSON.parse(readFileSync(new URL("reference/hamiltonians.json", import.meta.url), "utf8"));

export const MOLECULES = ["h2", "h3", "h4", "methylene", "lithium_hydride"] as const;

export const PLAIN: MappingOptions = { scheme: "jordan_wigner", order: "blocked", taper: "none" };

export const MAPPINGS = (["jordan_wigner", "parity", "bravyi_kitaev", "ternary_tree"] as const).flatMap((scheme) =>
  (["blocked", "interleaved"] as const).flatMap((order) =>
    (["none", "spin", "all"] as const).map((taper): MappingOptions => ({ scheme, order, taper })),
  ),
);

export function mapped(name: (typeof MOLECULES)[number], options: Partial<MappingOptions> = {}) {
  const { orbitals, alpha, beta, coreEnergy, oneBody, twoBody, irreps, scf, states, openfermion } = stored[name];
  const square = (size: number, data: number[]) => ({ rows: size, columns: size, data: Float64Array.from(data) });
  const hamiltonian: Hamiltonian = {
    ...{ orbitals, alpha, beta, coreEnergy },
    oneBody: square(orbitals, oneBody),
    twoBody: square(pairCount(orbitals), twoBody),
    symmetry: { group: "D2h", names: range(0, 8).map(String), irreps },
  };
  return {
    hamiltonian,
    encoding: encodingFor(hamiltonian, { ...PLAIN, ...options }),
    orbitalNumbers: range(1, orbitals + 1),
    scf: scf as number,
    /** The lowest exact energies of its multiplicity. */
    states: states as number[],
    openfermion: openfermion as Record<string, Record<string, number>>,
  };
}

export type Mapped = ReturnType<typeof mapped>;
