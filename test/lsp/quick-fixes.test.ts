import assert from "node:assert/strict";
import { H2, WATER } from "../language/support";
import { useServer } from "./client";

const inMolecule = (setting: string) => WATER.replace("molecule {", `molecule {\n  ${setting}`);
const withRow = (row: string) => WATER.replace("O 0 0 0.1173", row);

/** A code, a workflow with that one fault, and what its first fix writes. */
const CASES: [string, string, string][] = [
  ["unknown-stage", `${H2}maping parity`, "mapping parity"],
  ["unknown-stage", `${H2}uccsd`, "ansatz uccsd"],
  ["unknown-choice", `${H2}mapping jordan-wigner`, "mapping jordan_wigner"],
  ["unknown-choice", `${H2}mapping bk`, "mapping bravyi_kitaev"],
  ["unknown-choice", `${H2}classical mp2`, "classical { methods = [mp2] }"],
  ["unknown-setting", inMolecule("multiplicty = 3"), "multiplicity = 3"],
  ["unknown-setting", H2.replace("sto-3g", "sto-3g { charge = 1 }"), "charge = 1 }\nbasis"],
  ["unknown-word", inMolecule("units = angstroms"), "units = angstrom\n"],
  ["unknown-word", `${H2}classical { methods = [cascii] }`, "[casci]"],
  ["unknown-variable", `let bond = 0.1\nlet q = 0 * bond\n${withRow("O q 0 bnod")}`, "O q 0 bond"],
  ["unknown-function", withRow("O 0 0 (sqr(0.01))"), "sqrt(0.01)"],
  ["unknown-basis", H2.replace("sto-3g", "cc-pvzd"), "basis cc-pVDZ"],
  ["unknown-element", withRow("Oo 0 0 0.1173"), "O 0 0 0.1173"],
  ["misplaced-setting", `${WATER}charge = 1`, "molecule {\n  charge = 1"],
  ["misplaced-setting", WATER.replace("basis ", 'basis = "').replace("3g", '3g"'), 'basis "sto-3g"'],
  ["misplaced-setting", `${H2}backend statevector { shots = 1000 }`, "backend sampler { shots = 1000 }"],
  [
    "misplaced-rows",
    "H 0 0 0\nH 0 0 -0.74\nbasis sto-3g",
    "molecule {\n  atoms {\n    H 0 0 0\n    H 0 0 -0.74\n  }\n}",
  ],
  [
    "misplaced-rows",
    "2\nhydrogen, from a paper\nH 0 0 0\nH 0 0 -0.74\nbasis sto-3g",
    "# hydrogen, from a paper\nmolecule {\n  atoms {\n    H 0",
  ],
  ["misplaced-rows", "molecule {\n  H 0 0 0\n  H 0 0 0.74\n}", "  atoms {\n    H 0 0 0\n    H 0 0 0.74\n  }"],
  [
    "misplaced-rows",
    WATER.replace("atoms {", "atoms {\n    3\n    water, optimised"),
    "atoms {\n    # water, optimised\n    O",
  ],
  ["missing-quotes", "molecule { file = data/h2.xyz }", '"data/h2.xyz"'],
  ["missing-quotes", H2.replace("sto-3g", "sto-3g { H = cc-pVDZ }"), '"cc-pVDZ"'],
  ["missing-parentheses", withRow("O 0 0 0.2/2"), "(0.2/2)"],
  ["decimal-comma", withRow("O 0,0 0 0,1173"), "O 0.0 0 0.1173"],
  ["unclosed-brace", WATER.replace("}\n}", "}"), "  }\n}\nbasis"],
  ["unclosed-text", 'molecule { file = "data/h2.xyz }', '"data/h2.xyz" }'],
  ["syntax", inMolecule("charge = 0 multiplicity = 1"), "charge = 0, multiplicity"],
  ["syntax", inMolecule("charge 1"), "charge = 1"],
  ["syntax", inMolecule("charge: 1"), "charge = 1"],
  ["syntax", `// note\n${H2}`, "# note"],
  ["syntax", `${H2}active_space casscf(2e,2o)`, "cas { electrons = 2, orbitals = 2, optimize = true }"],
  ["syntax", `${H2}backend sampler { shots = 100,000 }`, "shots = 100000 }"],
  ["syntax", `let z = 0,1173\n${withRow("O 0 0 z")}`, "z = 0.1173"],
  ["syntax", `${H2}backend sampler { shots = 10**5 }`, "10^5"],
  ["unknown-stage", `${H2}method CCSD`, "classical { methods = [ccsd] }"],
  ["unknown-stage", WATER.replace("molecule", "geometry"), "molecule {"],
  ["unknown-choice", `${H2}active_space casscf`, "optimize = true"],
  ["unknown-word", `${H2}classical { methods = [fci] }`, "[casci]"],
  ["unknown-setting", `${H2}active_space cas { electrons = 2, norb = 2 }`, "orbitals = 2"],
  ["wrong-type", inMolecule("multiplicity = triplet"), "multiplicity = 3"],
  ["misplaced-setting", `z = 0.1\n${withRow("O 0 0 z")}`, "let z = 0.1"],
  ["misplaced-setting", "atoms { H 0 0 0; H 0 0 0.74 }\nbasis sto-3g", "molecule { atoms {"],
  ["active-space-does-not-fit", `${WATER}active_space cas { electrons = 4, orbitals = 9 }`, "active_space cas {"],
  ["nothing-exported", `${H2}export`, H2],
  ["missing-stage", "", "molecule water {"],
  ["missing-stage", H2.replace("basis sto-3g", "ansatz uccsd"), "basis STO-3G\nansatz"],
  ["missing-setting", H2.replace(" sto-3g", ""), "basis STO-3G"],
  ["missing-setting", `${WATER}active_space cas`, "cas { electrons = "],
  ["duplicate-stage", `${H2}basis 6-31g\n`, H2],
  ["duplicate-setting", inMolecule("charge = 0, charge = 1"), "charge = 0\n"],
  ["conflicting-stages", 'basis sto-3g\nhamiltonian { file = "h.fcidump" }', "hamiltonian"],
  ["unused-variable", `let r = 1\n${H2}`, H2],
  ["wrong-type", `${H2}classical { methods = mp2 }`, "[mp2]"],
  ["wrong-type", H2.replace("sto-3g", "sto-3g { cartesian = yes }"), "= true"],
  ["wrong-type", inMolecule('charge = "1"'), "charge = 1"],
  ["out-of-range", `${H2}compile { level = 7 }`, "level = 3"],
  ["bad-scan", `scan z = 0.2 to 0.1 step 0.1\n${withRow("O 0 0 z")}`, "step -0.1"],
  ["scan-misses-end", `scan z = 0.1 to 0.25 step 0.1\n${withRow("O 0 0 z")}`, "to 0.2 step"],
  ["impossible-multiplicity", inMolecule("multiplicity = 2"), "multiplicity = 1"],
  ["suspicious-units", "molecule { atoms { O 0 0 0.2217; H 0 1.4309 -0.8867; H 0 -1.4309 -0.8867 } }", "units = bohr"],
  ["suspicious-units", inMolecule("units = bohr"), "atoms"],
];

