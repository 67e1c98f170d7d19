import { unzipSync } from "fflate";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import manifest from "../../package.json";
import { packageExtension } from "../../scripts/lib/package-extension";
import { filesBelow, ROOT } from "../../scripts/lib/project";
import { temporaryFolder } from "../support/folders";

describe("the .vsix", () => {
  let files: Record<string, Uint8Array>;
  const has = (path: string) => `extension/${path}` in files;
  const paths = () => Object.keys(files).flatMap((path) => /^extension\/(.*)/.exec(path)?.[1] ?? []);
  const text = (path: string) => new TextDecoder().decode(files[`extension/${path}`]);

  before(() => {
    const target = join(temporaryFolder(), "molgate.vsix");
    assert.ok(packageExtension(ROOT, target) < 10e6);
    files = unzipSync(readFileSync(target));
  });

  it("holds all that is built or read at run time, and all that its manifest names", () => {
    const folders = ["dist", "server/data", "server/workers", "examples", "docs"];
    const onDisk = folders.flatMap((folder) => filesBelow(join(ROOT, folder), /\.(?!map$|pyc$|cache$)\w+$/));
    const named = JSON.stringify({ ...manifest, vsce: undefined }).match(/(media|syntaxes|dist|docs)\/[\w./-]+/g)!;
    const wanted = [...onDisk.map((path) => relative(ROOT, path).replaceAll(sep, "/")), ...named];
    assert.deepEqual(
      wanted.filter((path) => !has(path)),
      [],
    );
  });

  it("holds nothing else", () => {
    const expected = [
      /^dist\/(client|server|webview|kernels)\/.*\.(c?js|css|ttf|wasm|json|sha256)$/,
      /^server\/(data\/.*(\.json|README\.md|LICENSE[\w.-]*)|workers\/\w+\.(py|tsp))$/,
      /^(examples|syntaxes)\/|^docs\/.*\.(md|png)$|^media\/(icon\.png|icons\/.*\.svg)$/,
      /^(package\.json|readme\.md|changelog\.md|LICENSE\.txt|dist\/THIRD-PARTY-NOTICES\.txt)$/,
    ];
    assert.deepEqual(
      paths().filter((path) => !expected.some((pattern) => pattern.test(path))),
      [],
    );
    const showers = ["package.json", ...paths().filter((path) => path.endsWith(".md"))].map(text).join();
    const unseen = paths().filter((path) => /\.(png|svg)$/.test(path) && !showers.includes(basename(path)));
    assert.deepEqual(unseen, []);
  });

  it("has no code that could reach a network", () => {
    // `net` is there for the pipes of the Language Server Protocol. The pages' policy lets them connect to nothing.
    const network = /(?:require\(|from ?|import\()"(?:node:)?(?:https?2?|tls|dns|dgram)"|(?<![\w.$])fetch\((?!\) ?\{)/;
    const scripts = paths().filter((path) => /^dist\/(client|server)\/.*js$/.test(path));
    // OpenChemLib could download its tables. They are packaged, and Molgate hands them to it.
    assert.deepEqual(
      scripts.filter((path) => network.test(text(path))),
      ["dist/server/smiles-thread.js"],
    );
    assert.doesNotMatch(text("dist/server/smiles-thread.js"), /\.registerFromUrl\(/);
  });

  it("has a page for the Extensions view, which can follow no relative link and show no packaged picture", () => {
    assert.match(text("readme.md"), /Molgate: Open Manual/);
    assert.doesNotMatch(text("readme.md"), /\]\((?!https:)/);
  });

  it("credits its data, and the libraries of each bundle", () => {
    const notices = text("dist/THIRD-PARTY-NOTICES.txt");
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
