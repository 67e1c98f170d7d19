import { STAGE_NAMES, type StageName } from "../protocol/stage-names";

export function runsBy(stage: StageName, upTo: StageName | undefined): boolean {
  return upTo === undefined || STAGE_NAMES.indexOf(stage) <= STAGE_NAMES.indexOf(upTo);
}

export function stagesBefore(stage: StageName): StageName[] {
  return STAGE_NAMES.slice(0, STAGE_NAMES.indexOf(stage));
}

export function takesOver(stage: StageName): boolean {
  return stage === "fragments";
}

/** The stages that run inside `fragments`, once for each fragment, and not for the whole molecule. */
export function takenOver<Named extends { name: StageName }>(stages: readonly Named[]): Named[] {
  const owner = stages.findIndex(({ name }) => takesOver(name));
  return owner < 0 ? [] : stages.slice(owner + 1).filter(({ name }) => name !== "export");
}