describe("quick fixes", () => {
  const open = useServer();
  const files = {
    "data/h2.xyz": "2\n\nH 0 0 0\nH 0 0 0.74\n",
    "h.fcidump": "&FCI NORB=1,NELEC=2,MS2=0 /\n0.5 1 1 1 1\n-1 1 1 0 0\n0 0 0 0 0\n",
  };

  async function fixesOf(text: string) {
    const document = await open(text, files);
    const diagnostics = await document.diagnostics();
    const actions = await document.actions(document.rangeOf(0, text.length));
    return { document, diagnostics, fixes: actions.filter(({ kind }) => kind === "quickfix") };
  }

  for (const [code, text, written] of CASES) {
    it(`mend ${code} with ${JSON.stringify(written)}`, async () => {
      const { diagnostics, fixes } = await fixesOf(text);
      assert.deepEqual(
        diagnostics.map((each) => each.code),
        [code],
      );
      assert.ok(fixes.length > 0, "There is no fix.");
      for (const index of fixes.keys()) {
        const { document, fixes } = await fixesOf(text);
        const fixed = await document.perform(fixes[index]);
        const left = (await document.diagnostics()).filter(
          (each) => each.code === code || (index === 0 && each.severity === 1),
        );
        assert.deepEqual(left, [], `${fixes[index].title} gave:\n${fixed}`);
        if (index === 0) assert.ok(fixed.includes(written), fixed);
      }
    });
  }
});
