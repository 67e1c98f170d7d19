// What a user must know before trusting a quantum energy.
import { CHEMICAL_ACCURACY } from "../../protocol/units";
import { conserves } from "../../quantum/mappings/encoding";
import { joinSpins, spinSquaredOf } from "../../quantum/mappings/spin-orbitals";
import type { Problem } from "../../support/problem";
import { counted } from "../../support/quantities";
import type { RunContext } from "../framework/contexts";
import type { Optimum } from "./product";

const ELECTRON_TOLERANCE = 0.01;
export const SPIN_TOLERANCE = 0.05;

/** In hartree. */
const ENERGY_TOLERANCE = 1e-5;

/** Below this squared overlap, the state is more like another eigenstate, or like none. */
const LEAST_OVERLAP = 0.5;

function warnAtAnsatz(context: RunContext, problem: Problem): void {
  context.warn({ ...problem, at: { stage: "ansatz" } });
}

/** Too little of another charge or spin to show in ⟨N⟩ and ⟨S²⟩ can still lower the energy by millihartrees. */
function warnIfBelowExact(energy: number, context: RunContext): void {
  const exact = context.optionalProduct("classical")?.casci?.[0]?.energy;
  if (exact === undefined || energy > exact - ENERGY_TOLERANCE) return;
  warnAtAnsatz(context, {
    code: "below-exact",
    message: `The state lies ${(1000 * (exact - energy)).toPrecision(3)} mHa below the exact CASCI energy, so other charges or spins are mixed in. Set \`spin_penalty\` of the algorithm, or use an ansatz of excitations such as uccsd.`,
  });
}

export function warnAboutState(
  { energy, electrons, spinSquared, converged, history }: Optimum,
  context: RunContext,
): void {
  const { hamiltonian } = context.product("mapping");
  if (!converged) {
    const iterations = history.length - 1;
    warnAtAnsatz(context, {
      code: "vqe-not-converged",
      message: `The optimiser did not converge in ${counted(iterations, "iteration")}, so the energy is too high by an unknown amount. Raise \`max_iterations\` of the algorithm, or choose another optimizer.`,
      fixes: [
        {
          title: "Allow more iterations",
          stage: "algorithm",
          settings: { max_iterations: String(Math.min(1e6, 4 * Math.max(iterations, 250))) },
        },
      ],
    });
  }
  const count = hamiltonian.alpha + hamiltonian.beta;
  const hasWrongCount = Math.abs(electrons - count) > ELECTRON_TOLERANCE;
  if (hasWrongCount) {
    warnAtAnsatz(context, {
      code: "wrong-electron-count",
      message: `The state has ⟨N⟩ = ${electrons.toFixed(3)} electrons in the active space, not ${count}, so its energy is not this molecule's. Check the circuit against the mapping, or use an ansatz of excitations such as uccsd.`,
    });
  }
  const spin = spinSquaredOf(hamiltonian);
  if (Math.abs(spinSquared - spin) > SPIN_TOLERANCE) {
    const adjustable = history.length > 0;
    const advice = adjustable
      ? "Set or raise `spin_penalty` of the algorithm, or use a larger ansatz."
      : "Use a larger ansatz, or more determinants.";
    warnAtAnsatz(context, {
      code: "wrong-spin",
      message: `The state has ⟨S²⟩ = ${spinSquared.toFixed(3)}, not ${spin}: other spins are mixed in, and the energy may lie below the true one. ${advice}`,
      fixes: adjustable ? [{ title: "Add a spin penalty", stage: "algorithm", settings: { spin_penalty: "1" } }] : [],
    });
  } else if (!hasWrongCount) warnIfBelowExact(energy, context);
}

/** Compares the state with the CASCI ground state, where there is one and the energies differ. */
export function warnIfOtherState({ energy, fidelity = 1 }: Optimum, context: RunContext): void {
  const ground = context.optionalProduct("classical")?.casci?.[0];
  if (!ground || fidelity >= LEAST_OVERLAP || energy - ground.energy < CHEMICAL_ACCURACY / 10) return;
  const { ansatz } = context.product("ansatz");
  const { hamiltonian, encoding } = context.product("mapping");
  const [leading] = ground.leading.determinants;
  const gap = `${(1000 * (energy - ground.energy)).toPrecision(3)} mHa`;
  const own = ansatz.kind === "gates" ? encoding.reference : ansatz.start.determinants[0];
  if (!conserves(encoding.symmetries, own ^ joinSpins(leading, encoding.orbitals))) {
    const name = hamiltonian.symmetry.names.length > 1 ? ` (${hamiltonian.symmetry.names[ground.irrep]})` : "";
    warnAtAnsatz(context, {
      code: "other-state",
      message: `The CASCI ground state${name} has another symmetry than the reference determinant, so this ansatz does not reach it and ends ${gap} higher. Use \`algorithm vqd\` or \`ansatz sparse_ci\`, or orbitals whose reference has that symmetry.`,
    });
  } else if (energy - ground.energy > CHEMICAL_ACCURACY) {
    warnAtAnsatz(context, {
      code: "other-state",
      message: `The state has only ${(100 * fidelity).toFixed(0)}% of the CASCI ground state in it, and lies ${gap} higher. Use a larger ansatz such as adapt, or more \`starts\`.`,
    });
  }
}
