// What the integrals take, known before they are computed.
import { pairCount } from "../hamiltonian";

/** Beyond this the kernels' 4 GiB would leave no room for anything else. */
const MOST_STORED = 3e9;

/** The process itself, shell-pair data, the SCF's matrices and the partial sums of a Fock build. */
export function scfWorkingBytes(functions: number): number {
  return 1.5e8 + 2500 * functions ** 2;
}

/** All exact integrals at once, if no pair of functions were negligible. */
export function exactIntegralBytes(functions: number): number {
  return 8 * pairCount(pairCount(functions));
}

export function fittedIntegralBytes(functions: number, fittingFunctions: number): number {
  return 8 * (pairCount(functions) + 2 * fittingFunctions) * fittingFunctions;
}

/** How much of the memory limit exact integrals may fill. The rest is for the SCF and the stages after it. */
export function storageBudget(functions: number, memoryBytes: number): number {
  return Math.max(0, Math.min(MOST_STORED, 0.8 * (memoryBytes - scfWorkingBytes(functions))));
}

/** Fitted integrals must all be held, so they may take whatever the SCF leaves. */
export function fittingBudget(functions: number, memoryBytes: number): number {
  return Math.max(0, Math.min(MOST_STORED, memoryBytes - scfWorkingBytes(functions)));
}
