// The stages that a worker can stand in for, and how its answer becomes their product. Where a built-in choice takes
// the same data from a user, the answer goes through it, and so gets the same checks.
import type { StageName } from "../../protocol/stage-names";
import { announce } from "../../stages/environment/product";
import type { CheckContext } from "../../stages/framework/contexts";
import type { Products } from "../../stages/products";
import { needForPyscf } from "../../stages/scf/engine";
import type { ScfValues } from "../../stages/scf/settings";
import { isNumber, isText, listOf } from "./json";
import { delegate, misplaced, type Role } from "./role";

const isOrbitalNumber = (value: unknown): value is number => isNumber(value) && Number.isInteger(value) && value >= 1;
const isStandardError = (value: unknown): value is number => isNumber(value) && value >= 0;

function hasFixedAngles({ configuration }: CheckContext): boolean {
  const algorithm = configuration("algorithm");
  return algorithm?.choice === "vqe" && algorithm.settings.on_backend !== true;
}

export const ROLES: Readonly<Partial<Record<StageName, Role>>> = {
  molecule: {
    outputs: ["positions"],
    base: { choice: "molecule" },
    draft: (settings, context) => delegate("molecule", "molecule", settings, context),
    product: async (...args) => (await import("./answers/geometry")).movedMolecule(...args),
  },
  hamiltonian: {
    outputs: ["fcidump"],
    product({ port }, context) {
      const text = port("fcidump", isText, "the text of an FCIDUMP file");
      return delegate("hamiltonian", "fcidump", { file: "fcidump" }, context, text);
    },
  },
  environment: {
    outputs: ["charges"],
    check: (context) => announce("point_charges", context),
    product: async (...args) => (await import("./answers/geometry")).placedCharges(...args),
  },
  scf: {
    outputs: ["energy", "coefficients", "beta_coefficients"],
    base: { choice: "rhf", settings: ["symmetry", "density_fit"] },
    check({ forecast }) {
      const need = needForPyscf({} as ScfValues, forecast);
      return need && misplaced(`${need.what} cannot go with a worker, which gives plain Hartree-Fock orbitals.`);
    },
    product: async (...args) => (await import("./answers/scf")).adoptedScf(...args),
  },
  orbitals: {
    outputs: ["coefficients"],
    base: { choice: "canonical" },
    product: async (...args) => (await import("./answers/orbitals")).adoptedOrbitals(...args),
  },
  active_space: {
    outputs: ["active"],
    product({ port }, context) {
      const numbers = port("active", listOf(isOrbitalNumber), "a list of orbital numbers, from 1");
      const orbitals = numbers.map((offset) => ({ from: "start", offset }));
      return delegate("active_space", "select", { orbitals }, context);
    },
  },
  classical: {
    outputs: ["energy"],
    base: { choice: "classical" },
    product: async (...args) => (await import("./answers/classical")).withWorkerEnergy(...args),
  },
  mapping: {
    outputs: ["parities"],
    base: { choice: "jordan_wigner" },
    product: async (...args) => (await import("./answers/mapping")).linearMapping(...args),
  },
  ansatz: {
    outputs: ["circuit"],
    product({ port }, context) {
      const text = port("circuit", isText, "the text of an OpenQASM or pytket file");
      return delegate("ansatz", "circuit", { file: "circuit" }, context, text);
    },
  },
  compile: {
    outputs: ["circuit"],
    base: { choice: "compile" },
    check: (context) =>
      hasFixedAngles(context)
        ? undefined
        : misplaced(
            "A worker compiles the one circuit that VQE ends with. It allows no other algorithm, and no on_backend.",
          ),
    draft: (settings, context) => delegate("compile", "compile", { ...settings, coupling: "all" }, context),
    product: async (...args) => (await import("./answers/circuit")).rewrittenCircuit(...args),
  },
  backend: {
    outputs: ["energy", "error"],
    check: (context) =>
      hasFixedAngles(context) && !context.configuration("mitigation")
        ? undefined
        : misplaced(
            "A worker measures the one circuit that VQE ends with. It allows no other algorithm, no on_backend, and no mitigation.",
          ),
    product: ({ port }): Products["backend"] => ({
      energy: {
        value: port("energy", isNumber, "the total energy in hartree"),
        error: port("error", isStandardError, "the energy's standard error, or 0"),
      },
    }),
  },
};
