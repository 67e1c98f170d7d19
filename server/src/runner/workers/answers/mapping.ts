// A worker's mapping: for each qubit, the spin orbitals whose parity it holds.
import { maskOf } from "../../../quantum/pauli/bits";
import type { RunContext } from "../../../stages/framework/contexts";
import { counted } from "../../../support/quantities";
import { isNumber, listOf } from "../json";
import { type Answer, delegate, unusable } from "../role";

/** The first mask that is a sum over GF(2) of those before it, or −1. */
function firstDependent(masks: readonly bigint[]): number {
  const basis: bigint[] = [];
  return masks.findIndex((mask) => {
    const rest = basis.reduce((left, known) => ((left ^ known) < left ? left ^ known : left), mask);
    basis.push(rest);
    return rest === 0n;
  });
}

export function linearMapping({ port, settings }: Answer, context: RunContext): unknown {
  const modes = 2 * context.product("active_space").space.active.length;
  const isMode = (value: unknown): value is number =>
    isNumber(value) && Number.isInteger(value) && value >= 0 && value < modes;
  const scheme = port(
    "parities",
    listOf(listOf(isMode)),
    `a list of spin orbitals, from 0 to ${modes - 1}, for each qubit`,
  );
  if (scheme.length !== modes) unusable(`It has ${counted(scheme.length, "qubit")} for ${modes} spin orbitals.`);
  const repeating = scheme.findIndex((held) => new Set(held).size < held.length);
  if (repeating >= 0) unusable(`Qubit ${repeating} names a spin orbital twice.`);
  const dependent = firstDependent(scheme.map(maskOf));
  if (dependent >= 0)
    unusable(`Qubit ${dependent} follows from those before it, so two determinants would share a state.`);
  return delegate("mapping", "jordan_wigner", { ...settings, scheme }, context);
}
