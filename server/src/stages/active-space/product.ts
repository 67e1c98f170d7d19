import type { ActiveSpace } from "../../chemistry/active-space/active-space";

export interface ActiveSpaceProduct {
  readonly space: ActiveSpace;
}
