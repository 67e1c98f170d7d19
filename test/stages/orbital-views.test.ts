import assert from "node:assert/strict";
import type { Field } from "../../server/src/protocol/geometry-view";
import { ANGSTROM_PER_BOHR } from "../../server/src/protocol/units";
import { orbitalsView, orbitalVolume } from "../../server/src/stages/orbital-views";
import type { Products } from "../../server/src/stages/products";
import { assertClose } from "../support/assertions";
import { run } from "../support/workflow";

const ETHYLENE = `molecule { atoms {
  C 0 0.667 0; C 0 -0.667 0; H 0.923 1.238 0; H -0.923 1.238 0; H 0.923 -1.238 0; H -0.923 -1.238 0
} }
basis 6-31G*`;

function integral(products: Products, field: Field, power: number) {
  const { values, spacing } = orbitalVolume(products, "starting", field)!;
  const grid = new Float32Array(Uint8Array.from(Buffer.from(values, "base64")).buffer);
  return grid.reduce((sum, value) => sum + value ** power, 0) * (spacing / ANGSTROM_PER_BOHR) ** 3;
}

describe("the orbital browser's data", () => {
  it("names ethylene's π orbitals, and gives them norm 1 on the grid", async () => {
    const products = (await run(ETHYLENE)).products();
    const { orbitals, rotated } = orbitalsView(products, "starting")!;
    assert.deepEqual(
      orbitals.slice(7, 9).map(({ index, irrep, occupation, character }) => [index, irrep, occupation, character]),
      [
        [8, "B3u", 2, "C1 2pz 50%, C2 2pz 50%"],
        [9, "B2g", 0, "C1 2pz 50%, C2 2pz 50%"],
      ],
    );
    assert.ok(orbitals.some(({ character }) => /^C1 d(xz|yz) \d+%/.test(character)));
    assertClose(integral(products, { kind: "orbital", index: 8 }, 2), 1, 2e-3);
    assert.deepEqual(
      [rotated, orbitalsView(products, "active"), orbitalVolume(products, "starting", { kind: "orbital", index: 37 })],
      [false, null, null],
    );
  });

  it("gives densities that hold the electrons, and the unpaired ones", async () => {
    for (const method of ["rohf", "uhf"]) {
      const products = (await run(`molecule { build = chain(H, 3, 1.0) }\nbasis 6-31G\nscf ${method}`)).products();
      assertClose(integral(products, { kind: "density" }, 1), 3, 0.01);
      assertClose(integral(products, { kind: "spin-density" }, 1), 1, 0.01);
    }
  });
});
