import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { unpackCircuit } from "../../../server/src/protocol/circuit-view";
import { H2, H2_ENERGIES, H2_VQE, HYDROGEN, SPLIT_PAIR } from "../../runner/samples";
import { assertClose } from "../../support/assertions";
import { isAlive, until } from "../../support/command-line";
import { temporaryFolder } from "../../support/folders";
import { type Editor, startEditor } from "./client";

/** Its SCF takes far longer than any test waits. */
const SLOW = "molecule { build = ring(C, 18, 1.3) }\nbasis cc-pVTZ";

describe("runs in the language server", () => {
  const cacheFolder = temporaryFolder();
  const folder = temporaryFolder({
    "bell.qasm": 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[2];\nh q[0];\ncx q[0],q[1];\n',
  });
  let editor: Editor;
  before(async () => (editor = await startEditor({ cacheFolder }, folder)));
  after(() => editor.close());

  async function finish(name: string, text: string, options = {}) {
    const uri = await editor.open(name, text);
    const run = await editor.run(uri, options);
    return { uri, ...run, ...(await run.event("finished")) };
  }

  async function startSlow(host = editor) {
    const run = await host.run(await host.open("slow.qchem", SLOW));
    await run.event("stage-started", ({ stage }) => stage === "scf");
    return run;
  }

  it("stream an untitled document's stages to its energy", async () => {
    const { status, result, events } = await finish("untitled:Untitled-1", H2_VQE);
    assert.equal(status, "done");
    assertClose(result.points[0].energy?.value, H2_ENERGIES.fci, 1e-7);
    const [planned] = events();
    assert.ok(planned.kind === "planned");
    const finished = events().flatMap((event) => (event.kind === "stage-finished" ? [event.timing.name] : []));
    assert.deepEqual(
      finished,
      planned.stages.map(({ name }) => name),
    );
    assert.ok(
      events().some((event) => event.kind === "progress" && event.stage === "algorithm" && event.progress.step),
    );
  });

  it("stop at a stage, even if a later one is wrong", async () => {
    const text = `${H2}active_space cas { electrons = 8, orbitals = 9 }`;
    assert.equal((await finish("wrong.qchem", text)).status, "invalid");
    const { status, result } = await finish("wrong.qchem", text, { upTo: "scf" });
    assert.deepEqual([status, result.diagnostics, result.points[0].stages.at(-1)?.name], ["done", [], "scf"]);
  });

  it("put a warning on the line that caused it", async () => {
    const { uri, result } = await finish("far.qchem", `let r = 0.9\n${SPLIT_PAIR}`);
    const { code } = result.diagnostics.find(({ line }) => line === 4)!;
    await until("it is published", () =>
      editor.diagnostics.get(uri)?.some((d) => d.code === code && d.range.start.line === 3),
    );
  });

  it("keep two documents apart, answer during a run, and cancel within a second", async () => {
    const slow = await startSlow();
    const { runId, result } = await finish("h2.qchem", H2_VQE);
    assert.equal(result.points[0].basis?.functions, 2);
    assert.equal(
      unpackCircuit(await editor.ask("molgate/circuit", { runId, point: 0, id: "compiled" })).wires.length,
      4,
    );

    const start = performance.now();
    await editor.ask("molgate/cancel", { runId: slow.runId });
    const cancelled = await slow.event("finished");
    assert.ok(performance.now() - start < 1000);
    assert.deepEqual([cancelled.status, cancelled.result.points[0].basis?.functions], ["cancelled", 540]);
  });

  it("give each point's exhibits, orbitals and circuit when asked", async () => {
    const { runId, events } = await finish("scan.qchem", `scan r = [0.7, 1.1]\n${HYDROGEN}basis sto-3g\nansatz uccsd`);
    assert.ok(
      events().every((event) => event.kind !== "stage-finished" || event.point === 0 || event.exhibits.length === 0),
    );
    const at = { runId, point: 1 };
    const details = (await editor.ask("molgate/point", at))!;
    assert.ok(
      details.some((event) => event.kind === "stage-finished" && event.point === 1 && event.exhibits.length > 0),
    );
    assert.ok(details.some((event) => event.kind === "log" && event.stage === "scf"));
    const orbitals = await editor.ask("molgate/orbitals", { ...at, source: "starting" });
    assertClose(orbitals?.geometry.atoms[1].position[2], 1.1, 1e-9);
    const volume = (await editor.ask("molgate/volume", { ...at, source: "starting", field: { kind: "density" } }))!;
    const values = new Float32Array(Uint8Array.from(Buffer.from(volume.values, "base64")).buffer);
    assertClose(values.reduce((sum, value) => sum + value) * (volume.spacing / 0.529177) ** 3, 2, 0.05, "electrons");
    assert.match((await editor.ask("molgate/exportCircuit", { ...at, format: "qasm3" })).text!, /^OPENQASM 3/);
    assert.equal(await editor.ask("molgate/circuit", { runId, point: 2, id: "compiled" }), null);
  });

  it("show a circuit file, or say what is wrong with it", async () => {
    const uri = pathToFileURL(join(folder, "bell.qasm")).href;
    const { circuit } = await editor.ask("molgate/circuitFile", { uri });
    assert.deepEqual(
      unpackCircuit(circuit).gates.map(({ name }) => name),
      ["h", "cx"],
    );
    const { problem } = await editor.ask("molgate/circuitFile", { uri, text: "OPENQASM 2.0;\nqreg q[1];\nfoo q[0];" });
    assert.match(problem!, /foo/);
  });

  it("survive the death of the background process", async function () {
    if (process.platform === "win32") this.skip();
    const { runId } = await finish("h2.qchem", H2_VQE);
    const slow = await startSlow();
    for (const pid of editor.backgroundPids()) process.kill(pid, "SIGKILL");
    const { status, result } = await slow.event("finished");
    assert.deepEqual([status, result.diagnostics[0].code], ["failed", "process-ended"]);
    assert.ok(await editor.ask("molgate/circuit", { runId, point: 0, id: "compiled" }));
    assert.equal((await finish("h2.qchem", H2_VQE)).status, "done");
  });

  it("leave no process behind a killed server, whose history the next one has", async function () {
    if (process.platform === "win32") this.skip();
    const { uri, runId, result } = await finish("kept.qchem", H2_VQE, { restartFrom: "scf" });
    await startSlow();
    const pids = editor.backgroundPids();
    assert.ok(pids.length > 0);
    editor.close();
    await until("the background processes end", () => !pids.some(isAlive), 5);

    editor = await startEditor({ cacheFolder }, folder);
    assert.deepEqual(
      (await editor.ask("molgate/history", { uri })).map((run) => [run.runId, run.status]),
      [[runId, "done"]],
    );
    const replay = (await editor.ask("molgate/replay", { runId }))!;
    assert.deepEqual([replay.text, replay.events.at(-1)], [H2_VQE, { kind: "finished", status: "done", result }]);
    assert.ok(await editor.ask("molgate/circuit", { runId, point: 0, id: "compiled" }));
    await editor.ask("molgate/clearHistory", { uri });
    assert.deepEqual(await editor.ask("molgate/history", { uri }), []);
  });

  it("keep a run that is aside out of the history, and let it end no other", async () => {
    const uri = await editor.open("aside.qchem", H2_VQE);
    const [whole, aside] = [await editor.run(uri), await editor.run(uri, { aside: true, upTo: "scf" })];
    for (const run of [whole, aside]) assert.equal((await run.event("finished")).status, "done");
    assert.ok(await editor.ask("molgate/orbitals", { runId: aside.runId, point: 0, source: "starting" }));
    assert.deepEqual(
      (await editor.ask("molgate/history", { uri })).map(({ runId }) => runId),
      [whole.runId],
    );
  });

  it("reach nothing outside an untrusted workspace, and no cluster", async () => {
    editor.close();
    editor = await startEditor({ trusted: false, executor: "slurm" }, folder);
    for (const text of ['molecule { file = "../h2.xyz" }\nbasis sto-3g', H2]) {
      const { status, result } = await finish("a.qchem", text);
      assert.deepEqual([status, result.diagnostics[0].code], ["invalid", "untrusted-workspace"]);
    }
  });
});
