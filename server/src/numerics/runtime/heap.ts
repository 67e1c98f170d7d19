// The one memory that all kernels and threads share, with a first-fit allocator. Only the calling thread allocates.
import { ComputeError } from "../../support/errors";
import { formatBytes } from "../../support/quantities";
import { MAX_PAGES, PAGE_BYTES, RESERVED_BYTES } from "./layout";

export interface Block {
  readonly start: number;
  readonly end: number;
}

/** A cache line, so that two threads never write to one. */
const ALIGNMENT = 64;

/** One page short of 4 GiB, so that an address just past a block does not wrap to 0. */
const END = (MAX_PAGES - 1) * PAGE_BYTES;

const LARGE = 2.5e8;

export const memory = new WebAssembly.Memory({
  initial: RESERVED_BYTES / PAGE_BYTES,
  maximum: MAX_PAGES,
  shared: true,
});

/** In use, by address. */
const blocks: Block[] = [];

/** Bytes from here on were never handed out, so they are zero and take no physical memory. */
let untouched = RESERVED_BYTES;

function outOfMemory(bytes: number): ComputeError {
  const sizes = `${formatBytes(bytes)} beside the ${formatBytes(bytesInUse())} in use`;
  return new ComputeError({
    code: "out-of-memory",
    message: `This step needs ${sizes}, which is more than there is. Choose a smaller basis or active space.`,
  });
}

function growTo(end: number): boolean {
  const missing = Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES);
  if (missing <= 0) return true;
  try {
    memory.grow(missing);
  } catch {
    return false;
  }
  return true;
}

let reclaim = (): void => {};

/** Names what frees memory that is kept only to save time. It is called before a large block would grow the heap. */
export function setReclaimer(reclaimer: () => void): void {
  reclaim = reclaimer;
}

/** The first gap that is large enough, and the place in `blocks` for it. */
function findGap(size: number): [block: Block, index: number] {
  let start = RESERVED_BYTES;
  let index = 0;
  while (index < blocks.length && blocks[index].start - start < size) start = blocks[index++].end;
  return [{ start, end: start + size }, index];
}

/** A zeroed block. */
export function allocate(bytes: number): Block {
  const size = Math.max(1, Math.ceil(bytes / ALIGNMENT)) * ALIGNMENT;
  let [block, index] = findGap(size);
  if (block.end > END || (size > LARGE && block.end > untouched)) {
    reclaim();
    [block, index] = findGap(size);
  }
  if (!(block.end <= END) || !growTo(block.end)) throw outOfMemory(bytes);

  const { start } = block;
  if (start < untouched) new Float64Array(memory.buffer, start, (Math.min(block.end, untouched) - start) / 8).fill(0);
  untouched = Math.max(untouched, block.end);
  blocks.splice(index, 0, block);
  return block;
}

export function release(block: Block): void {
  blocks.splice(blocks.indexOf(block), 1);
}

export function bytesInUse(): number {
  return blocks.reduce((sum, { start, end }) => sum + end - start, 0);
}

/** Growth makes new buffer objects over the same bytes, and old views stay valid. No other array is shared. */
export function isInHeap(array: ArrayBufferView): boolean {
  return array.buffer instanceof SharedArrayBuffer;
}
