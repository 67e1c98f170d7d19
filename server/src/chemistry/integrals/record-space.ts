import type { Arena } from "../../numerics/runtime/arena";
import { memory } from "../../numerics/runtime/heap";

const PAGE = 1 << 18;

/** Writes many small records for a kernel, one field after another, into pages from an arena. */
export class RecordSpace {
  private view = new DataView(memory.buffer);
  private next = 0;
  private end = 0;

  constructor(private readonly arena: Arena) {}

  /** Makes room for at most so many bytes in one piece, and gives the address of the next field. */
  begin(bytes: number): number {
    this.next = 8 * Math.ceil(this.next / 8);
    if (this.next + bytes > this.end) {
      this.next = this.arena.reserve(Math.max(bytes, PAGE));
      this.end = this.next + Math.max(bytes, PAGE);
      this.view = new DataView(memory.buffer);
    }
    return this.next;
  }

  float(value: number): void {
    this.view.setFloat64(this.next, value, true);
    this.next += 8;
  }

  int(value: number): void {
    this.view.setInt32(this.next, value, true);
    this.next += 4;
  }

  floats(values: readonly number[]): number {
    const address = this.begin(8 * values.length);
    for (const value of values) this.float(value);
    return address;
  }

  ints(values: readonly number[]): number {
    const address = this.begin(4 * values.length);
    for (const value of values) this.int(value);
    return address;
  }
}
