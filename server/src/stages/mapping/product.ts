export interface MappingProduct {
  readonly qubits: number;
}
