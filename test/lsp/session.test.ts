import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type * as lsp from "vscode-languageserver";
import { ROOT } from "../../scripts/lib/project";
import type { Requests } from "../../server/src/protocol/messages";
import { H2, WATER } from "../language/support";
import { Client, useServer } from "./client";

const XYZ = "2\n\nH 0 0 0\nH 0 0 0.74\n";
type Geometry = Requests["molgate/geometry"]["result"];

describe("the language server", () => {
  const open = useServer();

  it("publishes diagnostics with codes and ranges, and follows edits", async () => {
    const document = await open(`# 🧪\r\n${H2}mapping¦ partiy`);
    const [{ code, range, severity, source }] = await document.diagnostics();
    assert.deepEqual([code, document.textIn(range), severity, source], ["unknown-choice", "partiy", 1, "molgate"]);
    await document.type(" #");
    assert.deepEqual(await document.diagnostics(), []);
  });

  it("checks again when a file that the workflow names appears or changes", async () => {
    const document = await open('molecule { file = "a.xyz" }', {});
    assert.deepEqual(await document.codes(), ["file-not-found"]);
    writeFileSync(join(document.folder, "a.xyz"), XYZ);
    await document.diagnostics((all) => all.length === 0);
    writeFileSync(join(document.folder, "a.xyz"), XYZ.replace("0.74", "0"));
    assert.equal((await document.diagnostics((all) => all.length > 0))[0].code, "overlapping-atoms");
  });

  it("reads, lists and links nothing outside an untrusted workspace, until it is trusted", async () => {
    const client = await Client.start({ trusted: false });
    const document = await client.open('molecule { file = "¦a.xyz" }', { "a.xyz": XYZ });
    assert.deepEqual(await document.codes(), ["untrusted-workspace"]);
    assert.deepEqual([await document.completions(), await document.request("documentLink")], [[], []]);
    assert.match((await document.request<Geometry>("molgate/geometry")).problem!, /untrusted/);
    await client.connection.sendNotification("molgate/configure", { ...client.settings, trusted: true });
    await document.diagnostics((all) => all.length === 0);
    assert.equal((await document.completions()).length, 1);
    await client.stop();
  });

  it("knows the workers that are declared beside a workflow", async () => {
    const name = "hubbard.worker.json";
    const declaration = readFileSync(join(ROOT, "examples", "workers", name), "utf8");
    const document = await open("hamiltonian ¦", { [name]: declaration });
    assert.ok((await document.completions()).some(({ label }) => label === "hubbard"));
  });

  it("serves untitled documents, and clears diagnostics on closing", async () => {
    const client = await Client.start();
    const document = await client.open("oops", undefined, "untitled:Untitled-1");
    assert.deepEqual(await document.codes(), ["unknown-stage"]);
    await document.close();
    await client.until(() => client.lastPublished(document.uri)!.diagnostics.length === 0);
    assert.equal(await document.request("hover"), null);
    await client.stop();
  });

  describe("the geometry", () => {
    const geometry = async (text: string, point?: number) =>
      (await open(text)).request<Geometry>("molgate/geometry", { point });

    it("has each atom's line, in spite of other errors", async () => {
      const { atoms } = (
        await geometry("molecule {\n multiplicity = 2\n zmatrix {\n H\n X 1 1\n H 1 0.7 2 90\n }\n}\nbasis oops\n)")
      ).geometry!;
      assert.deepEqual(
        atoms.map(({ symbol, line }) => [symbol, line]),
        [
          ["H", 3],
          ["H", 5],
        ],
      );
    });

    it("follows a scan", async () => {
      const answer = await geometry(`scan r = 1 to 2 step 0.5\n${H2.replace("0.74", "r")}`, 7);
      assert.deepEqual([answer.points, answer.variables], [3, { r: 2 }]);
      assert.ok(Math.abs(answer.geometry!.atoms[1].position[2] - 2) < 1e-9);
    });

    it("says why there is none", async () => {
      assert.match((await geometry(WATER.replace("0.1173", "z"))).problem!, /^Line 3: 'z' is not defined/);
      assert.match((await geometry(WATER.replace("O 0", "Qq 0"))).problem!, /^Line 3: /);
      assert.match((await geometry("")).problem!, /no molecule/);
    });
  });

  it("runs as a program, and shows a run's results and warnings on their lines until the text changes", async () => {
    const server = spawn(process.execPath, [join(ROOT, "dist", "server", "cli.js"), "lsp", "--stdio"]);
    try {
      const client = await Client.connect(server.stdout, server.stdin);
      const document = await client.open(`${H2.replace("0.74", "r")}scf uhf { stability = warn }; scan r = [3, 3.1]¦`);
      const results = async () =>
        (await document.request<lsp.CodeLens[]>("codeLens"))
          .filter(({ command }) => command!.command === "molgate.showResults")
          .map(({ range, command }) => `${range.start.line}: ${command!.title}`);
      assert.deepEqual([await document.diagnostics(), await results()], [[], []]);

      assert.equal((await document.run()).status, "done");
      const [warning, ...others] = await document.diagnostics((all) =>
        all.some(({ message }) => /more like/.test(message as string)),
      );
      assert.deepEqual([warning.severity, warning.range.start.line, others], [2, 2, []]);
      assert.match(warning.message as string, /^At r = 3: .*unstable.* 1 more like this/);
      assert.match((await results()).at(-1)!, /^2: UHF .0\.656\d+ Ha.* \(first point\)$/);

      await document.type("\nmapping");
      assert.deepEqual(await document.diagnostics(), []);
      assert.match((await results()).at(-1)!, /\(stale\)$/);

      await client.stop();
      await client.connection.sendNotification("exit");
      assert.deepEqual(await once(server, "exit"), [0, null]);
    } finally {
      server.kill();
    }
  });
});
