import type { Stage } from "../framework/stage";

export const basisStage: Stage<"basis"> | undefined = undefined;
