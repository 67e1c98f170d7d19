import { build, type BuildOptions, type Metafile } from "esbuild";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BUNDLE } from "../../server/src/support/bundle";
import { filesBelow, ROOT } from "./project";
import { writeSmilesTables } from "./smiles-tables";

const SOURCES = join(ROOT, "server", "src");
const OUTPUT = join(ROOT, "dist", "server");

/** The processes and threads that share the bundle. Each has a launcher, NAME.js. */
const BUNDLED = {
  cli: "cli/main",
  "language-server": "lsp/main",
  background: "runner/background/main",
  "engine-thread": "runner/background/engine-thread",
  "lane-thread": "runner/scan/lane-thread",
};

/** These need little or none of the bundle. */
const STANDALONE = {
  "program-guard": "runner/workers/program-guard",
  "kernel-thread": "numerics/runtime/kernel-thread",
  "smiles-thread": "formats/smiles/toolkit-thread",
};

const COMMON = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "esm",
  logLevel: "warning",
  metafile: true,
  absWorkingDir: ROOT,
} satisfies BuildOptions;

/** A function, as support/bundle.ts calls it. */
async function buildBundle(): Promise<Metafile> {
  const lines = Object.entries(BUNDLED).map(([name, source]) => `entries["${name}"] = () => import("./${source}");`);
  const { metafile } = await build({
    ...COMMON,
    stdin: { contents: lines.join("\n"), resolveDir: SOURCES },
    outfile: BUNDLE,
    format: "cjs",
    // Names stay, for stack traces.
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: "none",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: '(function (require, entries, bundleUrl) { "use strict";' },
    footer: { js: "})" },
  });
  return metafile;
}

async function buildLauncher(name: string): Promise<void> {
  const contents = `#!/usr/bin/env node\nimport { runEntry } from "./support/bundle";\nawait runEntry("${name}");`;
  await build({ ...COMMON, stdin: { contents, resolveDir: SOURCES }, outfile: join(OUTPUT, `${name}.js`) });
}

/** Of all that decides numbers beside the kernels, for the checkpoints' engine version. */
function assetsDigest(): string {
  const data = filesBelow(join(ROOT, "server", "data"), /\.json$/);
  const workers = filesBelow(join(ROOT, "server", "workers"), /\.py$/);
  const hash = createHash("sha256");
  for (const file of [BUNDLE, join(OUTPUT, "smiles-thread.js"), ...data, ...workers]) hash.update(readFileSync(file));
  return hash.digest("hex");
}

export async function buildServer(): Promise<Metafile[]> {
  rmSync(OUTPUT, { recursive: true, force: true });
  const entryPoints = Object.entries(STANDALONE).map(([out, source]) => ({ out, in: join(SOURCES, `${source}.ts`) }));
  const [bundle, standalone] = await Promise.all([
    buildBundle(),
    build({ ...COMMON, entryPoints, outdir: OUTPUT }),
    ...Object.keys(BUNDLED).map(buildLauncher),
  ]);
  writeSmilesTables(OUTPUT);
  writeFileSync(join(OUTPUT, "assets.sha256"), assetsDigest());
  return [bundle, standalone.metafile];
}

/** Needs the server and the kernels. */
export function buildCodeCache(): void {
  const script = join(ROOT, "scripts", "lib", "write-code-cache.ts");
  execFileSync(process.execPath, ["--import", "tsx", script], { cwd: ROOT, stdio: "pipe" });
}
