import assert from "node:assert/strict";
import { type Molecule, nuclearRepulsion } from "../../server/src/chemistry/geometry/molecule";
import { previewGeometry } from "../../server/src/stages/molecule/preview";
import { applyEdits, check } from "../language/support";
import { assertAllClose, assertClose } from "../support/assertions";
import { attempt, run } from "../support/workflow";
import {
  WATER,
  WATER_IN_BOHR,
  CUBE,
  files,
  readFile,
  workflow,
  findings,
  configuration,
  molecule,
  measure,
} from "./molecule-support";

describe("the molecule stage", () => {
  it("reports PySCF's nuclear repulsion, the formula and the point group", async () => {
    const { point, headline } = await run(workflow(WATER));
    assertClose(point.molecule?.nuclear_repulsion, 9.189533762934902, 1e-12);
    assert.equal(headline("molecule"), "H2O, 10 electrons, singlet, C2v");
  });

  it("takes the lowest multiplicity that fits, or a file's while its electrons are unchanged", () => {
    const state = (body: string) => [molecule(body).charge, molecule(body).multiplicity];
    assert.deepEqual(state(`charge = 1\n${WATER}`), [1, 2]);
    assert.deepEqual(state('file = "a.mol"'), [-1, 1]);
    assert.deepEqual(state('file = "a.mol", charge = 0'), [0, 2]);
    assert.deepEqual(state('file = "o2.xyz"'), [0, 3]);
    assert.deepEqual(state('file = "o2.xyz", charge = 1'), [1, 2]);
  });

  it("makes ghosts of labelled or listed atoms", () => {
    for (const body of [
      "atoms { He 0 0 0; @He 0 0 3 }",
      "atoms { He 0 0 0; Gh(He) 0 0 3 }",
      "atoms { He 0 0 0; He 0 0 3 }, ghosts = [2]",
    ]) {
      assert.deepEqual(
        molecule(body).atoms.map((atom) => atom.ghost),
        [undefined, true],
      );
      assert.equal(nuclearRepulsion(molecule(body).atoms), 0);
    }
  });

  const FAULTS: Record<string, string[]> = {
    "charge = 0": ["no-atoms 1"],
    "atoms { }": ["no-atoms 2"],
    "atoms { @H 0 0 0 }": ["no-atoms 2"],
    [`${WATER}\nfile = "a.xyz"`]: ["several-geometries 7"],
    [WATER.replace("H", "Hx")]: ["unknown-element 4"],
    [WATER.replace(" 0.1173", "")]: ["bad-row 3"],
    [WATER.replace("0.1173", "0.1173 5")]: ["extra-columns 3"],
    [WATER.replace("-0.7572", "0.7572")]: ["overlapping-atoms 5"],
    [WATER.replace("-0.7572", "0.5572")]: ["atoms-too-close 5"],
    [WATER.replace("0.1173", "1e9")]: ["atom-too-far 2"],
    'file = "twice.xyz"': ["overlapping-atoms 2"],
    [`multiplicity = 2\n${WATER}`]: ["impossible-multiplicity 2"],
    [`multiplicity = 13\n${WATER}`]: ["impossible-multiplicity 2"],
    [`${WATER}\ncharge = 10`]: ["impossible-charge 7"],
    [WATER_IN_BOHR]: ["suspicious-units 2"],
    [`${WATER}\nunits = bohr`]: ["suspicious-units 7"],
    "atoms { H 0 0 0; H 0 0 1.4 }": ["suspicious-units 2"],
    "atoms { Li 0 0 0; H 0 0 3.015 }": ["suspicious-units 2"],
    'file = "a.mol"\nunits = bohr': ["setting-ignored 3"],
    [`frame = 2\n${WATER}`]: ["setting-ignored 2"],
    'file = "a.mol"\nframe = 2': ["no-such-frame 3"],
    [`ghosts = [4]\n${WATER}`]: ["no-such-atom 2"],
    [`supercell = [2, 1, 1]\n${WATER}`]: ["bad-cell 2"],
    [`cell = [[3, 0, 0], [0, 3, 0], [3, 3, 0]]\n${WATER}`]: ["bad-cell 2"],
    [`${CUBE}\nsupercell = [30, 30, 30]\n${WATER}`]: ["too-many-atoms 3"],
    [`${CUBE}\natoms {\nH 0.01 0 0\nH 2.99 -3 6\n}`]: ["overlapping-atoms 5"],
    'file = "lattice.xyz"': ["cell-ignored 2"],
    "build = dimer_chain(H, 3, 1, 2)": ["bad-build 2"],
    "build = rectangle(H, 1, 1, 200, 200)": ["too-many-atoms 2"],
    "zmatrix {\nO\nH 1 -1\n}": ["bad-zmatrix 4"],
    "zmatrix {\nO\nH 1 1\nH 1 1 1 104\n}": ["bad-zmatrix 5"],
    "zmatrix {\nO\nH 1 1\nH 1 1 2 190\n}": ["bad-zmatrix 5"],
    "zmatrix {\nC\nC 1 1.2\nC 2 1.5 1 180\nH 3 1.1 2 110 1 0\nH 3 1.1 2 110 1 120\n}": ["undefined-dihedral 7"],
    [`edit = [\nbond(1, 2, 1),\nbond(1, 4, 1)]\n${WATER}`]: ["bad-edit 4"],
    [`edit = [bond(1, 1, 1)]\n${WATER}`]: ["bad-edit 2"],
    [`edit = [delete([1, 2, 3])]\n${WATER}`]: ["bad-edit 2"],
    "edit = [bond(1, 2, 1, fragment)], build = ring(H, 6, 0.7)": ["bad-edit 2"],
    "edit = [dihedral(1, 2, 3, 4, 60)], build = chain(H, 4, 1)": ["bad-edit 2"],
  };
  for (const [body, expected] of Object.entries(FAULTS)) {
    it(`reports ${expected[0]} for ${JSON.stringify(body).slice(0, 60)}, and each of its fixes mends it`, () => {
      assert.deepEqual(findings(body), expected);
      for (const { title, edits } of check(workflow(body), { files }).findings[0].fixes) {
        assert.deepEqual(check(applyEdits(workflow(body), edits), { files }).findings, [], title);
      }
    });
  }

  it("does not take stretched bonds, weak complexes or stated units for the wrong unit", () => {
    const bodies = [
      ...[0.5, 1, 1.2, 1.5, 2, 3].map((r) => `atoms { H 0 0 0; H 0 0 ${r} }`),
      "atoms { Li 0 0 0; H 0 0 2.6 }",
      "atoms { Ar 0 0 0; Ar 0 0 3.76 }",
      "atoms { N 0 0 0; N 0 0 (2.1 * 1) }",
      "build = chain(H, 4, 1.4)",
      `units = angstrom\n${WATER_IN_BOHR}`,
      `units = bohr\n${WATER_IN_BOHR}`,
    ];
    for (const body of bodies) assert.deepEqual(findings(body), [], body);
  });

  describe("SMILES", () => {
    it("give a symmetric force-field geometry, and say that it is a guess", async () => {
      const { point, warnings, products } = await run(workflow('smiles = "c1ccccc1"'));
      assert.deepEqual(
        [point.molecule?.point_group, warnings.map(({ code }) => code)],
        ["D6h", ["force-field-geometry"]],
      );
      // Benzene's measured bond lengths.
      assertAllClose(
        [measure(products().molecule).bond(1, 2), measure(products().molecule).bond(1, 7)],
        [1.397, 1.084],
        0.01,
      );
    });

    it("keep their handedness", async () => {
      const twist = async (smiles: string) =>
        measure((await run(workflow(`smiles = "${smiles}"`))).products().molecule).dihedral(1, 2, 3, 4);
      // Seen from fluorine, @ has hydrogen, chlorine and bromine anticlockwise.
      const [anticlockwise, clockwise] = [await twist("F[C@H](Cl)Br"), await twist("F[C@@H](Cl)Br")];
      assertAllClose([anticlockwise, clockwise], [-120, 120], 10);
    });

    it("give the check the atoms and charge that the run will have", async () => {
      for (const smiles of ["[H]OC(=O)C[NH3+]", "[OH-]", "[H][H]", "[CH3]", "[He]"]) {
        const summary = ({ atoms, charge, multiplicity }: Molecule) => [
          atoms.map((atom) => atom.atomicNumber),
          charge,
          multiplicity,
        ];
        const body = `smiles = "${smiles}"`;
        assert.deepEqual(summary(molecule(body)), summary((await run(workflow(body))).products().molecule));
      }
    });

    it("warn when the force field cannot refine them, and refuse what is no molecule", async () => {
      assert.ok((await attempt(workflow('smiles = "O=O"'))).warnings.some(({ code }) => code === "unrefined-geometry"));
      for (const smiles of [
        "C1CC",
        "Xx",
        "CC(",
        "CC)",
        "C[NH3",
        "CC=",
        "C()C",
        "CC O",
        "C>>C",
        "C(C)(C)(C)(C)C",
        "*C",
        "",
        "water",
        "C".repeat(100),
        "(".repeat(2000),
      ]) {
        assert.deepEqual(findings(`smiles = "${smiles}"`), ["bad-smiles 2"], smiles);
      }
    });
  });

  it("previews each atom with its row and its bonds, despite an impossible spin", async () => {
    const { settings, ...rest } = configuration("zmatrix { C; X 1 1; O 1 1.16 2 90; O 1 1.16 2 90 3 180 }");
    const { geometry, rows } = await previewGeometry({ ...rest, settings: { ...settings, multiplicity: 2 } }, readFile);
    assert.deepEqual(
      [geometry.formula, rows, geometry.bonds],
      [
        "CO2",
        [0, 2, 3],
        [
          [0, 1],
          [0, 2],
        ],
      ],
    );
  });
});
