import type { Stage } from "../framework/stage";

export const exportStage: Stage<"export"> | undefined = undefined;
