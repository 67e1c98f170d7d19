// Each pass with what it needs and what it guarantees. This is data only, so the editor can check a sequence.
import { TKET_PASSES } from "./tket-passes";

/** `rotations`: not yet gates. `gates`: any gates. `routed`: on the coupling map. `native`: in the target's gate set. */
export type Form = "rotations" | "gates" | "routed" | "native";

export interface PassContract {
  readonly summary: string;
  readonly needs: "rotations" | "gates";
  readonly gives: readonly Form[];
  readonly spoils: readonly Form[];
  /** Up to a global phase and the order of the wires. A pass that keeps the state relies on the input |0…0⟩. */
  readonly keeps: "unitary" | "state";
}

const SYNTHESIS = { needs: "rotations", gives: ["gates"], spoils: ["rotations"], keeps: "unitary" } as const;
const REWRITE = { needs: "gates", gives: [], spoils: ["native"], keeps: "unitary" } as const;

export const PASSES = {
  prune: {
    needs: "rotations",
    gives: [],
    spoils: [],
    keeps: "state",
    summary: "Drops the rotations that make no difference on the determinants that the circuit can reach.",
  },
  ladders: { ...SYNTHESIS, summary: "Writes each Pauli rotation as a ladder of CNOTs." },
  excitations: { ...SYNTHESIS, summary: "Writes each excitation as one multiplexed rotation." },
  pauli_network: { ...SYNTHESIS, summary: "Searches for Clifford gates that serve many rotations at once." },
  state_network: {
    ...SYNTHESIS,
    keeps: "state",
    summary: "A Pauli network that uses the input state and its symmetries.",
  },
  cancel: { ...REWRITE, summary: "Cancels and joins neighbouring gates." },
  commute: { ...REWRITE, summary: "Cancels and joins gates through those that commute with them." },
  resynthesize: { ...REWRITE, summary: "Writes each run on two qubits with the fewest two-qubit gates." },
  route: { ...REWRITE, gives: ["routed"], summary: "Places the qubits on the coupling map and adds swaps." },
  rebase: { ...REWRITE, gives: ["native"], spoils: [], summary: "Translates each gate into the target's gates." },
  squash: {
    ...REWRITE,
    gives: ["native"],
    spoils: [],
    summary: "Translates into the target's gates, and multiplies out each run of one-qubit gates.",
  },
  ...TKET_PASSES,
} as const satisfies Record<string, PassContract>;

export type PassName = keyof typeof PASSES;

function formsAfter(passes: readonly PassName[]): Set<Form> {
  const forms = new Set<Form>(["rotations"]);
  for (const name of passes) {
    for (const form of PASSES[name].spoils) forms.delete(form);
    for (const form of PASSES[name].gives) forms.add(form);
  }
  return forms;
}

/** The position of the first pass whose needs are not met, or −1. */
export function firstMisplacedPass(passes: readonly PassName[]): number {
  return passes.findIndex((name, index) => !formsAfter(passes.slice(0, index)).has(PASSES[name].needs));
}

/** Those that change rotations, then one that makes gates of them, then those that change gates. */
export function inWorkingOrder(passes: readonly PassName[]): PassName[] {
  const onRotations = passes.filter((name) => PASSES[name].needs === "rotations");
  const makesGates = (name: PassName): boolean => formsAfter([name]).has("gates");
  return [
    ...onRotations.filter((name) => !makesGates(name)),
    onRotations.find(makesGates) ?? "excitations",
    ...passes.filter((name) => PASSES[name].needs === "gates"),
  ];
}

/** Adds what is missing for the circuit to meet its target. */
export function completePasses(passes: readonly PassName[], coupled: boolean): PassName[] {
  const complete = passes.filter((name) => coupled || name !== "route");
  if (!formsAfter(complete).has("gates")) complete.push("ladders");
  if (coupled && !formsAfter(complete).has("routed")) complete.push("route");
  if (!formsAfter(complete).has("native")) complete.push("rebase");
  return complete;
}
