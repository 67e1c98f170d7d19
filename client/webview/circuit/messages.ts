import type { PackedCircuit } from "../../../server/src/protocol/circuit-view";
import type { CircuitEntry } from "../../../server/src/protocol/events";
import type { CircuitSection } from "../../../server/src/protocol/sections/circuit";

/** Why there is no circuit to show. */
export type Absence =
  | { reason: "no-run" | "no-ansatz" | "classical-fragments" | "gone" }
  | { reason: "running"; doing: string }
  | { reason: "failed" | "unreadable"; message: string };

export interface CircuitStatus {
  /** The circuits that the user can switch between. */
  entries: CircuitEntry[];
  /** What the run reports of its compiled circuit. */
  compiled?: CircuitSection;
  /** Why the run is stale, if it is. */
  staleness?: string;
  /** False for a circuit read from a file. */
  fromRun: boolean;
  /** While a run is under way, the circuit of the run before it stays on show. */
  absence?: Absence;
}

export type ToCircuitView =
  | { kind: "status"; status: CircuitStatus }
  /** `point` is the scan point that it belongs to: `r = 0.8`. */
  | { kind: "circuit"; circuit: PackedCircuit; point?: string };

export type FromCircuitView =
  | { kind: "choose"; id: string }
  | { kind: "command"; command: "run" | "cancel" | "showResults" | "exportCircuit" }
  | { kind: "add-ansatz" }
  /** The blocks that are open. */
  | { kind: "save-svg"; open: number[] };
