// A worker's energy for the active space, beside those of the built-in methods.
import { activeHamiltonian } from "../../../chemistry/active-space/build";
import { hamiltonianReference } from "../../../chemistry/correlation/reference";
import { CHEMICAL_ACCURACY } from "../../../protocol/units";
import type { ClassicalProduct } from "../../../stages/classical/product";
import type { RunContext } from "../../../stages/framework/contexts";
import { runnerProblem } from "../../faults";
import { isNumber } from "../json";
import { type Answer, delegate } from "../role";

/** Hartree. Even broken bonds stay below it. */
const MOST_CORRELATION_FOR_EACH_ELECTRON = 0.4;

function doubtAbout(energy: number, exact: number | undefined, context: RunContext): string | undefined {
  const { space } = context.product("active_space");
  const system = context.optionalProduct("scf")?.system;
  const reference = hamiltonianReference(activeHamiltonian(space, system, context.memoryBytes)).energy;
  const determinant = `the reference determinant's ${reference.toFixed(8)} Ha`;
  if (energy > reference + CHEMICAL_ACCURACY) return `above ${determinant}`;
  if (exact !== undefined)
    return energy < exact - CHEMICAL_ACCURACY ? `below CASCI's ${exact.toFixed(8)} Ha` : undefined;
  const isFarBelow = system && reference - energy > MOST_CORRELATION_FOR_EACH_ELECTRON * (space.alpha + space.beta);
  return isFarBelow ? `far below ${determinant}` : undefined;
}

export async function withWorkerEnergy({ port, settings }: Answer, context: RunContext): Promise<ClassicalProduct> {
  const energy = port("energy", isNumber, "the total energy in hartree");
  const builtIn = (await delegate("classical", "classical", settings, context)) as ClassicalProduct;
  const doubt = doubtAbout(energy, builtIn.casci?.[0].energy, context);
  if (doubt) {
    const message = `The worker's energy, ${energy.toFixed(8)} Ha, is ${doubt}. It must be a total, with the core energy.`;
    context.warn(runnerProblem("worker-doubtful", message));
  }
  return { ...builtIn, worker: { name: context.self.choice, energy } };
}
