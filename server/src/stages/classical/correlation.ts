// MP2 and CCSD on the active space.
import { ccsd } from "../../chemistry/correlation/ccsd";
import { mp2Energy } from "../../chemistry/correlation/mp2";
import {
  hamiltonianReference,
  type Reference,
  restrictedReference,
  unrestrictedReference,
} from "../../chemistry/correlation/reference";
import { integralsOf } from "../../chemistry/integrals/system-integrals";
import { methodName } from "../../chemistry/scf/mean-field";
import type { RunContext } from "../framework/contexts";
import type { ClassicalProduct } from "./product";

/** Amplitudes are kept for spaces that an ansatz could use. */
const AMPLITUDE_ORBITALS = 30;

interface Start {
  readonly reference: Reference;
  readonly name: string;
  readonly unrestricted?: true;
}

function startOf(context: RunContext): Start {
  const { space, canonical } = context.product("active_space");
  const scf = context.optionalProduct("scf");
  if (!scf || !space.orbitals)
    return { reference: hamiltonianReference(space.hamiltonian!), name: "the first orbitals of the Hamiltonian" };
  const integrals = integralsOf(scf.system, context.memoryBytes);
  // The two spins of UHF have their own orbitals, and only the lowest of them, the cores, correspond.
  const isWhole = space.core.length + space.active.length === space.orbitals.energies.length;
  if (scf.unrestricted && canonical && isWhole && space.core.every((p, k) => p === k)) {
    return {
      reference: unrestrictedReference(integrals, scf.unrestricted, space),
      name: methodName(scf).toUpperCase(),
      unrestricted: true,
    };
  }
  const reference = restrictedReference(integrals, space.orbitals.coefficients, space);
  const isScf = Math.abs(reference.energy - scf.energy) < 1e-7 || (canonical && !scf.unrestricted);
  if (isScf) return { reference, name: methodName(scf).toUpperCase() };
  context.warn({
    code: "reference-not-scf",
    message:
      `MP2 and CCSD start here from the determinant of the first natural or rotated orbitals, at ${reference.energy.toFixed(6)} Ha, ` +
      `and not from the SCF's. For the usual energies, ${scf.unrestricted ? "use `active_space full`, or freeze only the lowest orbitals, with " : "use "}canonical orbitals and no CASSCF.`,
    at: { setting: "methods" },
  });
  return { reference, name: "the first of the natural or rotated orbitals" };
}

export function runCorrelation(methods: readonly string[], context: RunContext): ClassicalProduct {
  if (!methods.includes("mp2") && !methods.includes("ccsd")) return {};
  const { reference, name, unrestricted } = startOf(context);
  const mp2 = methods.includes("mp2") ? mp2Energy(reference, context) : undefined;
  const cluster = methods.includes("ccsd") ? ccsd(reference, context) : undefined;
  const keep = !unrestricted && context.product("active_space").space.active.length <= AMPLITUDE_ORBITALS;
  return {
    reference: { energy: reference.energy, name },
    mp2,
    ccsd: cluster && {
      energy: cluster.energy,
      t1Diagnostic: cluster.t1Diagnostic,
      amplitudes: keep ? cluster.amplitudes : undefined,
    },
  };
}
