import assert from "node:assert/strict";
import fc from "fast-check";
import { type Atom, distance, type Vector3 } from "../../../server/src/chemistry/geometry/molecule";
import {
  add,
  cross,
  dot,
  intoFrame,
  rotate,
  scale,
  subtract,
  unit,
  UNIT_AXES,
} from "../../../server/src/chemistry/geometry/vectors";
import { findAbelianSymmetry } from "../../../server/src/chemistry/symmetry/abelian";
import { ABELIAN_GROUPS } from "../../../server/src/chemistry/symmetry/character-tables";
import { pointGroup, sitesOf } from "../../../server/src/chemistry/symmetry/point-group";
import { assertAllClose, assertClose } from "../../support/assertions";

type Generator = (point: Vector3) => Vector3;
const turn =
  (n: number, axis: Vector3 = [0, 0, 1]): Generator =>
  (point) =>
    rotate(point, unit(axis), (2 * Math.PI) / n);
const horizontal: Generator = ([x, y, z]) => [x, y, -z];
const vertical: Generator = ([x, y, z]) => [x, -y, z];
const inversion: Generator = (point) => scale(point, -1);
const improper =
  (n: number): Generator =>
  (point) =>
    horizontal(turn(n)(point));
const flip = turn(2, [1, 0, 0]);
const threefold = turn(3, [1, 1, 1]);
const fivefold = turn(5, [0, 1, (1 + Math.sqrt(5)) / 2]);

function orbit(atomicNumber: number, seed: Vector3, generators: Generator[]): Atom[] {
  const points = [seed];
  for (const point of points) {
    for (const image of generators.map((generator) => generator(point))) {
      if (points.every((other) => distance(other, image) > 1e-6)) points.push(image);
    }
  }
  return points.map((position) => ({ atomicNumber, position }));
}

const SEEDS: Vector3[] = [
  [3.1, 0.7, 1.3],
  [-1.2, 4.4, 2.9],
  [0.9, -2.3, 5.2],
  [2.2, 1.9, -0.6],
];
const generic = (generators: Generator[], seeds = 4) =>
  SEEDS.slice(0, seeds).flatMap((seed, k) => orbit(k + 1, seed, generators));
const centre = (atomicNumber: number) => orbit(atomicNumber, [0, 0, 0], []);

const water = [...centre(8), ...orbit(1, [1.43, 0, 1.1], [turn(2)])];
const ethylene = [...orbit(6, [1.26, 0, 0], [inversion]), ...orbit(1, [2.3, 1.75, 0], [inversion, vertical])];
const square = orbit(1, [1.6, 0, 0], [turn(4)]);
const octahedron = [...centre(16), ...orbit(9, [3, 0, 0], [turn(4), threefold])];

const SHAPES: [group: string, abelian: string, atoms: Atom[]][] = [
  ["C1", "C1", generic([])],
  ["Ci", "Ci", generic([inversion])],
  ["Cs", "Cs", generic([horizontal])],
  ["Cs", "Cs", generic([], 3)],
  ["C2", "C2", generic([turn(2)])],
  ["C5", "C1", generic([turn(5)])],
  ["C2v", "C2v", water],
  ["C3v", "Cs", generic([turn(3), vertical])],
  ["C4v", "C2v", generic([turn(4), vertical])],
  ["C2h", "C2h", generic([turn(2), horizontal])],
  ["C3h", "Cs", generic([turn(3), horizontal])],
  ["S4", "C2", generic([improper(4)])],
  ["S6", "Ci", generic([improper(6)])],
  ["D2", "D2", generic([turn(2), flip])],
  ["D3", "C2", generic([turn(3), flip])],
  ["D2d", "D2", generic([improper(4), flip])],
  ["D3d", "C2h", generic([improper(6), flip])],
  ["D4d", "D2", generic([improper(8), flip], 2)],
  ["D2h", "D2h", ethylene],
  ["D3h", "C2v", orbit(1, [1, 0, 0], [turn(3)])],
  ["D4h", "D2h", square],
  ["D6h", "D2h", [...orbit(6, [2.6, 0, 0], [turn(6)]), ...orbit(1, [4.7, 0, 0], [turn(6)])]],
  ["D18h", "D2h", orbit(1, [6, 0, 0], [turn(18)])],
  ["T", "D2", generic([threefold, flip], 2)],
  ["Th", "D2h", generic([threefold, flip, inversion], 1)],
  ["Td", "D2", [...centre(6), ...orbit(1, [1.2, 1.2, 1.2], [threefold, flip])]],
  ["O", "D2", generic([threefold, turn(4)], 2)],
  ["Oh", "D2h", octahedron],
  ["I", "D2", generic([threefold, fivefold], 1)],
  ["Ih", "D2h", orbit(5, [0, 2, 1 + Math.sqrt(5)], [threefold, fivefold])],
  ["Coov", "C2v", [...centre(3), ...orbit(1, [0, 3, 0], [])]],
  ["Dooh", "D2h", [...centre(6), ...orbit(8, [2.2, 0, 0], [inversion])]],
  ["Kh", "D2h", centre(10)],
];

