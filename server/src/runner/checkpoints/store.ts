// A folder of checksummed values, one file for each key. Any number of processes may use it at once, with no locks:
// a file appears whole or not at all, and one that vanishes is only a miss.
import { readFileSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { formatBytes } from "../../support/quantities";
import { writeAtomically } from "../atomic-write";
import { reasonOf } from "../faults";
import { Damaged, decode, encode } from "./encoding";
import type { CacheOptions } from "./location";
import { recordGrowth, sizeOnDisk } from "./pruning";

export type Lookup<T> = { found: true; value: T } | { found: false; damaged: boolean };

export class CheckpointStore {
  private readonly folder: string;
  private readonly maxBytes: number;
  private unrecordedBytes = 0;

  constructor({ folder, maxBytes }: CacheOptions) {
    this.folder = join(folder, "checkpoints-v1");
    this.maxBytes = maxBytes;
  }

  private pathOf(key: string): string {
    return join(this.folder, key.slice(0, 2), key.slice(2));
  }

  get<T>(key: string): Lookup<T> {
    let bytes: Buffer;
    try {
      bytes = readFileSync(this.pathOf(key));
    } catch {
      return { found: false, damaged: false };
    }
    try {
      const value = decode(bytes) as T;
      this.markUsed(key);
      return { found: true, value };
    } catch (error) {
      if (error instanceof Damaged) this.remove(key);
      return { found: false, damaged: error instanceof Damaged };
    }
  }

  /** Says why the value could not be written, if it could not. */
  put(key: string, value: unknown): string | undefined {
    const bytes = encode(value);
    if (bytes.length > this.maxBytes) return `it is larger than the store's limit of ${formatBytes(this.maxBytes)}`;
    try {
      writeAtomically(this.pathOf(key), bytes);
    } catch (error) {
      return `${reasonOf(error)} (${this.folder})`;
    }
    this.unrecordedBytes += sizeOnDisk(bytes.length);
    if (this.unrecordedBytes > this.maxBytes / 100) this.enforceLimit();
    return undefined;
  }

  remove(key: string): void {
    try {
      rmSync(this.pathOf(key), { force: true });
    } catch {
      // A store that cannot be changed can still be read.
    }
  }

  /** Call it when done writing. */
  enforceLimit(): void {
    if (this.unrecordedBytes > 0) recordGrowth(this.folder, this.unrecordedBytes, this.maxBytes);
    this.unrecordedBytes = 0;
  }

  private markUsed(key: string): void {
    try {
      utimesSync(this.pathOf(key), new Date(), new Date());
    } catch {
      // It may be another user's file, or just pruned.
    }
  }
}
