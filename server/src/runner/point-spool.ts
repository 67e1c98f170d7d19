// The finished points of a run. A long scan's wait in a temporary file, so that its memory does not grow with it.
import { randomBytes } from "node:crypto";
import { closeSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { PointResult } from "../protocol/result";
import { cloneBytes, fromCloneBytes } from "./checkpoints/encoding";

/** So many points need no file. */
const POINTS_IN_MEMORY = 8;

/** It has no name, so nothing is left behind however the process ends. */
function openNamelessFile(): number {
  const path = join(tmpdir(), `molgate-${randomBytes(8).toString("hex")}.tmp`);
  const file = openSync(path, "wx+", 0o600);
  rmSync(path);
  return file;
}

export class PointSpool implements Iterable<PointResult>, Disposable {
  private readonly inMemory = new Map<number, PointResult>();
  private readonly starts: Float64Array;
  private readonly sizes: Uint32Array;
  private file?: number;
  private end = 0;

  /** `unfinished` gives what stands for a point that never finishes. */
  constructor(
    readonly length = 0,
    private readonly unfinished: (point: number) => PointResult = () => ({ variables: {}, stages: [] }),
  ) {
    this.starts = new Float64Array(length);
    this.sizes = new Uint32Array(length);
  }

  /** In any order. On a full disk the point stays in memory. */
  set(point: number, result: PointResult): void {
    if (this.inMemory.size < POINTS_IN_MEMORY || !this.write(point, result)) this.inMemory.set(point, result);
  }

  *[Symbol.iterator](): Iterator<PointResult> {
    for (let point = 0; point < this.length; point++) {
      yield this.inMemory.get(point) ?? this.read(point) ?? this.unfinished(point);
    }
  }

  [Symbol.dispose](): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  private write(point: number, result: PointResult): boolean {
    const bytes = cloneBytes(result);
    try {
      if (writeSync((this.file ??= openNamelessFile()), bytes, 0, bytes.length, this.end) < bytes.length) return false;
    } catch {
      return false;
    }
    [this.starts[point], this.sizes[point]] = [this.end, bytes.length];
    this.end += bytes.length;
    return true;
  }

  private read(point: number): PointResult | undefined {
    if (this.sizes[point] === 0) return undefined;
    const bytes = Buffer.allocUnsafe(this.sizes[point]);
    readSync(this.file!, bytes, 0, bytes.length, this.starts[point]);
    return fromCloneBytes(bytes) as PointResult;
  }
}