/** The same molecule turned, moved and renumbered. */
function disguises(atoms: Atom[]) {
  const number = fc.integer({ min: 1, max: 9999 }).map((n) => n / 1000 - 5.0005);
  const vector = fc.tuple(number, number, number);
  const shuffled = fc.shuffledSubarray(atoms, { minLength: atoms.length });
  return fc
    .sample(fc.tuple(shuffled, vector, number, vector), { seed: 1, numRuns: 3 })
    .map(([order, axis, angle, shift]) =>
      order.map((atom) => ({ ...atom, position: add(rotate(atom.position, unit(axis), angle), shift) })),
    );
}

function inSymmetryFrame(atoms: Atom[]) {
  const symmetry = findAbelianSymmetry(sitesOf(atoms));
  return {
    symmetry,
    points: atoms.map(({ position }) => intoFrame(symmetry.axes, subtract(position, symmetry.origin))),
  };
}

describe("point groups", () => {
  for (const [group, abelian, atoms] of SHAPES) {
    it(`finds ${group} and its subgroup ${abelian} in ${atoms.length} atoms, however they are turned and ordered`, () => {
      const fixedAxes = ["D2h", "D2", "C2v"].includes(abelian) ? [0, 1, 2] : ["C1", "Ci"].includes(abelian) ? [] : [2];
      const outline = (points: Vector3[]) =>
        fixedAxes.flatMap((k) => points.map((point) => Math.abs(point[k])).sort((a, b) => a - b));
      for (const moved of [atoms, ...disguises(atoms)]) {
        const { symmetry, points } = inSymmetryFrame(moved);
        assert.deepEqual([pointGroup(moved), symmetry.group], [group, abelian]);
        assertClose(dot(cross(symmetry.axes[0], symmetry.axes[1]), symmetry.axes[2]), 1, 1e-12);
        for (const { signs, permutation } of symmetry.operations) {
          for (const [i, point] of points.entries()) {
            assertAllClose(
              point.map((value, k) => value * signs[k]),
              points[permutation[i]],
              1e-9,
            );
          }
        }
        assertAllClose(outline(points), outline(inSymmetryFrame(atoms).points), 1e-9, "the frame");
      }
    });
  }

  it("labels coordinates rounded to three decimals, for which the engine's symmetry does not hold", () => {
    for (const [group, , atoms] of SHAPES) {
      const round = (value: number) => Math.round(value * 529.177) / 529.177;
      const rounded = disguises(atoms)[2].map(({ position: [x, y, z], ...atom }): Atom => ({
        ...atom,
        position: [round(x), round(y), round(z)],
      }));
      assert.equal(pointGroup(rounded), group);
      if (group === "D6h") assert.notEqual(findAbelianSymmetry(sitesOf(rounded)).group, "D2h");
    }
  });

  it("follows Mulliken: x is normal to water and ethylene, and z lies along C=C", () => {
    assert.deepEqual(inSymmetryFrame(water).symmetry.axes, [
      [0, -1, 0],
      [1, 0, 0],
      [0, 0, 1],
    ]);
    assert.deepEqual(inSymmetryFrame(ethylene).symmetry.axes, [
      [0, 0, -1],
      [0, 1, 0],
      [1, 0, 0],
    ]);
  });

  it("keeps the given frame when it will do", () => {
    for (const atoms of [centre(10), octahedron, orbit(7, [0, 0, 1], [inversion]), generic([]), generic([turn(2)])]) {
      assert.deepEqual(inSymmetryFrame(atoms).symmetry.axes, UNIT_AXES);
    }
  });

  it("puts the mirrors of a bare square through its bonds", () => {
    for (const [x, y] of inSymmetryFrame(square).points) assertClose(Math.abs(x), Math.abs(y), 1e-12);
  });

  it("tells a ghost from an atom", () => {
    assert.equal(pointGroup([water[0], water[1], { ...water[2], ghost: true }]), "Cs");
  });

  it("numbers irreps so that products are XORs", () => {
    for (const { characters } of ABELIAN_GROUPS) {
      assert.equal(new Set(characters.map(String)).size, characters[0].length);
      for (const [a, first] of characters.entries()) {
        for (const [b, second] of characters.entries()) {
          assert.deepEqual(
            first.map((value, k) => value * second[k]),
            characters[a ^ b],
          );
        }
      }
    }
  });
});
