// The server ships as one script, which loads far sooner than hundreds of modules. Each part of it runs on first use.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { packageFile } from "./package-files";
import { optimizeKernelsAtOnce } from "./v8-flags";

export const BUNDLE = packageFile("dist", "server", "bundle.cjs");

/** V8's compiled code, from the build. V8 ignores it unless its own version and flags are those of the build. */
export const CODE_CACHE = packageFile("dist", "server", "bundle.cache");

type Entries = Record<string, () => Promise<unknown>>;
type Wrapper = (require: NodeJS.Require, entries: Entries, bundleUrl: string) => void;

export function compileBundle(): Script {
  // The run that wrote the cache had loaded kernels, and so had this flag.
  optimizeKernelsAtOnce();
  const cachedData = existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined;
  return new Script(readFileSync(BUNDLE, "utf8"), { filename: BUNDLE, cachedData });
}

/** Runs the main module of one process or thread. */
export async function runEntry(name: string, script = compileBundle()): Promise<void> {
  const entries: Entries = {};
  (script.runInThisContext() as Wrapper)(createRequire(BUNDLE), entries, pathToFileURL(BUNDLE).href);
  await entries[name]();
}
