import type { Progress } from "../protocol/events";
import type { Problem } from "./problem";

/** How a long calculation talks to whoever watches it. Cancelling needs nothing here: the process is ended. */
export interface Monitor {
  readonly progress: (progress: Progress) => void;
  readonly warn: (problem: Problem) => void;
  /** One line for the stage's log. */
  readonly log: (line: string) => void;
}

/** For an inner calculation whose steps would drown the outer one's: only warnings pass. */
export function warningsOnly(monitor: Monitor): Monitor {
  return { progress: () => {}, log: () => {}, warn: monitor.warn };
}
