import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/project";
import { cacheOptions } from "../../server/src/runner/checkpoints/location";
import { assertClose } from "../support/assertions";
import { isAlive, startMolgate, until } from "../support/command-line";
import { temporaryFolder } from "../support/folders";
import { attempt, run } from "../support/workflow";
import { CHAIN, H2, H2_ENERGIES, H2_VQE } from "./samples";
import { PRELUDE, worker } from "./sample-worker";

const H4 = `let r = 1\n${CHAIN}basis sto-3g\n`;
const SELECTING = `${H2}active_space mine`;

/** Starts a child, notes both process ids, and never ends. */
const HANGS = `
const child = require("node:child_process").spawn(process.execPath, ["-e", "setInterval(() => {}, 1000)"]);
fs.writeFileSync("draft", JSON.stringify([process.pid, child.pid]));
fs.renameSync("draft", "pids");
`;
const pidsIn = (folder: string): number[] => JSON.parse(readFileSync(join(folder, "workers", "pids"), "utf8"));

describe("a user's worker", () => {
  it("gives the exact energy of a two-site Hubbard model, in the shipped example", async () => {
    const { point, events } = await run("hamiltonian hubbard { sites = 2, repulsion = 3 }\nansatz uccsd", {
      folder: join(ROOT, "examples"),
    });
    assertClose(point.energy?.value, (3 - Math.hypot(3, 4)) / 2, 1e-8);
    assert.ok(events.some((event) => event.kind === "log" && event.line === "2 sites, U/t = 3"));
  });

  it("selects orbitals through named ports, and runs again only when it or its settings change", async () => {
    const script = (test: string) => `
      const call = read(process.argv[2]);
      const [orbitals, window] = [read(call.inputs.orbitals), read(process.env.input_window_file)];
      const active = orbitals.filter(({ energy }) => ${test}).map(({ index }) => index);
      fs.writeFileSync(call.outputs.active, JSON.stringify(active));`;
    const declaration = {
      protocol: "files",
      inputs: ["orbitals"],
      settings: { window: { type: "number", default: 0.5 } },
    };
    const folder = temporaryFolder(worker(script("Math.abs(energy) < window"), declaration));
    const options = { folder, cache: cacheOptions(temporaryFolder()) };
    const select = async (settings = "") => {
      const { point } = await run(`${H4}active_space mine ${settings}`, options);
      return [point.active_space?.indices, point.stages.find(({ name }) => name === "active_space")?.cached];
    };
    assert.deepEqual(
      [await select(), await select()],
      [
        [[2, 3], false],
        [[2, 3], true],
      ],
    );
    assert.deepEqual(await select("{ window = 9 }"), [[1, 2, 3, 4], false]);
    writeFileSync(join(folder, "workers", "mine.cjs"), PRELUDE + script("energy < window"));
    assert.deepEqual(await select(), [[1, 2, 3], false]);
  });

  it("places charges in angstrom, whatever the molecule's units", async () => {
    const script = "const [x, y, z] = read(0).molecule.atoms[1].position; answer({ charges: [[0.5, x, y, 3 * z]] });";
    const molecule = "molecule { units = bohr; atoms { H 0 0 0; H 0 0 1.4 } }\nbasis sto-3g\n";
    const files = worker(script, { stage: "environment", inputs: ["molecule"] });
    const builtIn = await run(`${molecule}environment point_charges { charges = [[0.5, 0, 0, 4.2]] }`);
    assertClose(
      (await run(`${molecule}environment mine`, { files })).point.scf?.energy,
      builtIn.point.scf!.energy,
      1e-9,
    );
  });

  it("has its charges checked as written ones are", async () => {
    const files = worker("answer({ charges: [[1, 0, 0, 0]] })", { stage: "environment" });
    assert.match(
      (await attempt(`${H2}environment mine`, { files })).errors[0].message,
      /Charge 1 is 0\.000 Å from atom 1/,
    );
  });

  it("leaves a past run's checkpoints whole when a restart gives another answer", async () => {
    const script =
      'const again = fs.existsSync("ran"); fs.writeFileSync("ran", ""); answer({ active: again ? [1, 2, 3] : [2, 3] })';
    const options = { folder: temporaryFolder(worker(script)), cache: cacheOptions(temporaryFolder()) };
    const select = (restartFrom?: "active_space") => run(`${H4}active_space mine`, { ...options, restartFrom });
    const runs = [await select(), await select("active_space"), await select()];
    assert.deepEqual(
      runs.map(({ products }) => products().active_space.space.active.length),
      [2, 3, 3],
    );
  });

  it("gives an ansatz, whose free angle is optimised", async () => {
    const script = `
      const { qubits } = read(0).hamiltonian;
      answer({ circuit: \`OPENQASM 3; include "stdgates.inc"; input float a; qubit[\${qubits}] q; ry(a) q[0];\` });`;
    const files = worker(script, { stage: "ansatz", inputs: ["hamiltonian"] });
    const { point } = await run(`${H2}mapping parity { taper = all }\nansatz mine`, { files });
    assertClose(point.energy?.value, H2_ENERGIES.fci, 1e-6);
  });

  it("stands in for the backend, where that is enough", async () => {
    const script = `
      const { hamiltonian, qasm2 } = read(0);
      answer({ energy: -hamiltonian.terms.length, error: qasm2.startsWith("OPENQASM 2") ? 0.25 : 0 });`;
    const files = worker(script, { stage: "backend", inputs: ["hamiltonian", "qasm2"] });
    const { energy } = (await run(`${H2_VQE}backend mine`, { files })).point;
    assert.deepEqual([energy?.value, energy?.error], [-15, 0.25]);
    assert.equal((await attempt(`${H2_VQE}algorithm qpe\nbackend mine`, { files })).errors[0].code, "worker-misplaced");
  });

  it("gets its arguments as they are written, with no shell", async () => {
    const script = "answer({ active: process.argv[2] === '$(exit 1); *' ? [1, 2] : [] })";
    await run(SELECTING, { files: worker(script, { command: ["node", "mine.cjs", "$(exit 1); *"] }) });
  });

  for (const [fault, message, script, declaration] of [
    ["fails", /exited with status 3: no licence/, "console.error('no licence'); process.exit(3)"],
    [
      "writes its error file",
      /failed: too hard/,
      "fs.writeFileSync(read(process.argv[2]).error_path, 'too hard')",
      { protocol: "files" },
    ],
    ["is missing", /"no-such-program" was not found/, "", { command: ["no-such-program"] }],
    ["prints no JSON", /something other than JSON/, "console.log('hello')"],
    ["leaves a port out", /answer "active" with a list.*gave nothing/, "", { protocol: "files" }],
    ["answers with the wrong type", /gave \[1\.5\]/, "answer({ active: [1.5] })"],
    ["names an orbital that does not exist", /cannot be used.*9/, "answer({ active: [1, 9] })"],
    ["names an orbital twice", /cannot be used/, "answer({ active: [1, 1] })"],
  ] as const) {
    it(`is an error on its line when it ${fault}`, async () => {
      const { status, errors } = await attempt(SELECTING, { files: worker(script, declaration) });
      assert.deepEqual([status, errors[0].code, errors[0].line], ["failed", "worker-failed", 4]);
      assert.match(errors[0].message, message);
    });
  }

  it("is checked against its declaration, and the declaration is checked too", async () => {
    const settings = { size: { type: "integer", max: 4 } };
    const messageFor = async (files: Record<string, string>) =>
      (await attempt(`${SELECTING} { size = 5 }`, { files })).errors.map(({ message }) => message).join("\n");
    assert.match(await messageFor(worker("", { settings })), /'size'.*4/);
    assert.match(await messageFor(worker("", { settings, imputs: [] })), /^The declaration.*use "inputs"\.$/);
    assert.match(await messageFor(worker("", { settings, inputs: ["qasm2"] })), /has no input "qasm2"/);
    const broken = { "mine.worker.json": '{ "stage": "active_space", "settings": { "size": { } }' };
    assert.match(await messageFor(broken), /^The declaration mine.worker.json is wrong: .*JSON[^\n]*$/);
    await run(H2, { files: broken });
  });

  it("does not start in an untrusted workspace", async () => {
    const folder = temporaryFolder(worker("fs.writeFileSync('started', '')"));
    const { errors } = await attempt(SELECTING, { folder, scope: { folder, trusted: false, roots: [folder] } });
    assert.deepEqual([errors[0].code, existsSync(join(folder, "workers", "started"))], ["untrusted-workspace", false]);
  });

  it("is stopped, with its children, when it hangs", async () => {
    const { errors, folder } = await attempt(SELECTING, { files: worker(HANGS, { timeout: 6 }) });
    assert.match(errors[0].message, /did not finish in 6 s/);
    await until("they end", () => !pidsIn(folder).some(isAlive), 5);
  });

  for (const signal of ["SIGINT", "SIGKILL"] as const) {
    it(`does not outlive Molgate after ${signal}`, async () => {
      const cwd = temporaryFolder({ ...worker(HANGS), "a.qchem": SELECTING });
      const { child } = startMolgate(["run", "a.qchem"], { cwd });
      await until("it starts", () => existsSync(join(cwd, "workers", "pids")));
      child.kill(signal);
      await until("they end", () => !pidsIn(cwd).some(isAlive), 5);
    });
  }
});
