import type { Stage } from "../framework/stage";

export const orbitalsStage: Stage<"orbitals"> | undefined = undefined;
