import { allocate, type Block, isInHeap, memory, release } from "./heap";

/**
 * Owns zeroed arrays in the kernels' memory and frees them together: `using arena = new Arena()`.
 * What outlives the arena must be copied out with `slice()`.
 */
export class Arena implements Disposable {
  private readonly blocks: Block[] = [];

  /** The address of so many bytes. */
  reserve(bytes: number): number {
    const block = allocate(bytes);
    this.blocks.push(block);
    return block.start;
  }

  float64(length: number): Float64Array {
    const address = this.reserve(8 * length);
    return new Float64Array(memory.buffer, address, length);
  }

  int32(length: number): Int32Array {
    const address = this.reserve(4 * length);
    return new Int32Array(memory.buffer, address, length);
  }

  copyFloat64(values: ArrayLike<number>): Float64Array {
    const array = this.float64(values.length);
    array.set(values);
    return array;
  }

  copyInt32(values: ArrayLike<number>): Int32Array {
    const array = this.int32(values.length);
    array.set(values);
    return array;
  }

  /** The array itself if kernels can already reach it, or else a copy. */
  share(array: Float64Array): Float64Array {
    return isInHeap(array) ? array : this.copyFloat64(array);
  }

  [Symbol.dispose](): void {
    for (const block of this.blocks.splice(0)) release(block);
  }
}
