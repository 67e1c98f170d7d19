import type { Solution } from "../../chemistry/fragments/problem";
import type { FragmentsSection } from "../../protocol/sections/fragments";
import type { CompileProduct } from "../compile/product";

export interface FragmentSolution extends Solution {
  readonly compiled?: CompileProduct;
}

export interface FragmentsProduct {
  readonly section: FragmentsSection;
  /** With the quantum solver: one for each part, then for each pair. A fragment with one determinant has none. */
  readonly circuits: readonly (CompileProduct | undefined)[];
}
