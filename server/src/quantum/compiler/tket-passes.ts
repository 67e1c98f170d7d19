// TKET's passes, as the catalogue knows them. They run in the pytket worker (server/workers/pytket_passes.py).

// TKET may join any two qubits, so the circuit is routed again afterwards.
const TKET = { needs: "gates", gives: [], spoils: ["native", "routed"], keeps: "unitary" } as const;

export const TKET_PASSES = {
  tket_peephole: { ...TKET, summary: "TKET's FullPeepholeOptimise, through the Python workers." },
  tket_clifford: { ...TKET, summary: "TKET's CliffordSimp, through the Python workers." },
  tket_kak: { ...TKET, summary: "TKET's KAKDecomposition, through the Python workers." },
  tket_synthesise: { ...TKET, summary: "TKET's SynthesiseTket, through the Python workers." },
  tket_redundancies: { ...TKET, summary: "TKET's RemoveRedundancies, through the Python workers." },
} as const;

export type TketPassName = keyof typeof TKET_PASSES;

export function isTketPass(name: string): name is TketPassName {
  return Object.hasOwn(TKET_PASSES, name);
}
