import { setTimeout as pause } from "node:timers/promises";

/** Long, for loaded machines: only a failing test waits this long. */
export const PATIENCE = Number(process.env.MOLGATE_TEST_PATIENCE ?? 90_000);

/** Repeats a check until it stops throwing, and gives its value. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await pause(100);
  }
}
