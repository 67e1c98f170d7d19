// Whether a run still answers to its workflow's text and to the files that it read.
import { digestsOfFiles } from "../runner/checkpoints/keys";
import type { OpenWorkflow } from "./open-workflow";
import type { LastRun } from "./runs/run-manager";
import { stampNow } from "./watched-files";

/** Room for a file at each point of the longest scan, twice over. */
const MOST_REMEMBERED = 20_000;

/** A file is read again only once its size or times have changed. */
const remembered = new Map<string, { stamp: string; digest: string | undefined }>();

function currentDigest(path: string): string | undefined {
  const [stamp, known] = [stampNow(path), remembered.get(path)];
  if (known?.stamp === stamp) return known.digest;
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  const digest = digestsOfFiles([path])[path];
  remembered.set(path, { stamp, digest });
  return digest;
}

/** The paths whose contents no longer have their digests. A file that was saved unchanged is not among them. */
export function changedInputs(inputs: Readonly<Record<string, string>>): string[] {
  return Object.keys(inputs).filter((path) => currentDigest(path) !== inputs[path]);
}

export function isCurrent(run: LastRun | undefined, { analysis }: OpenWorkflow): run is LastRun {
  return run?.text === analysis.syntax.text && changedInputs(run.inputs ?? {}).length === 0;
}
