import { unzipSync } from "fflate";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import manifest from "../../package.json";
import { packageExtension } from "../../scripts/lib/package-extension";
import { filesBelow, ROOT } from "../../scripts/lib/project";
import { temporaryFolder } from "../support/folders";

describe("the .vsix", () => {
  let files: Record<string, Uint8Array>;
  const has = (path: string) => `extension/${path}` in files;

  before(() => {
    const target = join(temporaryFolder(), "molgate.vsix");
    assert.ok(packageExtension(ROOT, target) < 10e6);
    files = unzipSync(readFileSync(target));
  });

  it("holds all that is built or read at run time, and all that its manifest names", () => {
    const folders = ["dist", "server/data", "server/workers", "examples"];
    const onDisk = folders.flatMap((folder) => filesBelow(join(ROOT, folder), /\.(?!map$|pyc$)\w+$/));
    const named = JSON.stringify(manifest).match(/(media|syntaxes|dist)\/[\w./-]+/g)!;
    const wanted = [...onDisk.map((path) => relative(ROOT, path).replaceAll(sep, "/")), ...named];
    assert.deepEqual(
      wanted.filter((path) => !has(path)),
      [],
    );
  });

  it("holds no sources, tests or source maps", () => {
    assert.deepEqual(
      Object.keys(files).filter((path) => /\.(tsx?|map|pyc)$|\/(test|node_modules|scripts)\//.test(path)),
      [],
    );
  });

  it("credits its data, and the libraries of each bundle", () => {
    const notices = new TextDecoder().decode(files["extension/dist/THIRD-PARTY-NOTICES.txt"]);
    assert.match(notices, /Basis Set Exchange/);
    for (const name of [
      "chevrotain",
      "openchemlib",
      "vscode-languageclient",
      "3dmol",
      "pako",
      "uplot",
      "@vscode/codicons",
    ]) {
      assert.match(notices, new RegExp(`^${name} \\d`, "m"));
    }
  });
});

describe("the editor's page of the manual", () => {
  it("names every setting", () => {
    const page = readFileSync(join(ROOT, "docs", "editor.md"), "utf8");
    const settings = Object.keys(manifest.contributes.configuration.properties);
    assert.deepEqual(
      settings.filter((name) => !page.includes(`\`${name.replace(/(\.slurm\.).*/, "$1*")}\``)),
      [],
    );
  });
});
