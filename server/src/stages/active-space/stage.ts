import type { Stage } from "../framework/stage";

export const activeSpaceStage: Stage<"active_space"> | undefined = undefined;
