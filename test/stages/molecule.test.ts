import assert from "node:assert/strict";
import { distance, type Molecule, nuclearRepulsion } from "../../server/src/chemistry/geometry/molecule";
import { bondAngle, dihedralAngle, scale } from "../../server/src/chemistry/geometry/vectors";
import { pointGroup } from "../../server/src/chemistry/symmetry/point-group";
import { ANGSTROM_PER_BOHR } from "../../server/src/protocol/units";
import { previewGeometry } from "../../server/src/stages/molecule/preview";
import { moleculeRows } from "../../server/src/stages/molecule/rewrite";
import { sample } from "../formats/samples";
import { applyEdits, check } from "../language/support";
import { assertAllClose, assertClose } from "../support/assertions";
import { attempt, run } from "../support/workflow";

const WATER = "atoms {\nO 0 0 0.1173\nH 0 0.7572 -0.4692\nH 0 -0.7572 -0.4692\n}";
const WATER_IN_BOHR = "atoms {\nO 0 0 0.2217\nH 0 1.4309 -0.8867\nH 0 -1.4309 -0.8867\n}";
const CUBE = "cell = [[3, 0, 0], [0, 3, 0], [0, 0, 3]]";
const ACETATE = 'file = "a.xyz", charge = -1';
const files = {
  "a.xyz": sample("acetate.xyz"),
  "lattice.xyz": '1\nLattice="3 0 0 0 3 0 0 0 3"\nHe 0 0 0\n',
  "a.mol": sample("acetate.mol"),
  "twice.xyz": "3\n\nO 0 0 0\nH 0 0 1\nH 0 0 1\n",
  "o2.xyz": "2\nmultiplicity=3\nO 0 0 0\nO 0 0 1.2\n",
};
const readFile = (path: string) => Buffer.from(files[path as keyof typeof files]);

/** The body starts on line 2. */
const workflow = (body: string) => `molecule {\n${body}\n}`;
const findings = (body: string) => check(workflow(body), { files }).findings.map(({ code, line }) => `${code} ${line}`);
const configuration = (body: string) => check(workflow(body), { files }).point(0).steps[0].configuration;

function molecule(body: string): Molecule {
  const checked = check(workflow(body), { files });
  assert.deepEqual(
    checked.findings.filter(({ severity }) => severity === "error"),
    [],
  );
  return checked.point(0).forecast.molecule!;
}

