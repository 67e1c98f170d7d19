import { build, type Metafile } from "esbuild";
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { filesBelow, ROOT } from "./project";
import { writeSmilesTables } from "./smiles-tables";

/** One entry for each process or thread. Code behind `import()` becomes a chunk that loads on first use. */
const ENTRIES = {
  cli: "cli/main.ts",
  "language-server": "lsp/main.ts",
  background: "runner/background/main.ts",
  "engine-thread": "runner/background/engine-thread.ts",
  "lane-thread": "runner/scan/lane-thread.ts",
  "program-guard": "runner/workers/program-guard.ts",
  "kernel-thread": "numerics/runtime/kernel-thread.ts",
  "smiles-thread": "formats/smiles/toolkit-thread.ts",
};

/** Of the data and the Python workers, which decide numbers as the code does, for the checkpoints' engine version. */
function assetsDigest(): string {
  const hash = createHash("sha256");
  for (const file of filesBelow(join(ROOT, "server", "data"), /\.json$/)) hash.update(readFileSync(file));
  for (const file of filesBelow(join(ROOT, "server", "workers"), /\.py$/)) hash.update(readFileSync(file));
  return hash.digest("hex");
}

export async function buildServer(): Promise<Metafile> {
  const outdir = join(ROOT, "dist", "server");
  rmSync(outdir, { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: Object.entries(ENTRIES).map(([out, source]) => ({ out, in: join(ROOT, "server", "src", source) })),
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    chunkNames: "chunks/[name]-[hash]",
    // CommonJS libraries call require() for Node's own modules.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
    logLevel: "warning",
    metafile: true,
    absWorkingDir: ROOT,
  });
  writeSmilesTables(outdir);
  writeFileSync(join(outdir, "assets.sha256"), assetsDigest());
  return metafile;
}
