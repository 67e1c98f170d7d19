export const PAGE_BYTES = 65536;

/** 4 GiB, all that 32-bit addresses reach. */
export const MAX_PAGES = 65536;

/** Below this address lie the kernel modules' constants; the heap starts here. */
export const RESERVED_BYTES = 32 * PAGE_BYTES;
