/** constant + Σ factor · θ[parameter], in radians. */
export interface Angle {
  readonly constant: number;
  readonly terms: readonly { readonly parameter: number; readonly factor: number }[];
}

/** Named as in OpenQASM 3. A rotation is exp(−i angle P / 2). Global phase is not kept. */
export type GateName =
  | ("x" | "y" | "z" | "h" | "s" | "sdg" | "sx" | "sxdg" | "rx" | "ry" | "rz" | "u")
  | ("cx" | "cz" | "ecr" | "swap" | "rzz")
  | ("measure" | "reset");

export interface Gate {
  readonly name: GateName;
  /** The control comes first. */
  readonly qubits: readonly number[];
  readonly angles?: readonly Angle[];
  /** The classical bit that `measure` writes. */
  readonly bit?: number;
  /** The gate acts only if that classical bit has that value. */
  readonly condition?: { readonly bit: number; readonly value: 0 | 1 };
  /** The block of the logical circuit that it came from. */
  readonly origin?: number;
}

/** Starts from |0…0⟩. Qubit q is bit q of a basis state's index. */
export interface Circuit {
  readonly qubits: number;
  readonly bits: number;
  readonly parameters: number;
  readonly gates: readonly Gate[];
}
