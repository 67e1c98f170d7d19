import type { Stage } from "../framework/stage";

export const moleculeStage: Stage<"molecule"> | undefined = undefined;
