export interface BackendProduct {
  readonly energy?: { readonly value: number; readonly error: number };
}
