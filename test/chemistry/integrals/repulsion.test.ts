import assert from "node:assert/strict";
import { scfWorkingBytes } from "../../../server/src/chemistry/integrals/memory";
import { SystemIntegrals } from "../../../server/src/chemistry/integrals/system-integrals";
import { boysFunctions } from "../../../server/src/chemistry/integrals/tables";
import { at, identity, matrixOf, range } from "../../../server/src/numerics/matrix";
import { seededRandom } from "../../../server/src/numerics/random";
import { setThreadCount } from "../../../server/src/numerics/runtime/thread-pool";
import { assertAllClose, assertClose } from "../../support/assertions";
import { MEMORY, systemOf } from "../scf/systems";

// The far atom leaves some pairs of functions without any overlap.
const ENTRY = { atoms: "O 0 0 0.1; H 0.2 0.7 -0.5; He 0 0 14", basis: "cc-pvdz", multiplicity: 2 };
const SIZE = 24;
const random = seededRandom(2);

function everyIntegral(integrals) {
  const unit = identity(SIZE);
  const all = integrals.transform(unit, unit, unit, unit);
  return (i, j, k, l) => at(all, i * SIZE + j, k * SIZE + l);
}

const sumOverPairs = (term) => range(0, SIZE * SIZE).reduce((sum, n) => sum + term(Math.floor(n / SIZE), n % SIZE), 0);

describe("two-electron integrals", () => {
  after(() => setThreadCount(0));

  it("rest on a Boys function that equals its integral", () => {
    const midpoints = range(0, 20000).map((k) => (k + 0.5) / 20000);
    for (const t of [0, 0.3, 7, 60]) {
      const quadrature = (n) =>
        midpoints.reduce((sum, u) => sum + u ** (2 * n) * Math.exp(-t * u * u), 0) / midpoints.length;
      assertAllClose(boysFunctions(6, t), range(0, 7).map(quadrature), 1e-8);
    }
  });

  it("equal the textbook formula for s functions, near and far", () => {
    const centers = [0, 0.7, 2.1, 9].map((z) => [0, 0, z]);
    const exponents = [0.3, 1.7, 25, 0.08];
    const shells = centers.map((center, atom) => ({
      atom,
      center,
      angularMomentum: 0,
      exponents: [exponents[atom]],
      coefficients: [[1]],
    }));
    const molecule = {
      name: "",
      charge: 0,
      multiplicity: 1,
      atoms: centers.map((position) => ({ atomicNumber: 1, position })),
    };
    using integrals = new SystemIntegrals(
      { molecule, basis: { name: "", cartesian: false, shells }, pointCharges: [] },
      MEMORY,
    );
    const pairs = range(0, 16).map((n) => {
      const [a, b, za, zb] = [exponents[n >> 2], exponents[n & 3], centers[n >> 2][2], centers[n & 3][2]];
      const overlap = ((4 * a * b) / (a + b) ** 2) ** 0.75 * Math.exp((-a * b * (za - zb) ** 2) / (a + b));
      return { p: a + b, z: (a * za + b * zb) / (a + b), overlap };
    });
    const expected = pairs.flatMap((bra) =>
      pairs.map((ket) => {
        const alpha = (bra.p * ket.p) / (bra.p + ket.p);
        return (
          bra.overlap * ket.overlap * 2 * Math.sqrt(alpha / Math.PI) * boysFunctions(0, alpha * (bra.z - ket.z) ** 2)[0]
        );
      }),
    );
    assertAllClose(integrals.transform(identity(4), identity(4), identity(4), identity(4)).data, expected, 1e-13);
  });

  for (const [name, description, memory, fitting] of [
    ["stored", /^in memory/, MEMORY, ""],
    ["partly stored", /^direct, with \d+ kB/, scfWorkingBytes(SIZE) + 2e5, ""],
    ["direct", /^direct, with 0 B/, 0, ""],
    ["fitted", /^fitted/, MEMORY, "def2-universal-jkfit"],
  ] as const) {
    it(`give J, K and orbital integrals as plain sums do, when ${name}`, () => {
      const system = systemOf({ ...ENTRY, fitting });
      using stored = new SystemIntegrals(system, MEMORY);
      using integrals = new SystemIntegrals(system, memory);
      assert.match(integrals.description, description);
      const integral = everyIntegral(stored);

      const densities = [0, 1].map((phase) => matrixOf(SIZE, SIZE, (i, j) => Math.sin(i * j + phase)));
      for (const [d, { coulomb, exchange }] of integrals.coulombExchange(densities).entries()) {
        const slow = (pick) =>
          matrixOf(SIZE, SIZE, (i, j) => sumOverPairs((k, l) => pick(i, j, k, l) * at(densities[d], k, l))).data;
        assertAllClose(coulomb.data, slow(integral), 1e-10, "J");
        assertAllClose(
          exchange.data,
          slow((i, j, k, l) => integral(i, k, j, l)),
          1e-10,
          "K",
        );
      }

      for (const counts of [
        [1, 2, 3, 2],
        [3, 2, 1, 2],
      ]) {
        const [a, b, c, d] = counts.map((count) => matrixOf(SIZE, count, () => random() - 0.5));
        const result = integrals.transform(a, b, c, d);
        const [p, q, r, s] = [counts[0] - 1, 0, counts[2] - 1, 1];
        const slow = sumOverPairs(
          (i, j) =>
            at(a, i, p) * at(b, j, q) * sumOverPairs((k, l) => at(c, k, r) * at(d, l, s) * integral(i, j, k, l)),
        );
        assertClose(at(result, p * counts[1] + q, r * counts[3] + s), slow, 1e-10);
      }
    });
  }

  it("give the same bits on any number of threads", () => {
    const density = matrixOf(SIZE, SIZE, (i, j) => Math.cos(i + j));
    const [alone, together] = [1, 3].map((threads) => {
      setThreadCount(threads);
      using integrals = new SystemIntegrals(systemOf(ENTRY), 0);
      return range(0, 8).map(() => integrals.coulombExchange([density]));
    });
    assert.deepEqual(together, alone);
  });
});
