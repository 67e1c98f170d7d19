import type { RunEvent } from "../../../server/src/protocol/events";
import type { StageName } from "../../../server/src/protocol/stage-names";
import type { Run } from "../../src/runs/run-state";

export type ToRunView =
  /** `now` is the extension's clock, which in a remote window is not the page's. */
  | { kind: "run"; run: Run | undefined; earlier: boolean; now: number }
  | { kind: "events"; events: { event: RunEvent; at: number }[] }
  | { kind: "point"; point: number }
  /** The logs and exhibits of the chosen point of a scan; null once its checkpoints are gone. */
  | { kind: "point-details"; point: number; events: RunEvent[] | null }
  | { kind: "stale"; reason: string | undefined }
  | { kind: "compare"; other: Run | undefined }
  | { kind: "write-report"; versions: Record<string, string> };

export type RunCommand =
  "run" | "cancel" | "showHistory" | "compareRuns" | "saveResult" | "saveReport" | "saveScan" | "showCircuit";

export type FromRunView =
  | { kind: "command"; command: RunCommand }
  | { kind: "restart"; stage: StageName }
  | { kind: "select-point"; point: number }
  | { kind: "confirm-jobs" }
  | { kind: "show-latest" }
  | { kind: "show-geometry" }
  | { kind: "show-circuit"; id: string }
  | { kind: "end-comparison" }
  /** From 1. */
  | { kind: "reveal"; line: number }
  | { kind: "copy"; text: string }
  /** The report's body, as HTML. */
  | { kind: "report"; html: string };
