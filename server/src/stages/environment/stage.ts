import type { Stage } from "../framework/stage";

export const environmentStage: Stage<"environment"> | undefined = undefined;
