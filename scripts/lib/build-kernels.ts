// Compiles each folder of server/kernels that has an index.ts into dist/kernels/<folder>.wasm.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { MAX_PAGES, RESERVED_BYTES } from "../../server/src/numerics/runtime/layout";
import { filesBelow, ROOT, TOOL_CACHE } from "./project";

const SOURCES = join(ROOT, "server", "kernels");
const OUTPUT = join(ROOT, "dist", "kernels");
const BUILT = join(TOOL_CACHE, "kernels");

/** All modules share one memory, so each keeps its constants in a slot of its own below the heap. */
const SLOT_BYTES = 65536;

const FLAGS = [
  ...[
    "-O3",
    "--runtime",
    "stub",
    "--enable",
    "simd,threads",
    "--noAssert",
    "--use",
    "abort=",
    "--disableWarning",
    "112",
  ],
  ...["--importMemory", "--sharedMemory", "--noExportMemory"],
  ...["--initialMemory", String(RESERVED_BYTES / 65536), "--maximumMemory", String(MAX_PAGES)],
];

async function compile(entry: string, flags: readonly string[]): Promise<Uint8Array> {
  const { default: asc } = await import("assemblyscript/asc");
  let binary: Uint8Array | undefined;
  const { error } = await asc.main([relative(ROOT, entry), ...flags, "--baseDir", ROOT, "-o", "out.wasm"], {
    stderr: process.stderr,
    writeFile: (_name, contents) => void (binary = contents as Uint8Array),
  });
  if (error || !binary) throw new Error(`${relative(ROOT, entry)} does not compile.`);
  return binary;
}

async function buildModule(name: string, slot: number): Promise<void> {
  const flags = [...FLAGS, "--memoryBase", String(slot * SLOT_BYTES)];
  const hash = createHash("sha256").update(flags.join(" "));
  hash.update(readFileSync(join(ROOT, "node_modules", "assemblyscript", "package.json")));
  for (const folder of [name, "shared"]) {
    for (const file of filesBelow(join(SOURCES, folder), /\.ts$/)) hash.update(readFileSync(file));
  }
  const built = join(BUILT, `${name}-${hash.digest("hex").slice(0, 24)}.wasm`);
  const binary = existsSync(built) ? readFileSync(built) : await compile(join(SOURCES, name, "index.ts"), flags);
  writeFileSync(join(OUTPUT, `${name}.wasm`), binary);
  if (existsSync(built)) return;
  writeFileSync(`${built}.${process.pid}`, binary);
  renameSync(`${built}.${process.pid}`, built);
}

export async function buildKernels(): Promise<void> {
  mkdirSync(OUTPUT, { recursive: true });
  mkdirSync(BUILT, { recursive: true });
  const names = readdirSync(SOURCES).filter((name) => existsSync(join(SOURCES, name, "index.ts")));
  if (names.length >= RESERVED_BYTES / SLOT_BYTES) throw new Error("Too many kernel modules: raise RESERVED_BYTES.");
  for (const [index, name] of names.sort().entries()) await buildModule(name, index + 1);
}
