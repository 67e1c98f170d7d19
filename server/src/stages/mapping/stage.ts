import type { Stage } from "../framework/stage";

export const mappingStage: Stage<"mapping"> | undefined = undefined;
