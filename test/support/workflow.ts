// Runs workflow text in this process, as the editor would.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { RunEvent } from "../../server/src/protocol/events";
import type { StageName } from "../../server/src/protocol/stage-names";
import { cacheOptions } from "../../server/src/runner/checkpoints/location";
import { CheckpointStore } from "../../server/src/runner/checkpoints/store";
import { loadPoint } from "../../server/src/runner/inspection";
import { type CheckpointKeys, DEFAULT_MEMORY_MEGABYTES, type RunSettings } from "../../server/src/runner/jobs";
import { runWorkflow, wholeResult } from "../../server/src/runner/run-workflow";
import type { Products } from "../../server/src/stages/products";
import { temporaryFolder } from "./folders";

interface Options extends Partial<RunSettings> {
  /** Written beside the workflow. */
  files?: Record<string, string | Uint8Array>;
  /** The workflow's folder, in place of a new one. */
  folder?: string;
}

/** Runs a workflow that may be wrong or fail. Each run has a fresh checkpoint store, unless `cache` names one. */
export async function attempt(text: string, { files, folder = temporaryFolder(files), ...settings }: Options = {}) {
  const events: RunEvent[] = [];
  const keys: CheckpointKeys[] = [];
  const request = {
    text,
    scope: { folder, trusted: true, roots: [folder] },
    threads: 0,
    memoryBytes: DEFAULT_MEMORY_MEGABYTES * 1e6,
    cache: cacheOptions(temporaryFolder()),
    carry: true,
    logs: "all" as const,
    exhibits: true,
    ...settings,
  };
  const outcome = await runWorkflow(request, (event, key) => {
    events.push(event);
    if (event.kind === "stage-finished") (keys[event.point] ??= {})[event.timing.name] = key;
  });
  const { status, checkFindings, runFindings } = outcome;
  const result = wholeResult(outcome);
  const finished = (stage: StageName) =>
    events.filter((event) => event.kind === "stage-finished").find((event) => event.timing.name === stage)!;
  return {
    status,
    result,
    events,
    /** The diagnostics, with their spans and fixes. */
    findings: [...checkFindings, ...runFindings],
    folder,
    /** The first point of the result. */
    point: result.points[0],
    errors: result.diagnostics.filter(({ severity }) => severity === "error"),
    warnings: result.diagnostics.filter(({ severity }) => severity === "warning"),
    headline: (stage: StageName) => finished(stage).headline,
    exhibits: (stage: StageName) => finished(stage).exhibits,
    /** What the stages handed on, read back from their checkpoints. */
    products: (point = 0) => loadPoint(new CheckpointStore(request.cache), keys[point])!.products as Products,
    /** A file that the workflow wrote. */
    read: (name: string) => readFileSync(join(folder, name), "utf8"),
  };
}

/** Runs a workflow that must succeed. */
export async function run(text: string, options?: Options) {
  const outcome = await attempt(text, options);
  assert.deepEqual(outcome.errors, []);
  assert.equal(outcome.status, "done");
  return outcome;
}
