import { homedir } from "node:os";
import { join, resolve } from "node:path";

export interface CacheOptions {
  readonly folder: string;
  readonly maxBytes: number;
}

export const DEFAULT_CACHE_MEGABYTES = 2000;

function userCacheFolder(): string {
  const { MOLGATE_CACHE_DIR, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (MOLGATE_CACHE_DIR) return MOLGATE_CACHE_DIR;
  if (process.platform === "win32") return join(LOCALAPPDATA || join(homedir(), "AppData", "Local"), "molgate");
  if (process.platform === "darwin") return join(homedir(), "Library", "Caches", "molgate");
  return join(XDG_CACHE_HOME || join(homedir(), ".cache"), "molgate");
}

export function cacheOptions(folder?: string, megabytes = DEFAULT_CACHE_MEGABYTES): CacheOptions {
  const expanded = folder?.replace(/^~(?=$|[\\/])/, homedir);
  return { folder: resolve(expanded || userCacheFolder()), maxBytes: megabytes * 1e6 };
}
