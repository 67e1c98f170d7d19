// Molgate's additions to the Language Server Protocol.
import type { PackedCircuit } from "./circuit-view";
import type { RunEvent, RunStatus } from "./events";
import type { Field, GeometryView, OrbitalChoice, OrbitalSource, OrbitalsView, Volume } from "./geometry-view";
import type { PointResult } from "./result";
import type { StageName } from "./stage-names";

/** Sent as `initializationOptions`, and again in `molgate/configure`. */
export interface ServerSettings {
  /** 0: one for each core. */
  threads: number;
  memoryMegabytes: number;
  /** In an untrusted workspace nothing outside its folders is read or written, and no outside program starts. */
  trusted: boolean;
  /** Where checkpoints and run history live. Empty or absent: the user's cache folder. */
  cacheFolder?: string;
  cacheMegabytes?: number;
  /** False: every scan point starts afresh, not from a neighbour's orbitals and parameters. */
  carry?: boolean;
  /** The interpreter for the Python workers. Empty or absent: the private environment, or one on the PATH. */
  python?: string;
  executor?: "local" | "slurm";
  slurm?: SlurmOptions;
}

/** Empty text and 0 stand for the default. */
export interface SlurmOptions {
  partition?: string;
  account?: string;
  /** For each task, as Slurm writes them: `2:00:00`, `8G`. */
  time?: string;
  memory?: string;
  /** The most tasks in the array; a longer scan gives each task several points. */
  tasks?: number;
  /** The most tasks that run at once. */
  parallel?: number;
}

export interface RunSummary {
  runId: string;
  uri: string;
  name: string;
  /** Milliseconds since 1970. */
  started: number;
  seconds: number;
  status: RunStatus;
  points: number;
  /** The first point's last headline. */
  headline: string;
}

/** As in the Language Server Protocol: lines and characters count from 0. */
export interface TextEdit {
  range: Record<"start" | "end", { line: number; character: number }>;
  newText: string;
}

export interface RunPoint {
  runId: string;
  point: number;
}

export interface Requests {
  /** Starts a run of an open document's text and returns at once. It replaces that document's run in progress. */
  "molgate/run": {
    params: {
      uri: string;
      runId: string;
      upTo?: StageName;
      /** Reruns that stage and all that depends on it, whatever the checkpoints hold. */
      restartFrom?: StageName;
      confirmed?: string[];
      /** For one view alone: it replaces no run, is replaced by none, and is neither the last run nor in the history. */
      aside?: boolean;
    };
    result: null;
  };
  "molgate/cancel": { params: { runId: string }; result: null };
  /** The `log`, `progress` and `stage-finished` events of one point, with exhibits. Null once its checkpoints are gone. */
  "molgate/point": { params: RunPoint; result: RunEvent[] | null };
  /** A document's finished runs, newest first. They outlive the server. */
  "molgate/history": { params: { uri: string }; result: RunSummary[] };
  "molgate/clearHistory": { params: { uri: string }; result: null };
  /** A finished run: the text that ran, and its events from `planned` to `finished`. */
  "molgate/replay": {
    params: { runId: string };
    result: { summary: RunSummary; text: string; events: RunEvent[] } | null;
  };
  /** Of the files that a run read, those whose contents differ now. */
  "molgate/changedInputs": { params: { inputs: Record<string, string> }; result: string[] };
  "molgate/circuit": { params: RunPoint & { id: string }; result: PackedCircuit | null };
  /** The text that the `export` stage would write. */
  "molgate/exportCircuit": {
    params: RunPoint & { format: "qasm2" | "qasm3" | "tket" | "qir" };
    result: { text?: string; problem?: string };
  };
  /** An OpenQASM or pytket file. `text` is that of an open document; without it the disk is read. */
  "molgate/circuitFile": {
    params: { uri: string; text?: string };
    result: { circuit?: PackedCircuit; problem?: string };
  };
  "molgate/orbitals": { params: RunPoint & { source: OrbitalSource }; result: OrbitalsView | null };
  "molgate/volume": { params: RunPoint & { source: OrbitalSource; field: Field }; result: Volume | null };
  /** What `molgate/setUpPython` would download, and where to. No packages: all is set up. */
  "molgate/pythonPlan": { params: Record<string, never>; result: { folder: string; packages: string[] } };
  /** Takes minutes, logs to the server's output, and can be cancelled. */
  "molgate/setUpPython": { params: Record<string, never>; result: { problem?: string } };
  /** The molecule as the text stands now, or why there is none. */
  "molgate/geometry": {
    params: { uri: string; point?: number };
    result: { geometry?: GeometryView; problem?: string; points?: number; variables?: PointResult["variables"] };
  };
  /** Null if the stages up to the orbitals have errors, or if the Hamiltonian comes from a file. */
  "molgate/orbitalChoice": { params: { uri: string; point?: number }; result: OrbitalChoice | null };
  /** The edits that make `active_space` select these orbitals, which count from 1. */
  "molgate/selectOrbitals": { params: { uri: string; orbitals: number[] }; result: TextEdit[] };
}

export interface Notifications {
  /** Server to client. The last event of every run is `finished`. */
  "molgate/runEvent": { uri: string; runId: string; event: RunEvent };
  /** Client to server. */
  "molgate/configure": ServerSettings;
}
