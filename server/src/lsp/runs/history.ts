// Finished runs on disk: a summary and a record for each, named by the document and the run. They are gzipped JSON,
// in a folder named for the format's version, which every later release must open. A damaged file is passed over.
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import type { RunSummary } from "../../protocol/messages";
import { writeAtomically } from "../../runner/atomic-write";
import { digestOf } from "../../runner/checkpoints/keys";
import type { CacheOptions } from "../../runner/checkpoints/location";
import type { RunRecord } from "./record";

const RUNS_FOR_EACH_DOCUMENT = 30;

/** Of the checkpoints' size limit. */
const SHARE_OF_CACHE = 0.1;

export interface StoredRun {
  readonly summary: RunSummary;
  readonly record: RunRecord;
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export class RunHistory {
  private readonly folder: string;

  constructor(private readonly cache: CacheOptions) {
    this.folder = join(cache.folder, "history-v1");
  }

  add({ summary, record }: StoredRun): void {
    const name = `${digestOf(summary.uri)}-${digestOf(summary.runId)}`;
    attempt(() => {
      this.write(`${name}.record`, { ...record, cache: undefined });
      this.write(`${name}.summary`, summary);
      this.prune(summary.uri);
    });
  }

  /** Newest first. */
  list(uri: string): RunSummary[] {
    return this.namesOf(uri)
      .flatMap((name) => this.read<RunSummary>(`${name}.summary`) ?? [])
      .sort((a, b) => b.started - a.started);
  }

  find(runId: string): StoredRun | undefined {
    const name = this.names().find((candidate) => candidate.endsWith(digestOf(runId)));
    if (!name) return undefined;
    const [summary, record] = [this.read<RunSummary>(`${name}.summary`), this.read<RunRecord>(`${name}.record`)];
    // Its checkpoints lie beside it, wherever the folder has moved since.
    return summary && record && { summary, record: { ...record, cache: this.cache } };
  }

  clear(uri: string): void {
    for (const name of this.namesOf(uri)) this.remove(name);
  }

  private names(): string[] {
    const files = attempt(() => readdirSync(this.folder)) ?? [];
    return files.filter((file) => file.endsWith(".record")).map((file) => file.slice(0, -".record".length));
  }

  private namesOf(uri: string): string[] {
    const prefix = digestOf(uri);
    return this.names().filter((name) => name.startsWith(prefix));
  }

  private read<T>(file: string): T | undefined {
    return attempt(() => JSON.parse(gunzipSync(readFileSync(join(this.folder, file))).toString()) as T);
  }

  private write(file: string, value: unknown): void {
    writeAtomically(join(this.folder, file), gzipSync(JSON.stringify(value), { level: 1 }));
  }

  private remove(name: string): void {
    for (const part of ["summary", "record"]) attempt(() => rmSync(join(this.folder, `${name}.${part}`)));
  }

  private prune(uri: string): void {
    const prefix = digestOf(uri);
    const runs = this.names().map((name) => ({ name, stats: statSync(join(this.folder, `${name}.record`)) }));
    let [bytes, ofDocument] = [0, 0];
    for (const [age, { name, stats }] of runs.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs).entries()) {
      bytes += stats.size;
      const surplus = name.startsWith(prefix) && ++ofDocument > RUNS_FOR_EACH_DOCUMENT;
      if (surplus || (age > 0 && bytes > SHARE_OF_CACHE * this.cache.maxBytes)) this.remove(name);
    }
  }
}
