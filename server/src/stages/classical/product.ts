import type { Expansion } from "../../chemistry/ci/expansion";

export interface StateSummary {
  /** Total. */
  readonly energy: number;
  /** It may differ from the reference determinant's. */
  readonly irrep: number;
  /** Largest first: up to 4096 terms of the ground state, a few of each other. */
  readonly leading: Expansion;
}

export interface ClassicalProduct {
  /** Lowest first. Absent when the space is too large. */
  readonly casci?: readonly StateSummary[];
}
