import { MAX_HAMILTONIAN_ORBITALS } from "../../chemistry/active-space/active-space";
import { fcidumpText } from "../../formats/fcidump/write";
import { cannotExport, type ExportFormat, required } from "./format";

/** For a caller that states no memory limit. */
const INTEGRAL_BYTES = 1e9;

function refuseSize(orbitals: number): never {
  cannotExport(
    `The active space has ${orbitals} orbitals, and an FCIDUMP file may have up to ${MAX_HAMILTONIAN_ORBITALS}. Choose a smaller active_space.`,
  );
}

export const fcidump: ExportFormat = {
  help: "The integrals of the active space, as an FCIDUMP file with Molpro's irrep numbers.",
  extensions: ["fcidump"],
  reach: "active_space",
  check(_settings, { forecast: { active } }) {
    if (active && active.orbitals > MAX_HAMILTONIAN_ORBITALS) refuseSize(active.orbitals);
  },
  async text(products, _settings, memoryBytes = INTEGRAL_BYTES) {
    const { activeHamiltonian } = await import("../../chemistry/active-space/build");
    const { space } = required(products, "active_space");
    if (space.active.length > MAX_HAMILTONIAN_ORBITALS) refuseSize(space.active.length);
    return fcidumpText(activeHamiltonian(space, products.scf?.system, memoryBytes));
  },
};

export const hamiltonian: ExportFormat = {
  help: "The qubit Hamiltonian as JSON. Its qubits are those of the exported circuit at its end, and the identity carries the core energy.",
  extensions: ["json"],
  reach: "mapping",
  async text(products) {
    const [{ qubitHamiltonian }, { pauliSumJson }] = await Promise.all([
      import("../../quantum/mappings/qubit-hamiltonian"),
      import("../../formats/pauli-json"),
    ]);
    const mapping = required(products, "mapping");
    const sum = qubitHamiltonian(mapping.hamiltonian, mapping.encoding);
    if (!products.compile) return pauliSumJson(sum);
    const { circuit, layout } = (await import("../../quantum/compiler/compile")).onDevice(products.compile);
    return pauliSumJson(sum, { qubits: circuit.qubits, wires: layout });
  },
};
