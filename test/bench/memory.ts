// The memory of the language server and of its background process, each measured from the inside.
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { ROOT } from "../../scripts/lib/project";
import { temporaryFolder } from "../support/folders";

/** In megabytes. `live` is what a full collection leaves on the heap and in buffers. */
export type Memory = Record<"live" | "rss" | "peak", number>;

export class MemoryProbe {
  private readonly folder = temporaryFolder();
  private questions = 0;

  /** For the language server to start with. */
  readonly env = {
    NODE_OPTIONS: `--require ${JSON.stringify(join(ROOT, "test", "bench", "memory-probe.cjs"))}`,
    MOLGATE_PROBE_FOLDER: this.folder,
  };

  /** Asks every idle thread. Gives a reader of the answers by script: `language-server`, `engine-thread`. */
  async measure(): Promise<(script: string) => Memory> {
    const folder = join(this.folder, String(++this.questions));
    mkdirSync(folder);
    await pause(2000);
    const answers = readdirSync(folder).map((name) => JSON.parse(readFileSync(join(folder, name), "utf8")));
    return (script) => {
      const answer = answers.find((each) => each.script === script);
      if (!answer) throw new Error(`${script} did not report its memory.`);
      return { live: answer.live / 1e6, rss: answer.rss / 1e6, peak: answer.peak / 1e6 };
    };
  }
}
