import type { Stage } from "../framework/stage";

export const backendStage: Stage<"backend"> | undefined = undefined;
