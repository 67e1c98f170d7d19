import type { Problem } from "../../server/src/support/problem";

/** A monitor that keeps the warnings and drops the rest. */
export function recordingMonitor() {
  const warnings: Problem[] = [];
  return { warnings, warn: (problem: Problem) => void warnings.push(problem), progress() {}, log() {} };
}
