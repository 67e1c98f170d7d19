// PySCF and Qiskit as a user's workers, written from the manual's account of the ports.
import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/project";
import { pythonOf } from "../../scripts/lib/python";
import { assertClose } from "../support/assertions";
import { requirePython } from "../support/outside-tools";
import { run } from "../support/workflow";

const SCRIPT = join(ROOT, "test", "interop", "workers", "outside.py");

function declared(stage: string, inputs: string[], settings = {}) {
  const command = [pythonOf("peers"), SCRIPT, stage];
  return {
    [`outside_${stage}.worker.json`]: JSON.stringify({
      format: 1,
      stage,
      command,
      protocol: "stdio",
      inputs,
      settings,
    }),
  };
}

describe("other programs as a user's workers", () => {
  before(function () {
    requirePython(this);
  });
  const files = {
    ...declared("scf", ["molecule", "basis", "charges"], { unrestricted: { type: "boolean", default: false } }),
    ...declared("classical", ["fcidump"]),
    ...declared("compile", ["qasm2"]),
  };
  const RADICAL = `molecule { atoms { N 0 0 0; H 0 0.8 0.6; H 0 -0.8 0.6 } }\nbasis cc-pVDZ
    environment point_charges { charges = [[0.4, 1, 0, 3]] }\nactive_space cas { electrons = 3, orbitals = 3 }\n`;

  it("give the built-in energies of an open shell, from the SCF to the circuit", async () => {
    const quantum = "ansatz uccsd\nbackend density_matrix\n";
    const { point } = await run(RADICAL + quantum);
    const outside = await run(
      `${RADICAL}${quantum}scf outside_scf\nclassical outside_classical\ncompile outside_compile`,
      { files },
    );
    assert.deepEqual([outside.point.scf?.method, outside.warnings], ["rohf", []]);
    assertClose(outside.point.scf?.energy, point.scf!.energy, 1e-8);
    assertClose(outside.point.classical?.worker, point.classical!.casci!, 1e-6);
    assertClose(outside.point.energy?.value, point.energy!.value, 1e-6);
  });

  it("give the built-in UHF solution", async () => {
    const ours = (await run(`${RADICAL}scf uhf`)).point;
    const theirs = (await run(`${RADICAL}scf outside_scf { unrestricted = true }`, { files })).point;
    for (const field of ["energy", "spin_squared", "dipole"] as const)
      assertClose(theirs.scf?.[field], ours.scf![field]!, 1e-5, field);
    assertClose(theirs.classical?.casci, ours.classical!.casci!, 1e-5);
  });
});
