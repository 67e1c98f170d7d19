import type { Amplitudes } from "../../chemistry/correlation/amplitudes";
import { ccsd } from "../../chemistry/correlation/ccsd";
import { mp2Amplitudes } from "../../chemistry/correlation/mp2";
import { hamiltonianReference } from "../../chemistry/correlation/reference";
import type { Hamiltonian } from "../../chemistry/hamiltonian";
import type { AmplitudeOf } from "../../quantum/ansatz/coupled-cluster";
import { ComputeError } from "../../support/errors";
import type { Monitor } from "../../support/monitor";

function lookUp({ singles, sameSpin, oppositeSpin }: Amplitudes, { orbitals, alpha, beta }: Hamiltonian): AmplitudeOf {
  const spinOf = (spinOrbital: number): number => Number(spinOrbital >= orbitals);
  return ({ from, to }) => {
    const spin = spinOf(from[0]);
    const { shape, data } =
      from.length === 1 ? singles[spin] : spin === spinOf(from[1]) ? sameSpin[spin] : oppositeSpin;
    const indices = [...from.map((s) => s % orbitals), ...to.map((s) => (s % orbitals) - (spinOf(s) ? beta : alpha))];
    return data[indices.reduce((place, index, axis) => place * shape[axis] + index, 0)];
  };
}

/** They are only a start, so a method that fails gives way to the next simpler one. */
export function startingAmplitudes(
  hamiltonian: Hamiltonian,
  start: "mp2" | "ccsd" | "zero",
  monitor: Monitor,
  knownCcsd?: Amplitudes,
): AmplitudeOf {
  if (start === "zero") return () => 0;
  if (start === "ccsd" && knownCcsd) return lookUp(knownCcsd, hamiltonian);
  try {
    const reference = hamiltonianReference(hamiltonian);
    if (start === "ccsd") return lookUp(ccsd(reference, { ...monitor, warn: () => {} }).amplitudes, hamiltonian);
    const firstOrder = lookUp(mp2Amplitudes(reference), hamiltonian);
    // The exact angle between two determinants, which stays finite where their gap closes.
    return (excitation) => Math.atan(2 * firstOrder(excitation)) / 2;
  } catch (error) {
    if (!(error instanceof ComputeError)) throw error;
    const simpler = start === "ccsd" ? "mp2" : "zero";
    monitor.log(`No ${start} amplitudes, so the start is ${simpler}. ${error.message}`);
    return startingAmplitudes(hamiltonian, simpler, monitor);
  }
}