/** Angstrom, with atoms from 1. */
function measure(body: string | Molecule) {
  const points = (typeof body === "string" ? molecule(body) : body).atoms.map((atom) =>
    scale(atom.position, ANGSTROM_PER_BOHR),
  );
  const at = (atom: number) => points[atom - 1];
  return {
    points,
    bond: (a: number, b: number) => distance(at(a), at(b)),
    angle: (a: number, b: number, c: number) => (bondAngle(at(a), at(b), at(c)) * 180) / Math.PI,
    dihedral: (a: number, b: number, c: number, d: number) =>
      (dihedralAngle(at(a), at(b), at(c), at(d)) * 180) / Math.PI,
    distances: (atoms = points.map((_, k) => k + 1)) => atoms.flatMap((a) => atoms.map((b) => distance(at(a), at(b)))),
  };
}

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
      "atoms { Ar 0 0 0; Ar 0 0 3.76 }",
      "atoms { N 0 0 0; N 0 0 (2.1 * 1) }",
      "build = chain(H, 4, 1.4)",
      `units = angstrom\n${WATER_IN_BOHR}`,
      `units = bohr\n${WATER_IN_BOHR}`,
    ];
    for (const body of bodies) assert.deepEqual(findings(body), [], body);
  });

  describe("Z-matrices", () => {
    it("give the dihedral its IUPAC sign", () => {
      const { points } = measure("zmatrix { O; O 1 1.5; H 1 1 2 90; H 2 1 1 90 3 90 }");
      assertAllClose(points.flat(), [0, 0, 0, 0, 0, 1.5, 1, 0, 0, 0, 1, 1.5], 1e-12);
    });

    it("drop dummy atoms, and keep straight angles exactly straight", () => {
      const dummies = measure("zmatrix { C; X 1 1; O 1 1.16 2 90; O 1 1.16 2 90 3 180 }");
      assertAllClose([dummies.points.length, dummies.bond(2, 3)], [3, 2.32], 1e-12);
      const { points } = measure("zmatrix { C; C 1 1.2; H 1 1.06 2 180; H 2 1.06 1 180 3 0 }");
      assert.ok(points.every(([x, y]) => x === 0 && y === 0));
    });

    it("come from atoms and go back to them without a change of shape or hand", async () => {
      const straight = "atoms { H 0 0 -1; C 0 0 0; C 0 0 1.2; C 0 0 2.7; H 1 0 3; F -0.6 1.1 3.1; Cl -0.8 -1.4 3.3 }";
      for (const body of ['file = "a.mol"', straight, "build = chain(H, 5, 1)", "build = ring(H, 8, 1)"]) {
        const { rows } = await moleculeRows(configuration(body), readFile, "zmatrix");
        const zmatrix = `zmatrix {\n${rows.join("\n")}\n}`;
        assert.deepEqual(findings(zmatrix), []);
        const back = await moleculeRows(configuration(zmatrix), readFile, "atoms");
        const [before, after] = [measure(body), measure(`atoms {\n${back.rows.join("\n")}\n}`)];
        assertAllClose(after.distances(), before.distances(), 1e-6);
        if (before.points.length === 7) assertClose(after.dihedral(5, 4, 6, 7), before.dihedral(5, 4, 6, 7), 1e-4);
      }
      assert.deepEqual((await moleculeRows(configuration('file = "a.mol"'), readFile, "atoms")).settings, {
        file: null,
        charge: "-1",
      });
    });
  });

  it("builds chains, rings and rectangles", () => {
    const sides = (build: string, closed: boolean) => {
      const { points, bond } = measure(`build = ${build}`);
      return points.slice(closed ? 0 : 1).map((_, k) => bond(k + 1, ((k + 1) % points.length) + 1));
    };
    assertAllClose(sides("chain(H, 3, 0.9)", false), [0.9, 0.9], 1e-12);
    assertAllClose(sides("dimer_chain(H, 4, 0.7, 2)", false), [0.7, 2, 0.7], 1e-12);
    assertAllClose(sides("ring(H, 5, 1.1)", true), [1.1, 1.1, 1.1, 1.1, 1.1], 1e-12);
    assertAllClose(sides("alternating_ring(H, 6, 0.8, 1.3)", true), [0.8, 1.3, 0.8, 1.3, 0.8, 1.3], 1e-12);
    assertAllClose(sides("rectangle(H, 0.9, 1.2)", true), [0.9, 1.5, 0.9, 1.5], 1e-12);
    assert.equal(pointGroup(molecule("build = alternating_ring(H, 6, 0.8, 1.3)").atoms), "D3h");
    assertClose(measure("build = chain(H, 2, 1.4), units = bohr").bond(1, 2), 1.4 * ANGSTROM_PER_BOHR, 1e-12);
  });

  it("turns and stretches a cell with its atoms, then repeats it", async () => {
    const body = `${CUBE}, atoms { He 1 0 0 }, edit = [translate(0, 0, 1), rotate(z, 90), scale(2)], supercell = [2, 1, 1]`;
    const { cell, supercell } = molecule(body);
    assertAllClose(
      cell!.flat().map((value) => value * ANGSTROM_PER_BOHR),
      [0, 12, 0, -6, 0, 0, 0, 0, 6],
      1e-12,
    );
    assertAllClose([...measure(body).points.flat(), ...supercell!], [0, 2, 2, 0, 8, 2, 2, 1, 1], 1e-12);
    const { point } = await run(workflow(body));
    assertClose(point.molecule?.cell_volume, 432, 1e-9);
    assert.equal(point.molecule?.nuclear_repulsion, undefined);
  });

  describe("edits", () => {
    const start = () => measure(ACETATE);
    const edited = (edits: string) => measure(`${ACETATE}, edit = [${edits}]`);

    it("set a bond, an angle or a dihedral by moving only the last atom", () => {
      const after = edited("bond(2, 3, 1.4), angle(1, 2, 3, 100), dihedral(5, 1, 2, 3, -60)");
      assertAllClose([after.bond(2, 3), after.angle(1, 2, 3), after.dihedral(5, 1, 2, 3)], [1.4, 100, -60], 1e-10);
      assert.deepEqual(after.points.toSpliced(2, 1), start().points.toSpliced(2, 1));
      assertClose(measure("build = chain(H, 3, 1), edit = [angle(1, 2, 3, 100)]").angle(1, 2, 3), 100, 1e-10);
    });

    it("move a listed group or a fragment as a rigid body", () => {
      for (const group of ["[1, 5, 6, 7]", "fragment"]) {
        const after = edited(
          `bond(2, 1, 1.6, ${group}), angle(3, 2, 1, 125, ${group}), dihedral(3, 2, 1, 5, 60, ${group})`,
        );
        assertAllClose([after.bond(2, 1), after.angle(3, 2, 1), after.dihedral(3, 2, 1, 5)], [1.6, 125, 60], 1e-10);
        assertAllClose(after.distances([1, 5, 6, 7]), start().distances([1, 5, 6, 7]), 1e-12);
        assert.deepEqual(after.points.slice(1, 4), start().points.slice(1, 4));
      }
    });

    it("translate, rotate, align, centre and rescale", () => {
      const [x, y, z] = start().points[0];
      assertAllClose(
        edited("translate(1, 2, 3), rotate(z, 90), scale(2)").points[0],
        [-2 * (y + 2), 2 * (x + 1), 2 * (z + 3)],
        1e-12,
      );
      assertAllClose(edited("rotate([1, 1, 1], 120)").points[0], [z, x, y], 1e-12);
      assertClose(
        edited("rotate_about(1, 2, 30, [3, 4])").dihedral(5, 1, 2, 3),
        start().dihedral(5, 1, 2, 3) + 30,
        1e-10,
      );
      assertAllClose(edited("align(1, 2, y)").points.slice(0, 2).flat(), [0, 0, 0, 0, start().bond(1, 2), 0], 1e-12);
      const flat = edited("align_plane(2, 1, 3, yz)");
      assertAllClose(
        [...flat.points[0], flat.points[2][0], Math.sign(flat.points[2][2])],
        [0, start().bond(1, 2), 0, 0, 1],
        1e-12,
      );
      assertClose(flat.dihedral(6, 1, 2, 3), start().dihedral(6, 1, 2, 3), 1e-10);
      assertClose(
        edited("center()").points.reduce((sum, point) => sum + point[0], 0),
        0,
        1e-12,
      );
    });

    it("displace by seeded noise of the stated size", () => {
      const shaken = (seed: number) => measure(`build = chain(H, 400, 2), edit = [displace(0.1, ${seed})]`).points;
      assert.deepEqual(shaken(1), shaken(1));
      assert.notDeepEqual(shaken(1), shaken(2));
      assertClose(Math.sqrt(shaken(1).reduce((sum, [x, y]) => sum + x * x + y * y, 0) / 800), 0.1, 0.01);
    });

    it("add and delete atoms", () => {
      const { atoms } = molecule(`${WATER}, edit = [delete(2), add(F, 0, 1, 1)]`);
      assert.deepEqual(
        atoms.map((atom) => atom.atomicNumber),
        [8, 1, 9],
      );
    });

    it("make rounded symmetry exact", () => {
      const { bond } = measure("build = ring(H, 6, 1), edit = [rotate([1, 2, 3], 40), displace(0.0005), symmetrize()]");
      assertAllClose([bond(2, 3), bond(6, 1), bond(1, 4) / 2], [bond(1, 2), bond(1, 2), bond(1, 2)], 1e-11);
      assertClose(bond(1, 2), 1, 1e-3);
    });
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
