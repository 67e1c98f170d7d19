import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { H2, H2_ENERGIES, H2_VQE, HYDROGEN } from "../runner/samples";
import { assertClose } from "../support/assertions";
import { molgate } from "../support/command-line";
import { temporaryFolder } from "../support/folders";

const utf16 = (text: string) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");

describe("the command line", () => {
  const cwd = temporaryFolder({
    "h2.qchem": H2_VQE,
    "notepad.qchem": utf16(H2),
    "scan.qchem": `scan r = 0.5 to 0.7 step 0.1\n${HYDROGEN}basis sto-3g`,
    "misspelt.qchem": `let r = 1\n${HYDROGEN}basis cc-pvzd # \x1b[2J\n`,
    "stuck.qchem": "molecule { atoms { O 0 0 0; H 0 0 1; H 0 1 0 } }\nbasis 6-31g\nscf rhf { max_iterations = 2 }",
  });

  it("prints a table of stages and energies, with progress apart", async () => {
    const { status, stdout, stderr } = await molgate(["run", "h2.qchem"], { cwd });
    assert.equal(status, 0);
    assert.match(stdout, /^HF +-1\.116684\d\d +20\.586$/m);
    assert.match(stdout, /^VQE +-1\.137270\d\d +0\.000$/m);
    assert.match(stdout, /is within chemical accuracy/);
    assert.match(stderr, /^scf: done$/m);
  });

  it("prints a row for each point of a scan, and logs when asked", async () => {
    const { stdout, stderr } = await molgate(["run", "scan.qchem", "--verbose"], { cwd });
    assert.match(stdout, /^ +r +HF\n0\.5 +-1\.\d{8}\n0\.6 +-1\.\d{8}\n0\.7 +-1\.\d{8}\n$/);
    assert.match(stderr, /^point 3 scf \| /m);
  });

  it("reads a workflow that was saved as UTF-16", async () => {
    const { json } = await molgate(["run", "notepad.qchem", "--json", "--no-cache"], { cwd });
    assertClose(json().points[0].scf?.energy, H2_ENERGIES.scf, 1e-7);
  });

  it("underlines an error in its line, and passes no control character on", async () => {
    const { status, stdout, stderr } = await molgate(["run", "misspelt.qchem"], { cwd });
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, /^misspelt\.qchem:3:\d+: error: .*cc-pVDZ.*\n {4}3 \| basis cc-pvzd .*\n {6}\| +\^+\n$/);
    assert.ok(!stderr.includes("\x1b"));
  });

  it("exits with 1 and gives no energy when a stage fails", async () => {
    const { status, json } = await molgate(["run", "stuck.qchem", "--json"], { cwd });
    const { diagnostics, points } = json();
    assert.deepEqual([status, diagnostics[0].line, points[0].failed, points[0].scf], [1, 3, "scf", undefined]);
  });

  it("answers a full heap with a diagnostic, and keeps the other points", async () => {
    const stages =
      "basis 6-31g\nactive_space cas { electrons = 2 * n, orbitals = 4 * n }\nansatz uccsd\nalgorithm resources";
    const cwd = temporaryFolder({ "a.qchem": `scan n = [1, 5, 2]\nmolecule { build = chain(H, 10, 1) }\n${stages}` });
    const env = { NODE_OPTIONS: "--max-old-space-size=32" };
    const { status, json } = await molgate(["run", "a.qchem", "--json", "--no-carry"], { cwd, env });
    const errors = json().diagnostics.filter(({ severity }) => severity === "error");
    assert.deepEqual([status, errors.length], [1, 1]);
    // V8 ends the thread or the whole lane, by the size of the allocation that fails.
    assert.match(errors[0].code, /^(out-of-memory|process-ended)$/);
    assert.deepEqual(
      json().points.map(({ circuit }) => circuit !== undefined),
      [true, false, true],
    );
  });

  for (const [args, code] of [
    [["run", "missing.qchem"], "file-not-found"],
    [["run", "."], "file-unreadable"],
    [["run", "h2.qchem", "--threads", "-1"], "command-line"],
    [["run", "h2.qchem", "--slurm-time", "5"], "command-line"],
    [["run"], "command-line"],
  ] as const) {
    it(`answers "${args.join(" ")} --json" with one object and status 2`, async () => {
      const { status, json } = await molgate([...args, "--json"], { cwd });
      assert.deepEqual([status, json().format, json().diagnostics[0].code, json().points], [2, 1, code, []]);
    });
  }

  it("checks several files, naming the file of each diagnostic", async () => {
    const { status, stdout } = await molgate(["check", "h2.qchem", "misspelt.qchem", "missing.qchem", "--json"], {
      cwd,
    });
    const files = JSON.parse(stdout).diagnostics.map(({ file }: { file: string }) => file);
    assert.deepEqual([status, files], [2, ["misspelt.qchem", "missing.qchem"]]);
    assert.equal((await molgate(["check", "h2.qchem"], { cwd })).status, 0);
  });

  it("formats in the file's own encoding and line ends, and leaves broken text alone", async () => {
    const cwd = temporaryFolder({ "a.qchem": utf16("# Å\nbasis    sto-3g\n"), "b.qchem": "basis   sto-3g {" });
    assert.equal((await molgate(["format", "--check", "a.qchem"], { cwd })).status, 1);
    assert.equal((await molgate(["format", "b.qchem", "a.qchem"], { cwd })).status, 2);
    assert.deepEqual(readFileSync(join(cwd, "a.qchem")), utf16("# Å\nbasis sto-3g\n"));
    assert.equal(readFileSync(join(cwd, "b.qchem"), "utf8"), "basis   sto-3g {");
  });
});
