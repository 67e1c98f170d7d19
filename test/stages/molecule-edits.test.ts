import assert from "node:assert/strict";
import { pointGroup } from "../../server/src/chemistry/symmetry/point-group";
import { ANGSTROM_PER_BOHR } from "../../server/src/protocol/units";
import { moleculeRows } from "../../server/src/stages/molecule/rewrite";
import { assertAllClose, assertClose } from "../support/assertions";
import { run } from "../support/workflow";
import {
  WATER,
  CUBE,
  ACETATE,
  readFile,
  workflow,
  findings,
  configuration,
  molecule,
  measure,
} from "./molecule-support";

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
