import type { Stage } from "../framework/stage";

export const scfStage: Stage<"scf"> | undefined = undefined;
