// Keeps the store under its size limit. A running total spares most runs from listing it.
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { writeAtomically } from "../atomic-write";

const BLOCK_BYTES = 4096;

/** Pruning goes this far below the limit, so that it is rare. */
const PRUNED_SHARE = 0.8;

interface StoredFile {
  readonly path: string;
  readonly bytes: number;
  readonly used: number;
}

export function sizeOnDisk(bytes: number): number {
  return Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;
}

function* storedFiles(folder: string): Generator<StoredFile> {
  for (const shard of readdirSync(folder).filter((name) => /^[0-9a-f]{2}$/.test(name))) {
    for (const name of readdirSync(join(folder, shard))) {
      const path = join(folder, shard, name);
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats) yield { path, bytes: sizeOnDisk(stats.size), used: stats.mtimeMs };
    }
  }
}

/** Removes the files that were used longest ago, and returns the size of the rest. */
function prune(folder: string, maxBytes: number): number {
  let total = 0;
  for (const { bytes } of storedFiles(folder)) total += bytes;
  if (total <= maxBytes) return total;
  const files = [...storedFiles(folder)].sort((a, b) => a.used - b.used);
  for (const { path, bytes } of files) {
    if (total <= PRUNED_SHARE * maxBytes) break;
    rmSync(path, { force: true });
    total -= bytes;
  }
  return total;
}

/** NaN when it is missing or damaged. */
function recordedTotal(path: string): number {
  try {
    return parseInt(readFileSync(path, "utf8"));
  } catch {
    return NaN;
  }
}

export function recordGrowth(folder: string, bytes: number, maxBytes: number): void {
  const path = join(folder, "size");
  const total = recordedTotal(path) + bytes;
  // Killed and racing writers leave the total short, so it is counted afresh at each tenth of the limit.
  const tenths = (size: number): number => Math.floor((10 * size) / maxBytes);
  const reliable = total <= maxBytes && tenths(total) === tenths(total - bytes);
  try {
    writeAtomically(path, String(reliable ? total : prune(folder, maxBytes)));
  } catch {
    // The next run tries again; a result never fails for housekeeping.
  }
}
