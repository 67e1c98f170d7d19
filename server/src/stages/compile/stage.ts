import type { Stage } from "../framework/stage";

export const compileStage: Stage<"compile"> | undefined = undefined;
