import type { Finding } from "../language/workflow";
import type { Problem } from "../support/problem";
import { counted } from "../support/quantities";

/** How often one fault is listed in a scan before the rest are only counted. */
const MAX_REPEATS = 5;

interface Kind {
  /** Those of the earliest points. */
  kept: { point: number; finding: Finding }[];
  count: number;
}

/** An error that belongs to the run as a whole stands on the first line. */
export function wholeRunFinding({ code, message }: Problem): Finding {
  return { severity: "error", code, message, line: 1, column: 1, span: { start: 0, end: 0 }, fixes: [] };
}

/** Collects what a run's stages report. What it lists does not depend on the order in which points finish. */
export class RunFindings {
  private readonly kinds = new Map<string, Kind>();

  add(point: number, findings: readonly Finding[]): void {
    const seen = new Set<string>();
    for (const finding of findings) {
      const { severity, code, line, message } = finding;
      // A store that cannot be written fails in the same way at every stage of every point.
      const once = code === "checkpoint-not-saved";
      const name = once ? code : `${severity} ${code} ${line}`;
      if (seen.has(`${name} ${message}`) || (once && this.kinds.has(name))) continue;
      seen.add(`${name} ${message}`);
      const kind = this.kinds.get(name) ?? { kept: [], count: 0 };
      kind.kept = [...kind.kept, { point, finding }].sort((a, b) => a.point - b.point).slice(0, MAX_REPEATS);
      kind.count++;
      this.kinds.set(name, kind);
    }
  }

  list(): Finding[] {
    const findings = [...this.kinds.values()].flatMap(({ kept, count }) =>
      kept.map(({ point, finding }, index) => {
        const more = index === kept.length - 1 ? count - kept.length : 0;
        const suffix = more > 0 ? ` (And ${counted(more, "more time")} like this.)` : "";
        return { point, finding: { ...finding, message: finding.message + suffix } };
      }),
    );
    return findings
      .sort(
        (a, b) => a.finding.line - b.finding.line || a.point - b.point || (a.finding.code < b.finding.code ? -1 : 1),
      )
      .map(({ finding }) => finding);
  }
}
