import type { Stage } from "../framework/stage";

export const ansatzStage: Stage<"ansatz"> | undefined = undefined;
