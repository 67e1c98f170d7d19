import { type Circuit, type Gate, moveGates, twoQubitCount } from "../circuit/circuit";
import type { LogicalCircuit } from "../circuit/logical-circuit";
import { decompose } from "./decompose";
import { cancelGates } from "./gates/cancel";
import { excitationGates } from "./gates/excitations";
import { rebase } from "./gates/rebase";
import { resynthesize } from "./gates/resynthesize";
import { networkCircuit } from "./network/network";
import { pruneRotations } from "./network/prune";
import type { PassName } from "./pass-catalog";
import type { Region } from "./routing/region";
import { route } from "./routing/route";
import type { Target } from "./target";
import { isTketPass, type TketPassName } from "./tket-passes";

/** A circuit on its way through the passes. */
export interface Draft {
  readonly logical: LogicalCircuit;
  /** Empty until a pass has made gates. */
  readonly circuit: Circuit;
  /** For each logical qubit, its wire at the start and at the end. */
  readonly start: readonly number[];
  readonly layout: readonly number[];
  /** From a network: the circuit in two parts. Logical qubit q ends on `outputs[q]`. */
  readonly parts?: { readonly body: Circuit; readonly closing: readonly Gate[]; readonly outputs: readonly number[] };
}

export interface PassContext {
  readonly target: Target;
  readonly region?: Region;
  readonly tketPass?: (name: TketPassName, circuit: Circuit) => Circuit;
}

const COMMUTE_REACH = 32;

const rewriting =
  (rewrite: (circuit: Circuit, target: Target) => Circuit) =>
  (draft: Draft, { target }: PassContext): Draft => ({ ...draft, circuit: rewrite(draft.circuit, target) });

function withNetwork(draft: Draft, fromZero: boolean, region: Region | undefined): Draft {
  const { circuit, layout, closingLength } = networkCircuit(draft.logical, fromZero, region);
  const closing = circuit.gates.slice(circuit.gates.length - closingLength);
  const body = { ...circuit, gates: circuit.gates.slice(0, circuit.gates.length - closingLength) };
  const parts = twoQubitCount({ gates: closing }) > 0 ? { body, closing, outputs: layout } : undefined;
  if (region) return { ...draft, circuit, layout, parts };
  // Without a coupling map, the wires can be renumbered so that each qubit ends on its own.
  const start = layout.map((_, wire) => layout.indexOf(wire));
  return { ...draft, circuit: { ...circuit, gates: moveGates(circuit.gates, start) }, start, parts };
}

const OWN_PASSES: Record<Exclude<PassName, TketPassName>, (draft: Draft, context: PassContext) => Draft> = {
  ladders: (draft) => ({ ...draft, circuit: decompose(draft.logical) }),
  excitations: (draft) => ({
    ...draft,
    circuit: decompose(draft.logical, (rotations) => excitationGates(draft.logical.qubits, rotations)),
  }),
  prune: (draft) => ({ ...draft, logical: pruneRotations(draft.logical) }),
  pauli_network: (draft, { region }) => withNetwork(draft, false, region),
  state_network: (draft, { region }) => withNetwork(draft, true, region),
  cancel: rewriting((circuit) => cancelGates(circuit, 0)),
  commute: rewriting((circuit) => cancelGates(circuit, COMMUTE_REACH)),
  resynthesize: rewriting((circuit, { gates }) => resynthesize(circuit, gates.includes("rzz"))),
  rebase: rewriting((circuit, { gates }) => rebase(circuit, gates, false)),
  squash: rewriting((circuit, { gates }) => rebase(circuit, gates, true)),
  route(draft, { region }) {
    const { circuit, start, layout } = route(draft.circuit, region!);
    return {
      ...draft,
      circuit,
      start: draft.start.map((wire) => start[wire]),
      layout: draft.layout.map((wire) => layout[wire]),
    };
  },
};

export function runPass(name: PassName, draft: Draft, context: PassContext): Draft {
  return isTketPass(name)
    ? { ...draft, circuit: context.tketPass!(name, draft.circuit) }
    : OWN_PASSES[name](draft, context);
}

export function firstDraft(logical: LogicalCircuit): Draft {
  const { qubits, bits, parameters } = logical;
  const wires = [...Array(qubits).keys()];
  return { logical, circuit: { qubits, bits, parameters, gates: [] }, start: wires, layout: wires };
}
