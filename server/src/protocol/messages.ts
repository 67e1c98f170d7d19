// Molgate's additions to the Language Server Protocol.
import type { CircuitView } from "./circuit-view";
import type { RunEvent } from "./events";
import type { Field, GeometryView, OrbitalRow, Volume } from "./geometry-view";
import type { StageName } from "./stage-names";

/** Sent as `initializationOptions`, and again in `molgate/configure`. */
export interface ServerSettings {
  /** 0: one for each core. */
  threads: number;
  memoryMegabytes: number;
  /** In an untrusted workspace nothing outside its folders is read or written, and no outside program starts. */
  trusted: boolean;
}

export interface RunPoint {
  runId: string;
  point: number;
}

export interface Requests {
  /** Starts a run of an open document's text and returns at once. It replaces that document's run in progress. */
  "molgate/run": {
    params: { uri: string; runId: string; upTo?: StageName };
    result: null;
  };
  "molgate/cancel": { params: { runId: string }; result: null };
  "molgate/circuit": { params: RunPoint & { id: string }; result: CircuitView | null };
  "molgate/orbitals": { params: RunPoint; result: { geometry: GeometryView; orbitals: OrbitalRow[] } | null };
  "molgate/volume": { params: RunPoint & { field: Field }; result: Volume | null };
  /** The molecule as the text stands now, or why there is none. */
  "molgate/geometry": {
    params: { uri: string; point?: number };
    result: { geometry?: GeometryView; problem?: string };
  };
}

export interface Notifications {
  /** Server to client. The last event of every run is `finished`. */
  "molgate/runEvent": { uri: string; runId: string; event: RunEvent };
  /** Client to server. */
  "molgate/configure": ServerSettings;
}
