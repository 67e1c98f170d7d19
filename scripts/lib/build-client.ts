import { build, type Metafile } from "esbuild";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project";

const WEBVIEWS = join(ROOT, "client", "webview");
const COMMON = { absWorkingDir: ROOT, bundle: true, metafile: true, logLevel: "warning" } as const;

async function buildExtension(): Promise<Metafile> {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: [join(ROOT, "client", "src", "extension.ts")],
    outfile: join(ROOT, "dist", "client", "extension.cjs"),
    external: ["vscode"],
    format: "cjs",
    platform: "node",
    target: "node20",
    minifyWhitespace: true,
    sourcemap: true,
  });
  return metafile;
}

/** Each folder of client/webview with a main.tsx becomes NAME.js, and NAME.css from the styles that it imports. */
async function buildWebviews(): Promise<Metafile> {
  const outdir = join(ROOT, "dist", "webview");
  rmSync(outdir, { recursive: true, force: true });
  const { metafile } = await build({
    ...COMMON,
    entryPoints: readdirSync(WEBVIEWS)
      .map((name) => ({ out: name, in: join(WEBVIEWS, name, "main.tsx") }))
      .filter((entry) => existsSync(entry.in)),
    outdir,
    tsconfig: join(WEBVIEWS, "tsconfig.json"),
    format: "iife",
    target: "chrome122",
    loader: { ".ttf": "file" },
    assetNames: "[name]",
    minify: true,
  });
  return metafile;
}

export function buildClient(): Promise<Metafile[]> {
  return Promise.all([buildExtension(), buildWebviews()]);
}
