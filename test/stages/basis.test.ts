import assert from "node:assert/strict";
import { functionCount } from "../../server/src/chemistry/basis/basis-set";
import { sample } from "../formats/samples";
import { applyEdits, check } from "../language/support";
import { assertClose } from "../support/assertions";
import { run } from "../support/workflow";

const WATER = "molecule { atoms { O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692 } }\n";
const KH = "molecule { atoms { K 0 0 0; H 0 0 2.2 } }\n";
const files = {
  "b.nw": sample("cc-pvdz.nw"),
  "h.gbs": "H 0\nS 1 1.0\n0.3 1.0\n****\n",
  "cartesian.nw": sample("cc-pvdz.nw").replace("SPHERICAL", "CARTESIAN"),
  "high.nw": "O H\n1.0 1.0\n",
  "ecp.nw": "O SP\n1.0 1.0 1.0\nEND\nECP\nO nelec 2\nEND\n",
};

describe("the basis stage", () => {
  it("warns of valence functions that come without their core potential", () => {
    const codes = (file: string) =>
      check(`${WATER}basis sto-3g { file = "${file}" }`, {
        files: { ...files, "valence.nw": "O SP\n1.0 1.0 1.0\nEND\n" },
      }).findings.map(({ code }) => code);
    assert.deepEqual(["valence.nw", "ecp.nw", "b.nw"].map(codes), [["basis-lacks-core"], [], []]);
  });

  it("takes an element's own set first, then the file, then the named set", () => {
    const summary = (stage: string) => {
      const basis = check(WATER + stage, { files }).point(0).forecast.basis!;
      return `${basis.name}: ${functionCount(basis)}`;
    };
    assert.equal(summary("basis 6-31g(d)"), "6-31G*: 18");
    assert.equal(summary("basis 6-31g(d) { cartesian = true }"), "6-31G*: 19");
    assert.equal(summary("basis 6-31+G(2d,p)"), "6-31+G(2d,p): 33");
    assert.equal(summary('basis sto-3g { o = "cc-pvdz" }'), "STO-3G (H) + cc-pVDZ (O): 16");
    assert.equal(summary('basis 6-31G { file = "h.gbs" }'), "h.gbs (H) + 6-31G (O): 11");
    assert.equal(summary('basis mine { file = "b.nw", H = "sto-3g" }'), "STO-3G (H) + b.nw (O): 16");
  });

  it("gives a set from a file the energy of the same set in the library", async () => {
    const [filed, named] = [
      await run(`${WATER}basis { file = "b.nw" }`, { files }),
      await run(`${WATER}basis cc-pVDZ`),
    ];
    assertClose(filed.point.scf?.energy, named.point.scf!.energy, 1e-10);
  });

  it("counts only the electrons outside core potentials, which ghosts lack", () => {
    const summary = (molecule: string, stage: string) => {
      const checked = check(`molecule { ${molecule} }\nbasis ${stage}`, { files });
      const { whole, basis } = checked.point(0).forecast;
      return [whole?.alpha, basis?.corePotentials?.map(({ electrons }) => electrons)];
    };
    const hydride = "atoms { I 0 0 0; H 0 0 1.6 }";
    assert.deepEqual(summary(hydride, "def2-SVP"), [13, [28]]);
    assert.deepEqual(summary(hydride, "LANL2DZ"), [4, [46]]);
    assert.deepEqual(summary(hydride, "sto-3g"), [27, undefined]);
    assert.deepEqual(summary(`${hydride}, ghosts = [1]`, "def2-SVP"), [1, undefined]);
    assert.deepEqual(summary("atoms { O 0 0 0 }", '{ file = "ecp.nw" }'), [3, [2]]);
    assert.deepEqual(summary("atoms { C 0 0 0; H 0 0 1.1 }, cell = [[3, 0, 0], [0, 3, 0], [0, 0, 3]]", "gth-szv"), [
      3,
      [2, 0],
    ]);
  });

  const FAULTS: [text: string, code: string, line: number, message: RegExp][] = [
    [`${WATER}basis cc-pvzd`, "unknown-basis", 2, /Did you mean cc-pVDZ\?/],
    [`${WATER}basis gth-dzvp`, "basis-needs-cell", 2, /for crystals/],
    [`${WATER}basis whatever`, "unknown-basis", 2, /Choose one such as/],
    [`${WATER}basis cc-pVDZ-JKFIT`, "unknown-basis", 2, /auxiliary set/],
    [`${WATER}basis sto-3g {\nO = "def2-spv" }`, "unknown-basis", 3, /def2-SVP/],
    [`${KH}basis cc-pVTZ`, "basis-lacks-element", 2, /cc-pVTZ has no functions for potassium \(K\)\. Use def2-TZVP/],
    [`${KH}basis sto-3g {\nK = "cc-pVDZ" }`, "basis-lacks-element", 3, /potassium/],
    [`${KH.replace("K", "Fr")}basis def2-SVP`, "basis-lacks-element", 2, /ends at radon/],
    [`${WATER}basis {\nfile = "h.gbs" }`, "basis-lacks-element", 3, /h\.gbs has no functions for oxygen/],
    [`${WATER}basis sto-3g {\nfile = "high.nw" }`, "unsupported-basis", 3, /h functions/],
    [`${WATER}basis {\nfile = "cartesian.nw" }`, "cartesian-in-file", 3, /cartesian = true/],
    [`${WATER}basis sto-3g {\nN = "cc-pVDZ" }`, "element-absent", 3, /no nitrogen/],
    [
      "molecule {\natoms { He 0 0 0 }\ncharge = -1 }\nbasis sto-3g",
      "basis-too-small",
      3,
      /1 orbital, too few for 2 electrons/,
    ],
    ["molecule {\natoms { He 0 0 0 }\nmultiplicity = 3 }\nbasis sto-3g", "basis-too-small", 3, /too few/],
  ];
  for (const [text, code, line, message] of FAULTS) {
    it(`reports ${code} (${message.source}), and each of its fixes mends it`, () => {
      const { findings } = check(text, { files });
      assert.deepEqual(
        findings.map((finding) => [finding.code, finding.line]),
        [[code, line]],
      );
      assert.match(findings[0].message, message);
      for (const { title, edits } of findings[0].fixes)
        assert.deepEqual(check(applyEdits(text, edits), { files }).findings, [], title);
    });
  }
});
