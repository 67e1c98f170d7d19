import type { MeanFieldProperties } from "../../chemistry/properties/mean-field-properties";
import type { MeanField } from "../../chemistry/scf/mean-field";

export interface ScfProduct extends MeanField {
  /** Absent for a crystal. */
  readonly properties?: MeanFieldProperties;
  readonly solventEnergy?: number;
  /** With embedding: the DFT energy of the whole molecule. */
  readonly dftEnergy?: number;
  /** Where the bare nuclei do not give it: with core potentials, or as a crystal's Ewald sum. */
  readonly nuclearRepulsion?: number;
}
