import assert from "node:assert/strict";
import { identity } from "../../server/src/numerics/matrix";
import { powell, startPowell } from "../../server/src/numerics/optimizers/powell";
import {
  type Curvature,
  quasiNewton,
  type QuasiNewtonState,
  startQuasiNewton,
} from "../../server/src/numerics/optimizers/quasi-newton";
import { spsa, startSpsa } from "../../server/src/numerics/optimizers/spsa";
import { gaussian, seededRandom } from "../../server/src/numerics/random";
import { assertAllClose } from "../support/assertions";

function rosenbrock([x, y]: Float64Array) {
  const valley = y - x * x;
  return {
    value: (1 - x) ** 2 + 100 * valley ** 2,
    gradient: Float64Array.of(-2 * (1 - x) - 400 * x * valley, 200 * valley),
  };
}

const BOTTOM = [0.3, -0.2, 0.1, 0.4];

/** Periodic, with coupled coordinates, and 0 at BOTTOM. */
function bowl(error: number) {
  const random = seededRandom(1);
  return (position: Float64Array) => {
    const offsets = position.map((value, i) => value - BOTTOM[i]);
    const value = offsets.reduce(
      (sum, offset, i) => sum + (1 + i / 2) * (1 - Math.cos(offset + (offsets[i + 1] ?? 0) / 2)),
      0,
    );
    return { value: value + error * gaussian(random), error };
  };
}

const LIMITS = { tolerance: 1e-6, maxIterations: 5000, seed: 0 };

describe("Optimisers", () => {
  const curvatures: Curvature[] = [
    { kind: "dense", inverse: identity(2) },
    { kind: "limited", inverseDiagonal: Float64Array.of(1, 1), pairs: [] },
  ];
  for (const curvature of curvatures) {
    const start = () => startQuasiNewton(rosenbrock, Float64Array.of(-1.2, 1), curvature);

    it(`${curvature.kind} BFGS follows Rosenbrock's valley, and resumes to the same bits`, () => {
      const saved: QuasiNewtonState[] = [];
      const end = quasiNewton(rosenbrock, start(), LIMITS, (state) => saved.push(structuredClone(state)));
      assert.ok(end.converged && end.history.length < 80);
      assertAllClose(end.position, [1, 1], 1e-5);
      assert.deepEqual(quasiNewton(rosenbrock, saved[7], LIMITS), end);
    });

    it(`${curvature.kind} BFGS says when it ran out of iterations`, () => {
      const end = quasiNewton(rosenbrock, start(), { ...LIMITS, maxIterations: 3 });
      assert.deepEqual([end.converged, end.history.length], [false, 4]);
    });
  }

  for (const [error, margin] of [
    [0, 5e-3],
    [1e-4, 0.08],
  ]) {
    it(`SPSA and Powell's method find the bottom with noise of ${error}`, () => {
      const [objective, origin] = [bowl(error), new Float64Array(4)];
      for (const end of [
        spsa(objective, startSpsa(objective, origin, 0), LIMITS),
        powell(objective, startPowell(objective, origin), LIMITS),
      ]) {
        assert.ok(end.converged);
        assertAllClose(end.position, BOTTOM, margin);
      }
    });
  }
});
