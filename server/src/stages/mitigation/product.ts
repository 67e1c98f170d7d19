export interface MitigationProduct {
  readonly energy?: { readonly value: number; readonly error: number };
}
