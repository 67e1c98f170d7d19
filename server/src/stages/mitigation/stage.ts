import type { Stage } from "../framework/stage";

export const mitigationStage: Stage<"mitigation"> | undefined = undefined;
