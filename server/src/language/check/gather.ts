// Makes one list of the faults of the text and of its scan points.
import type { Fault } from "../fault";
import { MAX_FINDINGS } from "../limits";

const keyOf = ({ code, span }: Fault): string => `${code} ${span.start} ${span.end}`;

/** Keeps the faults of the first point that has them at a place, and counts the points that share each. */
export class PointFaults {
  private readonly found = new Map<string, { fault: Fault; point: number; points: number }[]>();
  private points = 0;

  add(point: number, faults: readonly Fault[]): void {
    this.points++;
    for (const fault of faults) {
      const earlier = this.found.get(keyOf(fault)) ?? [];
      const same = earlier.find((each) => each.fault.message === fault.message);
      if (same) same.points = Math.min(same.points + 1, this.points);
      else if (earlier.every((each) => each.point === point)) earlier.push({ fault, point, points: 1 });
      this.found.set(keyOf(fault), earlier);
    }
  }

  /** `atPoint` names the point in a fault that not every point has. */
  list(atPoint: (fault: Fault, point: number) => Fault): Fault[] {
    const all = [...this.found.values()].flat();
    return all.map(({ fault, point, points }) => (points < this.points ? atPoint(fault, point) : fault));
  }
}

/** In the order of the text, each once, and errors before warnings where there are too many. */
export function gatherFaults(faults: readonly Fault[], text: string): Fault[] {
  // These explain a syntax error in the same place better than the parser can.
  const explanations = faults.filter(({ code }) => code === "missing-quotes").slice(0, MAX_FINDINGS);
  const textOf = ({ span }: Fault): string => text.slice(span.start, span.end);
  const lackingLet = new Set(faults.filter(({ code }) => code === "misplaced-setting").map(textOf));
  const isExplained = (fault: Fault): boolean => {
    if (fault.code === "unknown-variable") return lackingLet.has(textOf(fault));
    return (
      fault.code === "syntax" &&
      explanations.some(({ span }) => span.start <= fault.span.start && fault.span.start < span.end)
    );
  };
  const distinct = new Map<string, Fault>();
  for (const fault of faults) {
    const key = /^unknown-(?:variable|function)$/.test(fault.code) ? keyOf(fault) : `${keyOf(fault)} ${fault.message}`;
    if (!isExplained(fault) && !distinct.has(key)) distinct.set(key, fault);
  }
  return [...distinct.values()]
    .sort((a, b) => a.severity.localeCompare(b.severity) || a.span.start - b.span.start)
    .slice(0, MAX_FINDINGS)
    .sort((a, b) => a.span.start - b.span.start);
}
