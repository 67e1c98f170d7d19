import type { Stage } from "../framework/stage";

export const algorithmStage: Stage<"algorithm"> | undefined = undefined;
