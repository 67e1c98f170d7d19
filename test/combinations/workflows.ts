// Random workflows that combine the stages' choices, and what must hold for any of them.
import assert from "node:assert/strict";
import fc from "fast-check";
import type { PointResult } from "../../server/src/protocol/result";
import { assertClose } from "../support/assertions";
import { attempt } from "../support/workflow";
import SYSTEMS from "./reference/systems.json" with { type: "json" };

const oneOf = fc.constantFrom;

/** These four change how the energy is reached, but never what it is. */
const encoding = fc.record({
  mapping: oneOf("jordan_wigner", "parity", "bravyi_kitaev", "ternary_tree"),
  taper: oneOf("none", "spin", "all"),
  order: oneOf("blocked", "interleaved"),
  compile: fc
    .tuple(
      oneOf(0, 1, 2, 3),
      oneOf(
        "",
        ", coupling = line",
        ", gates = [cz, rz, sx], coupling = grid(3, 4)",
        ", device = quantinuum",
        ", gates = [ecr, u], coupling = ring",
      ),
    )
    .map(([level, target]) => `level = ${level}${target}`),
});

export const combination = fc.record({
  system: oneOf(...SYSTEMS),
  symmetry: fc.boolean(),
  selector: oneOf("cas", "select"),
  encoding,
  ansatz: oneOf(
    "hartree_fock",
    "uccsd",
    "uccsd { symmetry = false, start = ccsd }",
    "uccd { start = zero }",
    "puccd",
    "kupccgsd { layers = 1 }",
    "lucj { layers = 1 }",
    "adapt { pool = ceo }",
    "adapt { pool = fermionic, target_error = 1e-5 }",
    "adapt { pool = qubit_excitation }",
    "sparse_ci { determinants = 2 }",
    "sparse_ci { determinants = 256 }",
  ),
  backend: oneOf(
    "statevector",
    "sampler { shots = 1e9 }",
    "sampler { shots = 1e9, grouping = qubitwise }",
    "density_matrix",
  ),
});

export type Combination = typeof combination extends fc.Arbitrary<infer Value> ? Value : never;

export function workflowOf({ system, symmetry, selector, encoding, ansatz, backend }: Combination) {
  const { atoms, basis, charge, multiplicity, electrons, orbitals, charges } = system;
  const occupied = (electrons + multiplicity - 1) / 2;
  const list = Array.from({ length: orbitals }, (_, i) =>
    i < occupied ? `homo - ${occupied - 1 - i}` : `lumo + ${i - occupied}`,
  );
  return [
    `molecule { charge = ${charge}, multiplicity = ${multiplicity}, atoms { ${atoms} } }`,
    `basis ${basis}`,
    charges.length > 0 ? `environment point_charges { charges = ${JSON.stringify(charges)} }` : "",
    `scf { symmetry = ${symmetry} }`,
    selector === "cas"
      ? `active_space cas { electrons = ${electrons}, orbitals = ${orbitals} }`
      : `active_space select { orbitals = [${list.join(", ")}] }`,
    `mapping ${encoding.mapping} { taper = ${encoding.taper}, order = ${encoding.order} }`,
    `ansatz ${ansatz}`,
    `compile { ${encoding.compile} }`,
    `backend ${backend}`,
  ].join("\n");
}

function assertSound({ system, ansatz }: Combination, { scf, classical, energy }: PointResult) {
  assertClose(scf!.energy, system.scf, 1e-6, "SCF against PySCF");
  assertClose(classical!.casci, system.casci, 1e-6, "CASCI against PySCF");
  const { value, error, noiseless = value, electrons } = energy!;
  assertClose(value, noiseless, 5 * error + 1e-8, "the compiled circuit against the simulator");
  assertClose(electrons, system.electrons, 1e-6, "electrons");
  assert.ok(noiseless > classical!.casci! - 1e-7, `${noiseless} is below CASCI`);
  assert.ok(noiseless < scf!.energy + 1e-6, `${noiseless} is above the SCF`);
  if (ansatz === "hartree_fock") assertClose(noiseless, scf!.energy, 1e-8, "the reference determinant");
  const isExact = /256|target_error/.test(ansatz) || (ansatz.startsWith("uccsd") && system.electrons <= 2);
  if (isExact) assertClose(noiseless, classical!.casci!, 2e-5, "an exact ansatz");
  return noiseless;
}

const PLAIN = { mapping: "jordan_wigner", taper: "none", order: "blocked", compile: "level = 0" } as const;

/** Gives the code with which the workflow was refused as input, if it was. */
export async function tryCombination(combination: Combination) {
  const { status, errors, point } = await attempt(workflowOf(combination));
  if (status === "invalid") return errors[0].code;
  assert.deepEqual(errors, []);
  const energy = assertSound(combination, point);
  if (/^(ucc|puccd|sparse)/.test(combination.ansatz)) {
    const plain = await attempt(workflowOf({ ...combination, encoding: PLAIN, backend: "statevector" }));
    assertClose(energy, plain.point.energy!.value, 1e-7, "against Jordan-Wigner");
  }
  return undefined;
}
