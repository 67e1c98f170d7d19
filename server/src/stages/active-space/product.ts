import type { ActiveSpace } from "../../chemistry/active-space/active-space";
import type { CasscfSummary } from "../../chemistry/casscf/casscf";
import type { Exhibit } from "../../protocol/exhibits";
import type { ActiveSpaceSection } from "../../protocol/sections/active-space";
import type { Levels } from "../orbitals/exhibits";

/** What a selector found on its way, for the result and for the run panel. */
export interface Evidence {
  readonly section?: Pick<ActiveSpaceSection, "entropies" | "reference_dipoles" | "candidates">;
  readonly exhibits: readonly Exhibit[];
}

export interface ActiveSpaceProduct {
  readonly space: ActiveSpace;
  /** Of all the orbitals that the space's indices refer to, also for integrals from a file. */
  readonly levels: Levels;
  /** The space is one of the SCF's own orbitals, not rotated since. */
  readonly canonical: boolean;
  /** Why each active orbital was kept. */
  readonly reasons: readonly string[];
  readonly evidence?: Evidence;
  readonly casscf?: CasscfSummary;
}
