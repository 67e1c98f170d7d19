import assert from "node:assert/strict";
import { meanFieldProperties } from "../../../server/src/chemistry/properties/mean-field-properties";
import { assertAllClose, assertClose } from "../../support/assertions";
import { PYSCF_MOLECULES, solve } from "./systems";

describe("Hartree-Fock against PySCF", () => {
  for (const entry of PYSCF_MOLECULES) {
    it(`${entry.name}: ${entry.method}/${entry.basis}`, () => {
      const { expected } = entry;
      const { meanField, integrals, warnings } = solve(entry);
      assertClose(meanField.energy, expected.energy, 1e-8, "energy");
      assertClose(meanField.spinSquared, expected.spinSquared, 1e-5, "⟨S²⟩");
      assert.deepEqual(warnings, []);

      const { dipole, secondMoments, mullikenCharges, lowdinCharges } = meanFieldProperties(
        meanField,
        integrals.overlap,
      );
      assertAllClose(dipole, expected.dipole, 1e-5, "dipole");
      assertClose(secondMoments[0] + secondMoments[3] + secondMoments[5], expected.secondMomentTrace, 1e-4, "⟨r²⟩");
      assertAllClose(mullikenCharges, expected.mulliken, 1e-5, "Mulliken");
      // Löwdin charges depend on the norms of the functions, and PySCF's Cartesian ones are not 1.
      if (!entry.cartesian) assertAllClose(lowdinCharges, expected.lowdin, 1e-5, "Löwdin");
    });
  }
});
