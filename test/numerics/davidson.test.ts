import assert from "node:assert/strict";
import { davidson } from "../../server/src/numerics/davidson";
import { symmetricEigen } from "../../server/src/numerics/eigen";
import { diagonal, matrixOf, range } from "../../server/src/numerics/matrix";
import { multiply } from "../../server/src/numerics/multiply";
import { assertAllClose } from "../support/assertions";

function problemOf(size: number, coupling: number) {
  const matrix = matrixOf(size, size, (i, j) => (i === j ? Math.floor(i / 2) : coupling * Math.cos(i * j)));
  const apply = (data: Float64Array, target: Float64Array) =>
    target.set(multiply(matrix, { rows: size, columns: 1, data }).data);
  const guesses = range(0, 3).map((k) => Float64Array.from(range(0, size), (i) => (i === k ? 1 : 0.01 * Math.sin(i))));
  return { matrix, guesses, problem: { diagonal: Float64Array.from(diagonal(matrix)), apply } };
}

describe("Davidson's method", () => {
  for (const [size, coupling, subspace] of [
    [150, 0.3, 40],
    [150, 0.3, 9],
    [4, 0.3, 40],
    [30, 0, 40],
  ]) {
    it(`finds the lowest three of ${size} roots, with coupling ${coupling} and ${subspace} vectors`, () => {
      const { matrix, problem, guesses } = problemOf(size, coupling);
      const { converged, values, vectors } = davidson(problem, { roots: 3, guesses, tolerance: 1e-9, subspace });
      assert.ok(converged);
      assertAllClose(values, symmetricEigen(matrix).values.slice(0, 3), 1e-11);
      const image = new Float64Array(size);
      problem.apply(vectors[2], image);
      assertAllClose(
        image,
        vectors[2].map((element) => values[2] * element),
        1e-8,
      );
    });
  }

  it("says when it ran out of iterations", () => {
    const { problem, guesses } = problemOf(150, 0.3);
    assert.equal(davidson(problem, { roots: 1, guesses, tolerance: 1e-9, maxIterations: 2 }).converged, false);
  });
});
