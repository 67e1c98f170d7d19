import assert from "node:assert/strict";
import { CiOperator } from "../../../server/src/chemistry/ci/ci-operator";
import {
  determinantCount,
  determinantIndex,
  determinantSpace,
} from "../../../server/src/chemistry/ci/determinant-space";
import { diagonal, dot, type Matrix, range } from "../../../server/src/numerics/matrix";
import { multiply } from "../../../server/src/numerics/multiply";
import { seededRandom } from "../../../server/src/numerics/random";
import { Arena } from "../../../server/src/numerics/runtime/arena";
import { setThreadCount } from "../../../server/src/numerics/runtime/thread-pool";
import { assertAllClose } from "../../support/assertions";
import { allDeterminants, hamiltonianTerms, matrixAmong, randomHamiltonian, spinTerms } from "./second-quantized";

const times = (matrix: Matrix, data: Float64Array) => multiply(matrix, { rows: data.length, columns: 1, data }).data;

const SPACES: [irreps: number[], alpha: number, beta: number, irrep: number][] = [
  [[0, 0, 0, 0, 0, 0], 3, 3, 0],
  [[0, 0, 0, 0, 0, 0], 3, 2, 0],
  [[0, 5, 7, 6, 2, 3, 5], 4, 4, 0],
  [[0, 5, 7, 6, 2, 3, 5], 3, 3, 5],
  [[0, 1, 0, 1, 2, 0, 3], 5, 3, 1],
  [[0, 1, 0, 0], 2, 0, 1],
  [[0, 1], 2, 2, 0],
];

describe("the CI operator", () => {
  for (const [irreps, alpha, beta, irrep] of SPACES) {
    it(`acts as second quantisation does: ${alpha} + ${beta} electrons in irreps ${irreps}, sector ${irrep}`, () => {
      const hamiltonian = randomHamiltonian(irreps, alpha, beta);
      const space = determinantSpace(hamiltonian, irrep);
      const determinants = allDeterminants(space);
      assert.equal(space.size, determinantCount(hamiltonian, irrep));
      assert.deepEqual(
        determinants.map((determinant) => determinantIndex(space, determinant)),
        range(0, space.size),
      );

      const spin = (alpha - beta) / 2;
      const matrix = matrixAmong(determinants, irreps.length, hamiltonianTerms(hamiltonian));
      const spinMatrix = matrixAmong(determinants, irreps.length, spinTerms(irreps.length, spin));
      using arena = new Arena();
      using operator = new CiOperator(space, hamiltonian);
      const vector = arena.copyFloat64(range(0, space.size).map(seededRandom(2)));
      const image = arena.float64(space.size);
      operator.apply(vector, image);
      assertAllClose(image, times(matrix, vector), 1e-11, "H c");
      operator.diagonal(image);
      assertAllClose(image, diagonal(matrix), 1e-11, "diagonal");
      operator.applySpinSquared(vector, image);
      assertAllClose(image, times(spinMatrix, vector), 1e-11, "S² c");

      operator.projectSpin(vector, image);
      assert.ok(dot(vector, vector) > 1e-3);
      const scaled = vector.map((element) => spin * (spin + 1) * element);
      assertAllClose(times(spinMatrix, vector), scaled, 1e-11, "projected");
      using halved = new CiOperator(space, hamiltonian, { spinSymmetric: alpha === beta });
      halved.apply(vector, image);
      assertAllClose(image, times(matrix, vector), 1e-11, "H c of a pure spin state");
    });
  }
});

describe("the CI operator on several threads", () => {
  after(() => setThreadCount(0));

  it("gives the same bits however the alpha strings are shared out", () => {
    const hamiltonian = randomHamiltonian(new Array(10).fill(0), 5, 4);
    const space = determinantSpace(hamiltonian);
    const [one, three] = [1, 3].map((threads) => {
      setThreadCount(threads);
      using arena = new Arena();
      using operator = new CiOperator(space, hamiltonian);
      const image = arena.float64(space.size);
      operator.apply(arena.copyFloat64(range(0, space.size).map(seededRandom(2))), image);
      return image.slice();
    });
    assert.deepEqual(three, one);
  });
});
