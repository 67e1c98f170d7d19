import type { MeanFieldProperties } from "../../chemistry/properties/mean-field-properties";
import type { MeanField } from "../../chemistry/scf/mean-field";

export interface ScfProduct extends MeanField {
  readonly properties: MeanFieldProperties;
}
