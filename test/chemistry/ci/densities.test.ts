import { densityMatrices, spinDensities, symmetrizedDensities } from "../../../server/src/chemistry/ci/densities";
import { determinantSpace } from "../../../server/src/chemistry/ci/determinant-space";
import { entanglement, rowsOfExpansion, rowsOfVector } from "../../../server/src/chemistry/ci/entanglement";
import { symmetricEigen } from "../../../server/src/numerics/eigen";
import { at, dot, norm, range, zeros } from "../../../server/src/numerics/matrix";
import { multiply } from "../../../server/src/numerics/multiply";
import { seededRandom } from "../../../server/src/numerics/random";
import { assertAllClose, assertClose } from "../../support/assertions";
import {
  allDeterminants,
  matrixAmong,
  orderedPairs,
  randomHamiltonian,
  type Term,
  twoBodyTerms,
} from "./second-quantized";

const n = 5;
const space = determinantSpace(randomHamiltonian([0, 1, 0, 1, 0], 3, 2), 1);
const determinants = allDeterminants(space);
const [bra, ket] = [1, 2].map((seed) => {
  const random = seededRandom(seed);
  const vector = Float64Array.from(determinants, () => random() - 0.4);
  return vector.map((value) => value / norm(vector));
});

const between = (left: Float64Array, terms: Term[], data: Float64Array) =>
  dot(left, multiply(matrixAmong(determinants, n, terms), { rows: data.length, columns: 1, data }).data);

/** Traces out all spin orbitals but those of the given orbitals, after moving these to the front. */
function entropyOf(orbitals: number[]) {
  const kept = orbitals.flatMap((p) => [p, p + n]);
  const amplitudes = zeros(2 ** kept.length, 2 ** (2 * n));
  for (const [index, { alpha, beta }] of determinants.entries()) {
    let [rest, local, value] = [Number(alpha) | (Number(beta) << n), 0, ket[index]];
    for (const [k, mode] of kept.entries()) {
      if (!(rest & (1 << mode))) continue;
      for (let below = rest & ((1 << mode) - 1); below; below &= below - 1) value = -value;
      [rest, local] = [rest ^ (1 << mode), local | (1 << k)];
    }
    amplitudes.data[local * amplitudes.columns + rest] = value;
  }
  const { values } = symmetricEigen(multiply(amplitudes, amplitudes, { transposeRight: true }));
  return values.reduce((sum, weight) => sum - (weight > 1e-14 ? weight * Math.log(weight) : 0), 0);
}

describe("density matrices", () => {
  it("are expectation values of creators and annihilators", () => {
    const { alpha, beta } = spinDensities(space, bra, ket);
    assertAllClose(
      alpha.data,
      orderedPairs(n).map(([p, q]) => between(bra, [[1, [p], [q]]], ket)),
      1e-12,
    );
    assertAllClose(
      beta.data,
      orderedPairs(n).map(([p, q]) => between(bra, [[1, [p + n], [q + n]]], ket)),
      1e-12,
    );
    const expected = orderedPairs(n).flatMap(([p, q]) =>
      orderedPairs(n).map(([r, s]) => between(ket, twoBodyTerms(n, 1, p, q, r, s), ket)),
    );
    assertAllClose(densityMatrices(space, ket).twoBody.data, expected, 1e-12);
  });

  it("are averaged over the symmetries of real integrals on request", () => {
    const expected = orderedPairs(n).flatMap(([p, q]) =>
      orderedPairs(n).map(([r, s]) => {
        const orders = [[p, q, r, s], [q, p, r, s], [p, q, s, r], [q, p, s, r]]; // prettier-ignore
        return between(
          bra,
          orders.flatMap(([a, b, c, d]) => twoBodyTerms(n, 0.25, a, b, c, d)),
          ket,
        );
      }),
    );
    assertAllClose(symmetrizedDensities(space, bra, ket).twoBody.data, expected, 1e-12);
  });

  it("give the entropies of a partial trace, from a vector or from a list", () => {
    for (const rows of [rowsOfVector(space, ket), rowsOfExpansion(n, { determinants, coefficients: ket })]) {
      const { entropies, mutualInformation, density } = entanglement(rows);
      assertAllClose(
        entropies,
        range(0, n).map((p) => entropyOf([p])),
        1e-12,
      );
      for (const [p, q] of orderedPairs(n).filter(([p, q]) => p < q)) {
        assertClose(at(mutualInformation, q, p), entropies[p] + entropies[q] - entropyOf([p, q]), 1e-11);
      }
      assertAllClose(density.data, densityMatrices(space, ket).oneBody.data, 1e-12);
    }
  });
});
