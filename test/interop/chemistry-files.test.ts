import assert from "node:assert/strict";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { assertClose } from "../support/assertions";
import { requirePython, runPython } from "../support/outside-tools";
import { run } from "../support/workflow";

const SCRIPT = fileURLToPath(new URL("read_exports.py", import.meta.url));
/** In no plane and on no axis, so that every component of every shell counts. */
const HYDROXYL = "atoms { O 0.1 0.2 0.3; H 0.5 -0.4 0.95 }";
const WATER = "atoms { O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692 }";

describe("files for other chemistry programs, as PySCF loads them", () => {
  before(function () {
    requirePython(this);
  });

  it("Molden gives our energy, and the cube file the field of those orbitals", async () => {
    const high = { "high.nw": "H S\n1.2 0.6\n0.2 0.5\nH P\n0.9 1\nH D\n0.8 1\nH F\n0.7 1\nH G\n0.6 1\n" };
    const cases = [
      [`molecule { ${HYDROXYL}, charge = -1 }\nbasis cc-pVDZ { file = "high.nw" }`, "20"],
      [`molecule { ${HYDROXYL}, charge = -1 }\nbasis 6-31G* { file = "high.nw", cartesian = true }`, "density"],
      [`molecule { ${HYDROXYL} }\nbasis cc-pVDZ\nscf uhf`, "spin_density"],
      [`molecule { ${HYDROXYL} }\nbasis 6-31G\nscf rohf`, "spin_density"],
      [`molecule { ${WATER}, ghosts = [3], charge = -1 }\nbasis 6-31G`, "density"],
    ];
    const runs = [];
    for (const [text, field] of cases) {
      const files = `molden = "orbitals.molden", cube = "field.cube", cube_field = ${field}, cube_spacing = 0.4`;
      runs.push({ field, ...(await run(`${text}\nexport { ${files} }`, { files: high })) });
    }
    const { orbitals } = runPython(SCRIPT, { orbitals: runs.map(({ folder, field }) => ({ folder, field })) });
    for (const [k, { point }] of runs.entries()) {
      assertClose(orbitals[k].energy, point.scf!.energy, 1e-8, cases[k][0]);
      assertClose(orbitals[k].orthonormality, 0, 1e-8, cases[k][0]);
      assertClose(orbitals[k].cube, 0, 1e-5, cases[k][0]);
    }
  });

  it("FCIDUMP gives our CASCI energy, with Molpro's irrep numbers, and so does reading it back", async () => {
    const runs = [];
    for (const charge of [0, 1]) {
      runs.push(
        await run(
          `molecule { ${WATER}, charge = ${charge} }\nbasis sto-3g\nactive_space frozen_core\nexport { fcidump = "w.fcidump" }`,
        ),
      );
    }
    const { fcidumps } = runPython(SCRIPT, { fcidumps: runs.map(({ folder }) => join(folder, "w.fcidump")) });
    for (const [k, { point, folder }] of runs.entries()) {
      assertClose(fcidumps[k].energy, point.classical!.casci!, 1e-8);
      // 2a1 1b2 3a1 1b1 4a1 2b2, and the cation is ²B1.
      assert.deepEqual([fcidumps[k].orbsym, fcidumps[k].isym], [[1, 3, 1, 2, 1, 3], k + 1]);
      const again = await run('hamiltonian { file = "w.fcidump" }\nactive_space full', { folder });
      assertClose(again.point.classical?.casci, fcidumps[k].energy, 1e-8);
    }
  });
});
