import { qubitHamiltonian } from "../../quantum/mappings/qubit-hamiltonian";
import { forecastShots } from "../../quantum/measurement/shot-forecast";
import type { RunContext } from "../framework/contexts";
import type { Device } from "./device";
import type { BackendProduct } from "./product";

export async function runTask(device: Device, context: RunContext): Promise<BackendProduct> {
  const { hamiltonian, encoding } = context.product("mapping");
  const { task, parameters = [] } = context.product("algorithm");
  if (task.kind === "count") {
    return {
      forecast: forecastShots(qubitHamiltonian(hamiltonian, encoding), encoding, device.grouping, task.precision),
    };
  }
  if (task.kind === "phase") return (await import("./phases")).estimatePhase(task, device, context);
  if (task.kind === "measure" && device.spec.kind === "statevector") {
    return { energy: { value: task.spectrum?.states[0]?.energy ?? task.optimum.energy, error: 0 } };
  }
  if (task.kind === "optimize") return (await import("./optimize")).optimizeOnBackend(task, device, context);
  return (await import("./measure")).measureEnergy(parameters, task.optimum.energy, device, context);
}
