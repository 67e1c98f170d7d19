// The result JSON. Released fields keep their names and meanings.
import type { ActiveSpaceSection, ClassicalSection } from "./sections/active-space";
import type { CircuitSection } from "./sections/circuit";
import type { FragmentsSection } from "./sections/fragments";
import type { ScfSection } from "./sections/mean-field";
import type { EnergySection, MappingSection, MeasurementSection, ResourcesSection } from "./sections/quantum";
import type { BasisSection, MoleculeSection } from "./sections/structure";
import type { StageName } from "./stage-names";

export const RESULT_FORMAT = 1;

export interface Diagnostic {
  severity: "error" | "warning";
  code: string;
  message: string;
  /** From 1. */
  line: number;
  column: number;
}

/** What the stages report. A stage that did not run has no key. */
export interface Sections {
  molecule?: MoleculeSection;
  basis?: BasisSection;
  scf?: ScfSection;
  fragments?: FragmentsSection;
  active_space?: ActiveSpaceSection;
  classical?: ClassicalSection;
  mapping?: MappingSection;
  circuit?: CircuitSection;
  measurement?: MeasurementSection;
  resources?: ResourcesSection;
  energy?: EnergySection;
}

export interface StageTiming {
  name: StageName;
  seconds: number;
  cached: boolean;
}

export interface PointResult extends Sections {
  variables: Record<string, number | string | boolean>;
  stages: StageTiming[];
  /** The stage at which this point stopped with an error. */
  failed?: StageName;
}

/** A question that stopped a run. To agree, run again with its code. */
export interface Confirmation {
  code: string;
  question: string;
}

export interface RunResult {
  format: typeof RESULT_FORMAT;
  diagnostics: Diagnostic[];
  points: PointResult[];
  confirmations?: Confirmation[];
}
