/**
 * Wraps a refresh so that calls never overlap or pile up: those made while it works cause one more pass, and no more.
 * So a view follows typing at whatever pace the server answers, and always ends on the latest text.
 */
export function latestOnly(refresh: () => Promise<void>, onError: (error: Error) => void): () => void {
  let working = false;
  let wanted = false;
  async function work(): Promise<void> {
    working = true;
    while (wanted) {
      wanted = false;
      await refresh().catch(onError);
    }
    working = false;
  }
  return () => {
    wanted = true;
    if (!working) void work();
  };
}
