export interface ClassicalProduct {
  /** Lowest first. Absent when the space is too large. */
  readonly casci?: readonly { readonly energy: number }[];
}
