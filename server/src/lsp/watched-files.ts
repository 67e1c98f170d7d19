import { type Stats, statSync } from "node:fs";
import { stat } from "node:fs/promises";

const POLL_MILLISECONDS = 500;

function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}` : "missing";
}

/** Changes whenever the file does. */
export function stampNow(absolute: string): string {
  try {
    return stampOf(statSync(absolute));
  } catch {
    return stampOf(undefined);
  }
}

/**
 * The files that one workflow reads. They are read once, not on each keystroke, and polled: that works with every
 * editor, outside the workspace, on network drives, and for files that do not exist yet.
 */
export class WatchedFiles {
  private readonly files = new Map<string, { stamp: string; bytes?: Uint8Array }>();
  private readonly wanted = new Set<string>();
  private readonly timer = setInterval(() => void this.poll(), POLL_MILLISECONDS).unref();

  constructor(private readonly onChange: () => void) {}

  read(absolute: string, readFromDisk: () => Uint8Array): Uint8Array {
    const [stamp, known] = [stampNow(absolute), this.files.get(absolute)];
    const file = known?.stamp === stamp ? known : { stamp };
    this.files.set(absolute, file);
    this.wanted.add(absolute);
    return (file.bytes ??= readFromDisk());
  }

  /** Lets go of the files that have not been read since the last call. */
  sweep(): void {
    for (const absolute of this.files.keys()) if (!this.wanted.has(absolute)) this.files.delete(absolute);
    this.wanted.clear();
  }

  dispose(): void {
    clearInterval(this.timer);
    this.files.clear();
  }

  private async poll(): Promise<void> {
    for (const [absolute, file] of [...this.files]) {
      const stamp = stampOf(await stat(absolute).catch(() => undefined));
      if (stamp === file.stamp || this.files.get(absolute) !== file) continue;
      this.files.delete(absolute);
      this.onChange();
    }
  }
}
