import { homedir } from "node:os";
import { join, resolve } from "node:path";

export interface CacheOptions {
  readonly folder: string;
  readonly maxBytes: number;
}

export const DEFAULT_CACHE_MEGABYTES = 2000;

export function systemCacheFolder(): string {
  const { LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (process.platform === "win32") return join(LOCALAPPDATA || join(homedir(), "AppData", "Local"), "molgate");
  if (process.platform === "darwin") return join(homedir(), "Library", "Caches", "molgate");
  return join(XDG_CACHE_HOME || join(homedir(), ".cache"), "molgate");
}

/** No shell has expanded a path from the editor's settings. */
export function expandHome(path: string): string {
  return path.replace(/^~(?=$|[\\/])/, homedir);
}

export function cacheOptions(folder?: string, megabytes = DEFAULT_CACHE_MEGABYTES): CacheOptions {
  const chosen = folder || process.env.MOLGATE_CACHE_DIR || systemCacheFolder();
  return { folder: resolve(expandHome(chosen)), maxBytes: megabytes * 1e6 };
}
