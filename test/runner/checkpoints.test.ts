import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { filesBelow } from "../../scripts/lib/project";
import type { PointResult } from "../../server/src/protocol/result";
import { cacheOptions } from "../../server/src/runner/checkpoints/location";
import { JobFolder } from "../../server/src/runner/slurm/job-folder";
import { assertClose } from "../support/assertions";
import { molgate, numbersOf } from "../support/command-line";
import { temporaryFolder } from "../support/folders";
import { attempt, run } from "../support/workflow";
import { CHAIN, H2, H2_ENERGIES, H2_VQE, SPLIT_PAIR } from "./samples";

const computed = ({ stages }: PointResult) => stages.filter(({ cached }) => !cached).map(({ name }) => name);
const FROM_ANSATZ = ["ansatz", "algorithm", "compile", "backend"];

describe("checkpoints", () => {
  let cache: ReturnType<typeof cacheOptions>;
  beforeEach(() => (cache = cacheOptions(temporaryFolder())));

  it("spare every stage when only comments, spacing and order change", async () => {
    const fresh = await run(`${H2}mapping parity { taper = all, order = blocked }\nansatz uccsd`, { cache });
    const again = await run(`# Again.\nansatz   uccsd\nmapping parity { order = blocked; taper = all }\n${H2}`, {
      cache,
    });
    assert.equal(computed(fresh.point).length, fresh.point.stages.length);
    assert.deepEqual(computed(again.point), []);
    assert.deepEqual(numbersOf(again.result), numbersOf(fresh.result));
    const told = ({ events }: typeof fresh) => events.flatMap((event) => (event.kind === "log" ? [event.line] : []));
    assert.ok(told(fresh).length > 0);
    assert.deepEqual(told(again), told(fresh));
    assert.deepEqual(again.exhibits("algorithm"), fresh.exhibits("algorithm"));
  });

  it("reuse the SCF for another ansatz, with the numbers of a fresh run", async () => {
    const workflow = (ansatz: string) => `let r = 0.9\n${CHAIN}basis sto-3g\nansatz ${ansatz}`;
    await run(workflow("hartree_fock"), { cache });
    const reused = await run(workflow("uccsd"), { cache });
    assert.deepEqual(computed(reused.point), FROM_ANSATZ);
    assert.deepEqual(numbersOf(reused.result), numbersOf((await run(workflow("uccsd"), { cache: undefined })).result));
  });

  it("follow the contents of a file on disk", async () => {
    const folder = temporaryFolder();
    const withBond = (length: number) => {
      writeFileSync(join(folder, "h2.xyz"), `2\n\nH 0 0 0\nH 0 0 ${length}\n`);
      return run('molecule { file = "h2.xyz" }\nbasis sto-3g', { cache, folder });
    };
    await withBond(0.7414);
    const stretched = await withBond(1.5);
    assert.deepEqual(computed(stretched.point), ["molecule", "basis", "scf"]);
    assert.ok(stretched.point.scf!.energy > -1);
    const back = await withBond(0.7414);
    assert.deepEqual(computed(back.point), []);
    assertClose(back.point.scf?.energy, H2_ENERGIES.scf, 1e-7);
  });

  it("repeat a stage's warnings, at the line where the stage now stands", async () => {
    const text = `${SPLIT_PAIR}let r = 0.9`;
    const [fresh, moved] = [await run(text, { cache }), await run(`\n\n${text}`, { cache })];
    assert.ok(fresh.warnings.some(({ line }) => line === 3));
    assert.deepEqual(computed(moved.point), []);
    assert.deepEqual(
      moved.warnings,
      fresh.warnings.map((warning) => ({ ...warning, line: warning.line + 2 })),
    );
  });

  it("are passed over from the stage of a restart", async () => {
    await run(H2_VQE, { cache });
    assert.deepEqual(computed((await run(H2_VQE, { cache, restartFrom: "ansatz" })).point), FROM_ANSATZ);
    const { errors } = await attempt(H2, { cache, restartFrom: "ansatz" });
    assert.match(errors[0].message, /Cannot restart from ansatz.*molecule, basis, scf/);
  });

  it("never stand in for writing a file", async () => {
    const { folder } = await run(`${H2}export { xyz = "h2.xyz" }`, { cache });
    rmSync(join(folder, "h2.xyz"));
    await run(`${H2}export { xyz = "h2.xyz" }`, { cache, folder });
    assert.ok(existsSync(join(folder, "h2.xyz")));
  });

  it("are computed again, with a warning, when damaged", async () => {
    const fresh = await run(H2, { cache });
    for (const path of filesBelow(cache.folder, /[0-9a-f]{38}$/))
      writeFileSync(path, readFileSync(path).subarray(0, -3));
    const repaired = await run(H2, { cache });
    assert.deepEqual([...new Set(repaired.warnings.map(({ code }) => code))], ["checkpoint-damaged"]);
    assert.deepEqual(repaired.point.scf, fresh.point.scf);
    assert.deepEqual((await run(H2, { cache })).warnings, []);
  });

  it("that cannot be written cost one warning, and not the result", async () => {
    const { point, warnings } = await run(H2_VQE, { cache: cacheOptions(join(temporaryFolder({ file: "" }), "file")) });
    assert.deepEqual(
      warnings.map(({ code }) => code),
      ["checkpoint-not-saved"],
    );
    assertClose(point.energy?.value, H2_ENERGIES.fci, 1e-7);
  });

  it("lose the folders of cluster jobs that nobody has collected for a month, or cancelled a day ago", async () => {
    const days = { old: 31, recent: 29, "cancelled-old": 2, "cancelled-now": 0 };
    const jobs = join(cache.folder, "jobs-v1");
    for (const [name, age] of Object.entries(days)) {
      new JobFolder(join(jobs, name)).write(name.startsWith("cancelled") ? "cancelled" : "carry-0-scf", null);
      utimesSync(join(jobs, name), 0, Date.now() / 1000 - age * 86_400);
    }
    await run(H2, { cache });
    assert.deepEqual(readdirSync(jobs).sort(), ["cancelled-now", "recent"]);
  });

  it("are shared by two processes at once", async () => {
    const cwd = temporaryFolder({ "scan.qchem": `scan r = 0.7 to 1.4 step 0.1\n${CHAIN}basis sto-3g\nansatz uccsd` });
    const start = () =>
      molgate(["run", "scan.qchem", "--json", "--cache-dir", cache.folder, "--threads", "1"], { cwd });
    const [first, second] = await Promise.all([start(), start()]);
    assert.deepEqual([first.status, second.status], [0, 0]);
    assert.deepEqual(numbersOf(first.json()), numbersOf(second.json()));
    assert.ok(!first.json().diagnostics.some(({ code }) => code.startsWith("checkpoint")));
  });
});
