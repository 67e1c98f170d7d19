// Every stage that the language knows. Reading this loads no engine.
import { STAGE_NAMES, type StageName } from "../protocol/stage-names";
import { activeSpaceStage } from "./active-space/stage";
import { algorithmStage } from "./algorithm/stage";
import { ansatzStage } from "./ansatz/stage";
import { backendStage } from "./backend/stage";
import { basisStage } from "./basis/stage";
import { classicalStage } from "./classical/stage";
import { compileStage } from "./compile/stage";
import { environmentStage } from "./environment/stage";
import { exportStage } from "./export/stage";
import { fragmentsStage } from "./fragments/stage";
import type { Stage } from "./framework/stage";
import { hamiltonianStage } from "./hamiltonian/stage";
import { mappingStage } from "./mapping/stage";
import { mitigationStage } from "./mitigation/stage";
import { moleculeStage } from "./molecule/stage";
import { orbitalsStage } from "./orbitals/stage";
import { scfStage } from "./scf/stage";

const BY_NAME: { readonly [Name in StageName]: Stage<Name> } = {
  molecule: moleculeStage,
  basis: basisStage,
  hamiltonian: hamiltonianStage,
  environment: environmentStage,
  scf: scfStage,
  orbitals: orbitalsStage,
  fragments: fragmentsStage,
  active_space: activeSpaceStage,
  classical: classicalStage,
  mapping: mappingStage,
  ansatz: ansatzStage,
  algorithm: algorithmStage,
  compile: compileStage,
  backend: backendStage,
  mitigation: mitigationStage,
  export: exportStage,
};

/** In the order in which they run. */
export const STAGES: readonly Stage[] = STAGE_NAMES.map((name) => BY_NAME[name]);

export function findStage(name: string): Stage | undefined {
  return STAGES.find((stage) => stage.name === name);
}
