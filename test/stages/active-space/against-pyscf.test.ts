import assert from "node:assert/strict";
import { assertAllClose, assertClose } from "../../support/assertions";
import { run } from "../../support/workflow";
import { REFERENCE, system } from "./systems";

describe("CASSCF agrees with PySCF", () => {
  for (const each of REFERENCE.casscf) {
    it(`${each.name}, charge ${each.charge}: ${each.settings}`, async () => {
      const { point } = await run(`${system(each)}active_space cas { ${each.settings}, optimize = true }`);
      const { casscf, casscf_average, casci } = point.classical!;
      assertClose(casscf_average ?? casscf, each.energy, 1e-7);
      assertClose(casci, casscf!, 1e-9, "CASCI in the final orbitals");
    });
  }
});

describe("AVAS agrees with PySCF", () => {
  for (const each of REFERENCE.avas) {
    it(`${each.name}: ${each.settings}`, async () => {
      const { point } = await run(`${system(each)}active_space avas { ${each.settings} }`);
      assert.deepEqual([point.active_space!.electrons, point.active_space!.orbitals], each.size);
      assertClose(point.classical!.casci, each.energy, 1e-6);
    });
  }
});

describe("the orbitals stage", () => {
  const water = system({ basis: "6-31g" });

  it("gives PySCF's MP2 natural orbitals", async () => {
    const { point, products } = await run(
      `${water}orbitals mp2_natural\nactive_space cas { electrons = 4, orbitals = 4 }`,
    );
    assertAllClose(products().orbitals.occupations, REFERENCE.orbitals.occupations, 1e-7);
    assertClose(point.classical!.casci, REFERENCE.orbitals.natural_casci, 1e-7);
  });

  for (const method of ["boys", "pipek_mezey"]) {
    it(`gives PySCF's ${method} orbitals, with the antibonds first among the empty ones`, async () => {
      const { products, exhibits } = await run(`${water}orbitals ${method}`);
      assertAllClose(products().orbitals.energies.slice(0, 5), REFERENCE.orbitals[method], 1e-4);
      const table = exhibits("orbitals").find((exhibit) => exhibit.kind === "table")!;
      const antibonds = table.rows.slice(5, 7).map((row) => /^H\d/.exec(String(row.at(-1)))?.[0]);
      assert.deepEqual(antibonds.sort(), ["H2", "H3"]);
    });
  }

  it("changes no full CI energy, and no MP2 energy while the determinant is kept", async () => {
    const radical = system({ name: "NH2", multiplicity: 2 });
    const energies = async (choice: string) =>
      (await run(`${radical}orbitals ${choice}\nclassical { methods = [casci, mp2] }`)).point.classical!;
    const canonical = await energies("canonical");
    for (const choice of ["mp2_natural", "boys", "pipek_mezey", "lowdin"]) {
      const { casci, mp2 } = await energies(choice);
      assertClose(casci, canonical.casci!, 1e-9, choice);
      if (choice !== "lowdin") assertClose(mp2, canonical.mp2!, 1e-9, choice);
    }
  });
});
