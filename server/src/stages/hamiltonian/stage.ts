import type { Stage } from "../framework/stage";

export const hamiltonianStage: Stage<"hamiltonian"> | undefined = undefined;
