// Two dissociation curves on all threads against one. Whole processes.
import assert from "node:assert/strict";
import { molgate, numbersOf } from "../support/command-line";
import { temporaryFolder } from "../support/folders";
import type { BenchOptions, Row } from "./row";

const SCANS = {
  "H10 VQE scan, 120 points":
    "scan r = 0.7 to 1.7 step (1 / 119)\nmolecule { build = chain(H, 10, r) }\nbasis sto-3g\nansatz uccsd",
  "N2 CASSCF(6,6)/cc-pVDZ and VQE scan, 61 points": `scan r = 0.9 to 2.4 step 0.025
    molecule { atoms { N 0 0 0; N 0 0 r } }
    basis cc-pVDZ
    active_space cas { electrons = 6, orbitals = 6, optimize = true }
    ansatz uccsd`,
};

async function timed(text: string, threads: number) {
  const cwd = temporaryFolder({ "scan.qchem": text });
  const start = performance.now();
  const { status, stderr, json } = await molgate(["run", "scan.qchem", "--json", "--threads", String(threads)], {
    cwd,
  });
  assert.equal(status, 0, stderr);
  return { seconds: (performance.now() - start) / 1000, numbers: numbersOf(json()) };
}

export default async function* ({ threads }: BenchOptions): AsyncGenerator<Row> {
  for (const [work, text] of Object.entries(SCANS)) {
    const [one, all] = [await timed(text, 1), await timed(text, threads)];
    assert.deepEqual(all.numbers, one.numbers);
    yield {
      work: `${work}, ${threads} threads`,
      peer: "one thread",
      ours: all.seconds,
      theirs: one.seconds,
      unit: "s",
    };
  }
}
