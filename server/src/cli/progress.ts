// Progress on standard error: one line that is redrawn on a terminal, and plain lines in a file or pipe.
import type { PlannedStage, Progress, RunEvent } from "../protocol/events";
import type { StageName } from "../protocol/stage-names";
import { paint, printable } from "./output";

const live = process.stderr.isTTY && process.env.TERM !== "dumb";

function describe({ message, fraction }: Progress): string {
  return fraction === undefined ? message : `${message} (${Math.round(100 * fraction)}%)`;
}

export class ProgressDisplay {
  /** Those of the first point. */
  readonly headlines = new Map<StageName, string>();
  stages: readonly PlannedStage[] = [];
  private pointCount = 1;
  private pointsDone = 0;
  private queueState = "";
  private drawn = false;

  show(event: RunEvent): void {
    switch (event.kind) {
      case "planned":
        [this.stages, this.pointCount] = [event.stages, event.points.length];
        break;
      case "queued":
        if (!live && event.message !== this.queueState) this.print(event.message);
        return this.draw((this.queueState = event.message));
      case "stage-started":
        return this.draw(event.stage);
      case "progress":
        return this.draw(`${event.stage}: ${describe(event.progress)}`);
      case "log":
        return this.print(`${this.pointCount > 1 ? `point ${event.point + 1} ` : ""}${event.stage} | ${event.line}`);
      case "stage-finished":
        if (event.point === 0) this.headlines.set(event.timing.name, event.headline);
        if (!live && this.pointCount === 1)
          this.print(`${event.timing.name}: ${event.timing.cached ? "cached" : "done"}`);
        break;
      case "point-finished":
        this.pointsDone++;
        if (!live && this.pointCount > 1) this.print(`point ${event.point + 1} of ${this.pointCount}: ${event.status}`);
    }
  }

  clear(): void {
    if (this.drawn) process.stderr.write("\r\x1b[K");
    this.drawn = false;
  }

  private print(line: string): void {
    this.clear();
    process.stderr.write(`${printable(line)}\n`);
  }

  private draw(text: string): void {
    if (!live) return;
    const count = this.pointCount > 1 ? `${this.pointsDone} of ${this.pointCount} points · ` : "";
    const line = printable(count + text).slice(0, (process.stderr.columns || 80) - 1);
    process.stderr.write(`\r${paint(process.stderr, "dim", line)}\x1b[K`);
    this.drawn = true;
  }
}
