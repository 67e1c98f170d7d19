import type { Stage } from "../framework/stage";

export const classicalStage: Stage<"classical"> | undefined = undefined;
