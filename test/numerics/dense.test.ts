import assert from "node:assert/strict";
import fc from "fast-check";
import { rotationFrom, symmetricEigen } from "../../server/src/numerics/eigen";
import { at, combine, fromRows, identity, matrixOf, range, transpose } from "../../server/src/numerics/matrix";
import { multiply, project } from "../../server/src/numerics/multiply";
import { seededRandom } from "../../server/src/numerics/random";
import { Arena } from "../../server/src/numerics/runtime/arena";
import { bytesInUse } from "../../server/src/numerics/runtime/heap";
import { setThreadCount } from "../../server/src/numerics/runtime/thread-pool";
import { assertAllClose } from "../support/assertions";

const random = seededRandom(1);
const randomMatrix = (rows: number, columns = rows) => matrixOf(rows, columns, () => random() - 0.5);

function slowProduct(a, b) {
  const inner = range(0, a.columns);
  return matrixOf(a.rows, b.columns, (i, j) => inner.reduce((sum, k) => sum + at(a, i, k) * at(b, k, j), 0));
}

describe("matrix product", () => {
  after(() => setThreadCount(0));

  it("equals the triple loop for any shape and transposes", () => {
    const side = fc.oneof(fc.integer({ min: 0, max: 9 }), fc.integer({ min: 120, max: 270 }));
    const property = fc.property(
      side,
      side,
      side,
      fc.boolean(),
      fc.boolean(),
      (m, n, k, transposeLeft, transposeRight) => {
        const [a, b] = [randomMatrix(m, k), randomMatrix(k, n)];
        const [left, right] = [transposeLeft ? transpose(a) : a, transposeRight ? transpose(b) : b];
        assertAllClose(multiply(left, right, { transposeLeft, transposeRight }).data, slowProduct(a, b).data, 1e-12);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it("gives the same bits on any number of threads", () => {
    const [a, b] = [randomMatrix(500), randomMatrix(500)];
    setThreadCount(1);
    const alone = multiply(a, b);
    setThreadCount(3);
    for (let repeat = 0; repeat < 10; repeat++) assertAllClose(multiply(a, b).data, alone.data, 0);
  });
});

describe("symmetric eigensolver", () => {
  function assertDiagonalizes(matrix) {
    const { values, vectors } = symmetricEigen(matrix);
    const size = matrix.rows;
    assertAllClose(
      project(matrix, vectors).data,
      matrixOf(size, size, (i, j) => (i === j ? values[i] : 0)).data,
      1e-11,
    );
    assertAllClose(project(identity(size), vectors).data, identity(size).data, 1e-12);
    return values;
  }

  it("diagonalises random, degenerate and empty matrices", () => {
    for (const size of [0, 1, 2, 3, 8, 61]) {
      const half = randomMatrix(size);
      assertDiagonalizes(combine([1, half], [1, transpose(half)]));
      assertDiagonalizes(identity(size));
      assertDiagonalizes(matrixOf(size, size, () => 1));
    }
  });

  it("gives the Hückel levels of a chain", () => {
    const values = assertDiagonalizes(matrixOf(9, 9, (i, j) => (Math.abs(i - j) === 1 ? -1 : 0)));
    assertAllClose(
      values,
      range(1, 10).map((k) => -2 * Math.cos((k * Math.PI) / 10)),
      1e-13,
    );
  });

  it("refuses NaN", () => {
    assert.throws(() => symmetricEigen(matrixOf(3, 3, () => NaN)), /not finite/);
  });

  it("exponentiates a generator of rotations", () => {
    const rotation = rotationFrom(
      fromRows([
        [0, -2],
        [2, 0],
      ]),
    );
    assertAllClose(rotation.data, [Math.cos(2), -Math.sin(2), Math.sin(2), Math.cos(2)], 1e-14);
  });
});

describe("arena", () => {
  it("returns its memory, and hands it out zeroed again", () => {
    const before = bytesInUse();
    for (let round = 0; round < 2; round++) {
      using arena = new Arena();
      const array = arena.float64(1000);
      assert.ok(array.every((value) => value === 0));
      array.fill(7);
    }
    assert.equal(bytesInUse(), before);
  });

  it("refuses more than the address space, with the size", () => {
    assert.throws(() => new Arena().reserve(5e9), /5 GB/);
  });
});
