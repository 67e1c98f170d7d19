import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/project";
import { cacheOptions } from "../../server/src/runner/checkpoints/location";
import { findPython } from "../../server/src/runner/python/interpreter";
import { H2, H2_ENERGIES, H2_VQE } from "../runner/samples";
import { assertClose } from "../support/assertions";
import { startMolgate, until } from "../support/command-line";
import { temporaryFolder } from "../support/folders";
import { requireWorker } from "../support/python-workers";
import { attempt, run } from "../support/workflow";

const SCRIPTS = join(ROOT, "test", "interop", "pytket");

describe("the pytket worker", function () {
  this.timeout(300_000);
  before(function () {
    requireWorker(this, "pytket");
  });

  it("measures the exact energy on Qulacs, within its error bar", async () => {
    const { energy, measurement } = (await run(`${H2_VQE}backend pytket { name = "qulacs.QulacsBackend" }`)).point;
    assertClose(energy?.value, H2_ENERGIES.fci, 4 * energy!.error);
    assert.ok(energy!.error < 0.005 && measurement?.shots === 10_000);
  });

  it("gets from Aer, under noise and on a coupling map, the mean of our density matrix", async () => {
    const routed = `${H2_VQE}compile { gates = [cz, rz, sx], coupling = line }\n`;
    const noise = "depolarizing_1q = 0.002, depolarizing_2q = 0.01, readout_error = 0.02";
    const exact = (await run(`${routed}backend density_matrix { ${noise} }`)).point.energy!;
    const { point, warnings } = await run(`${routed}backend pytket { ${noise}, shots = 40000 }`);
    assert.ok(exact.value - H2_ENERGIES.fci > 30 * point.energy!.error);
    assertClose(point.energy?.value, exact.value, 4 * point.energy!.error);
    assert.deepEqual(warnings, []);
  });

  it("names a backend that is not installed", async () => {
    const { status, errors } = await attempt(`${H2_VQE}backend pytket { name = "nowhere.Backend" }`);
    assert.equal(status, "invalid");
    assert.match(errors[0].message, /no pytket backend "nowhere.Backend"/);
  });

  it("shortens a circuit with TKET's passes, and keeps its state", async () => {
    const compiled = async (passes: string) =>
      (await run(`${H2_VQE}compile { passes = [${passes}] }\nbackend density_matrix`)).point;
    const [plain, optimised] = [
      await compiled("ladders"),
      await compiled("ladders, tket_redundancies, tket_synthesise, tket_kak, tket_clifford, tket_peephole"),
    ];
    assert.ok(optimised.circuit!.two_qubit_gates < 0.7 * plain.circuit!.two_qubit_gates);
    assertClose(optimised.energy?.value, H2_ENERGIES.fci, 1e-7);
  });

  it("writes HUGR and QIR bitcode, reads them back, and refuses what is no plain circuit", async () => {
    const { folder, point } = await run(
      `${H2_VQE}export { hugr = "h2.hugr", qir_bitcode = "h2.bc", tket = "h2.json" }`,
    );
    const python = findPython("pytket", { trusted: true }) as string;
    const printed = execFileSync(python, [join(SCRIPTS, "judge_exports.py")], {
      input: JSON.stringify(folder),
      encoding: "utf8",
      stdio: "pipe",
    });
    const { overlap, fault, cnots } = JSON.parse(printed.trim().split("\n").at(-1)!);
    assertClose(overlap, 1, 1e-10);
    assert.deepEqual([fault, cnots], [null, point.circuit?.two_qubit_gates]);

    const asAnsatz = (file: string) => attempt(`${H2}ansatz circuit { file = "${file}" }`, { folder });
    for (const file of ["h2.hugr", "h2.bc"])
      assertClose((await asAnsatz(file)).point.energy?.value, H2_ENERGIES.fci, 1e-7, file);
    assert.match((await asAnsatz("branching.hugr")).errors[0].message, /no plain circuit: it holds Conditional/);
    assert.match(
      (await asAnsatz("adaptive.bc")).errors[0].message,
      /no plain circuit: it holds a call to .*read_result/,
    );
  });

  describe("on a remote device", () => {
    const pythonPath = process.env.PYTHONPATH;
    before(() => (process.env.PYTHONPATH = SCRIPTS));
    after(() => (pythonPath === undefined ? delete process.env.PYTHONPATH : (process.env.PYTHONPATH = pythonPath)));

    function device(more = "") {
      const queue = temporaryFolder();
      const options = JSON.stringify([`queue = ${queue.replaceAll("\\", "/")}`]);
      const text = `${H2_VQE}backend pytket { name = "queued_device.QueuedDevice", device = "one", options = ${options} }\n${more}`;
      const cache = cacheOptions(temporaryFolder());
      const jobs = () => readdirSync(queue).filter((name) => name.startsWith("job-")).length;
      return { queue, text, cache, jobs, ask: (confirmed?: string[]) => attempt(text, { cache, confirmed }) };
    }

    it("sends nothing unconfirmed, and collects a queued job after kill -9", async () => {
      const { queue, text, cache, jobs, ask } = device();
      const [{ code, question }] = (await ask(["guess"])).result.confirmations!;
      assert.match(
        question,
        /^Send 2 circuits of 4 qubits .* 10,000 shots in all, to queued_device.QueuedDevice one\?$/,
      );
      assert.equal(
        (await attempt(text.replace("0.7414", "0.75"), { cache, confirmed: [code] })).errors[0].code,
        "needs-confirmation",
      );
      assert.match(
        (await attempt(text, { cache: undefined, confirmed: [code] })).errors[0].message,
        /needs checkpoints/,
      );
      assert.equal(jobs(), 0);

      const args = ["run", "a.qchem", "--verbose", "--cache-dir", cache.folder, "--confirm", code];
      const { child, output, ended } = startMolgate(args, { cwd: temporaryFolder({ "a.qchem": text }) });
      await until("the job is queued", () => output.stderr.includes("backend | Job"));
      child.kill("SIGKILL");
      await ended;
      writeFileSync(join(queue, "open"), "");
      const { status, point } = await ask();
      assert.deepEqual([status, point.measurement?.shots, jobs()], ["done", 10_000, 2]);
    });

    it("asks again after a job fails, and for each batch that mitigation adds", async () => {
      const { queue, ask } = device("mitigation { methods = [readout] }");
      writeFileSync(join(queue, "broken"), "");
      const [first] = (await ask()).result.confirmations!;
      assert.match((await ask([first.code])).errors[0].message, /the fridge is warm/);
      rmSync(join(queue, "broken"));
      writeFileSync(join(queue, "open"), "");

      let outcome = await ask([first.code]);
      assert.match(outcome.result.confirmations![0].question, /may have been charged/);
      while (outcome.result.confirmations) outcome = await ask([outcome.result.confirmations[0].code]);
      const { value, error, unmitigated } = outcome.point.energy!;
      assert.ok(unmitigated! - H2_ENERGIES.fci > 8 * error);
      assertClose(value, H2_ENERGIES.fci, 4 * error);
    });
  });
});
