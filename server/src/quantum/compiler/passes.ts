import type { Circuit } from "../circuit/circuit";
import type { LogicalCircuit } from "../circuit/logical-circuit";
import { decompose } from "./decompose";
import { cancelGates } from "./gates/cancel";
import { excitationGates } from "./gates/excitations";
import { rebase } from "./gates/rebase";
import { resynthesize } from "./gates/resynthesize";
import type { PassName } from "./pass-catalog";
import type { Region } from "./routing/region";
import { route } from "./routing/route";
import type { Target } from "./target";

/** A circuit on its way through the passes. */
export interface Draft {
  readonly logical: LogicalCircuit;
  /** Empty until a pass has made gates. */
  readonly circuit: Circuit;
  /** For each logical qubit, its wire at the start and at the end. */
  readonly start: readonly number[];
  readonly layout: readonly number[];
}

export interface PassContext {
  readonly target: Target;
  readonly region?: Region;
}

const COMMUTE_REACH = 32;

const rewriting =
  (rewrite: (circuit: Circuit, target: Target) => Circuit) =>
  (draft: Draft, { target }: PassContext): Draft => ({ ...draft, circuit: rewrite(draft.circuit, target) });

export const RUN_PASS: Record<PassName, (draft: Draft, context: PassContext) => Draft> = {
  ladders: (draft) => ({ ...draft, circuit: decompose(draft.logical) }),
  excitations: (draft) => ({
    ...draft,
    circuit: decompose(draft.logical, (rotations) => excitationGates(draft.logical.qubits, rotations)),
  }),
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

export function firstDraft(logical: LogicalCircuit): Draft {
  const { qubits, bits, parameters } = logical;
  const wires = [...Array(qubits).keys()];
  return { logical, circuit: { qubits, bits, parameters, gates: [] }, start: wires, layout: wires };
}
