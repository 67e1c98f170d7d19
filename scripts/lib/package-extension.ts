import { statSync } from "node:fs";
import { spawnSync } from "node:child_process";
import { commandScript } from "./project";

const LIMIT_BYTES = 10_000_000;

/** Packs the built extension in a folder into a .vsix, and returns its size in bytes. */
export function packageExtension(folder: string, target: string): number {
  const flags = ["--no-dependencies", "--allow-missing-repository", "--no-rewrite-relative-links", "--skip-license"];
  const vsce = [commandScript("@vscode/vsce", "vsce"), "package", ...flags, "--out", target];
  const { status, stdout, stderr } = spawnSync(process.execPath, vsce, { cwd: folder, encoding: "utf8" });
  if (status !== 0) throw new Error(`The extension could not be packaged.\n${stdout}${stderr}`);
  const { size } = statSync(target);
  if (size > LIMIT_BYTES) throw new Error(`${target} has ${size} bytes; the limit is ${LIMIT_BYTES}.`);
  return size;
}
