import fc from "fast-check";
import assert from "node:assert/strict";
import { framing, isAnotherMolecule, panned, projector, turned } from "../../client/webview/molecule/camera";
import { decodeVolume, isosurface, type Mesh } from "../../client/webview/molecule/isosurface";
import { measure, togglePicked } from "../../client/webview/molecule/measure";
import { cross, dot, length, subtract, unit, type Vector } from "../../client/webview/molecule/vectors";
import type { AtomView } from "../../server/src/protocol/geometry-view";
import { assertClose } from "../support/assertions";

const atomsAt = (...positions: Vector[]) => positions.map((position) => ({ symbol: "C", position })) as AtomView[];
const SIZE = { width: 400, height: 300 };
const FACE_ON = { margin: 1, tilt: 0 };

describe("measuring a molecule", () => {
  const chain = (twist: number) => {
    const [cos, sin] = [Math.cos((twist * Math.PI) / 180), Math.sin((twist * Math.PI) / 180)];
    return atomsAt([1, 0, -1], [0, 0, 0], [0, 0, 1.5], [cos, sin, 1.5]);
  };

  it("gives a position, a distance and an angle", () => {
    assert.deepEqual(measure(chain(0), [0]), { atoms: "C1", value: "(1.0000, 0.0000, -1.0000) Å" });
    assert.deepEqual(measure(chain(0), [0, 1]), { atoms: "C1–C2", value: "1.4142 Å" });
    assert.equal(measure(chain(0), [0, 1, 2]).value, "135.00°");
  });

  it("signs a dihedral as IUPAC does, from either end", () => {
    // Looking along +z, a turn from +x to +y is clockwise.
    assert.equal(measure(chain(60), [0, 1, 2, 3]).value, "60.00°");
    assert.equal(measure(chain(60), [3, 2, 1, 0]).value, "60.00°");
    assert.equal(measure(chain(-120), [0, 1, 2, 3]).value, "-120.00°");
    assert.equal(measure(chain(-1e-6), [0, 1, 2, 3]).value, "0.00°");
  });

  it("gives no dihedral for atoms in line", () => {
    assert.match(measure(atomsAt([0, 0, 0], [0, 0, 1], [0, 0, 2], [0, 1, 3]), [0, 1, 2, 3]).value, /^undefined/);
  });

  it("drops an atom that is picked again, and starts anew at the fifth", () => {
    assert.deepEqual(togglePicked([4, 2, 7], 2), [4, 7]);
    assert.deepEqual(togglePicked([0, 1, 2, 3], 5), [5]);
  });
});

describe("the camera", () => {
  it("frames every atom of any molecule, with perpendicular unit axes", () => {
    const coordinate = fc.integer({ min: -30, max: 30 }).map((tenths) => tenths / 10);
    const positions = fc.array(fc.tuple(coordinate, coordinate, coordinate), { minLength: 1, maxLength: 6 });
    const property = fc.property(positions, (positions) => {
      const camera = framing(positions, { margin: 1, tilt: 0.3 });
      assertClose(length(cross(camera.right, camera.up)), 1, 1e-9);
      for (const { x, y } of positions.map(projector(camera, SIZE))) assert.ok(x > 0 && x < 400 && y > 0 && y < 300);
    });
    fc.assert(property, { seed: 1 });
  });

  it("shows a flat molecule face on, with its length across", () => {
    const positions: Vector[] = [
      [0, 1, 2],
      [0, -1, 2],
      [0, 1, -2],
      [0, -1, -2],
    ];
    const points = positions.map(projector(framing(positions, FACE_ON), SIZE));
    for (const { depth } of points) assertClose(depth, 0, 1e-6);
    assertClose(points[0].y, points[2].y, 1e-6);
  });

  it("moves the near side the way that it is dragged", () => {
    const camera = { center: [0, 0, 0], right: [1, 0, 0], up: [0, 1, 0], reach: 3 } as const;
    for (const moved of [turned(camera, 0.2, 0.2), panned(camera, 1, 1)]) {
      const { x, y } = projector(moved, SIZE)([0, 0, 1]);
      assert.ok(x > 200 && y > 150, `${x}, ${y}`);
    }
  });

  it("tells an edit from another molecule", () => {
    const of = (symbols: string) => [...symbols].map((symbol) => ({ symbol, position: [0, 0, 0] })) as AtomView[];
    assert.equal(isAnotherMolecule(of("OHH"), of("SHH")), false);
    assert.equal(isAnotherMolecule(of("OHH"), of("HH")), false);
    assert.equal(isAnotherMolecule(of("OHH"), of("CCCCCCHHHHHH")), true);
  });
});

describe("an isosurface", () => {
  function sampled(field: (position: Vector) => number) {
    const [origin, spacing, shape] = [[-2, -2.2, -2.4], 0.2, [21, 23, 25]];
    const values = Float32Array.from({ length: 21 * 23 * 25 }, (_, index) => {
      const steps = [Math.floor(index / (23 * 25)), Math.floor(index / 25) % 23, index % 25];
      return field(steps.map((step, axis) => origin[axis] + spacing * step));
    });
    return decodeVolume({ origin, spacing, shape, values: Buffer.from(values.buffer).toString("base64") });
  }

  /** By the divergence theorem, so it is right only for a closed surface whose faces all point outwards. */
  function enclosedVolume({ vertices, quads }: Mesh) {
    const cone = (a: number, b: number, c: number) => dot(vertices[a], cross(vertices[b], vertices[c])) / 6;
    return quads.reduce((sum, [a, b, c, d]) => sum + cone(a, b, c) + cone(a, c, d), 0);
  }

  for (const sign of [1, -1]) {
    it(`of a ${sign > 0 ? "positive" : "negative"} Gaussian is its sphere`, () => {
      const center: Vector = [0.13, -0.3, 0.41];
      const grid = sampled((position) => sign * Math.exp(-(length(subtract(position, center)) ** 2)));
      const mesh = isosurface(grid, sign * Math.exp(-1));
      for (const [index, vertex] of mesh.vertices.entries()) {
        assertClose(length(subtract(vertex, center)), 1, 0.015, "radius");
        assertClose(dot(mesh.normals[index], unit(subtract(vertex, center))), 1, 1e-3, "normal");
      }
      // A radius within 1.5% is a volume within 4.5%.
      assertClose(enclosedVolume(mesh) / ((4 / 3) * Math.PI), 1, 0.045, "volume");
      assert.deepEqual(isosurface(grid, -sign * 0.1).quads, []);
    });
  }
});
