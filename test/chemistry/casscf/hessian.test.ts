import { CasscfHessian } from "../../../server/src/chemistry/casscf/hessian";
import { evaluate } from "../../../server/src/chemistry/casscf/point";
import { Rotations } from "../../../server/src/chemistry/casscf/rotations";
import { solveCasci } from "../../../server/src/chemistry/ci/casci";
import { hamiltonianIntegrals } from "../../../server/src/chemistry/integrals/integral-source";
import { rotationFrom } from "../../../server/src/numerics/eigen";
import { dot, identity, range } from "../../../server/src/numerics/matrix";
import { seededRandom } from "../../../server/src/numerics/random";
import { Arena } from "../../../server/src/numerics/runtime/arena";
import { assertClose } from "../../support/assertions";
import { randomHamiltonian } from "../ci/second-quantized";

describe("the derivatives of the CASSCF energy", () => {
  for (const [core, alpha, beta, states] of [
    [2, 2, 2, 1],
    [1, 2, 1, 3],
    [0, 2, 2, 2],
  ]) {
    it(`equal finite differences: ${core} core orbitals, ${alpha} + ${beta} electrons, ${states} states`, () => {
      const whole = randomHamiltonian([0, 0, 0, 1, 0, 1, 0, 1], core + alpha, core + beta);
      const problem = {
        integrals: hamiltonianIntegrals(whole),
        core,
        active: 4,
        alpha,
        beta,
        symmetry: whole.symmetry,
      };
      const rotations = new Rotations(problem);
      const point = evaluate(problem, identity(8), (hamiltonian) => solveCasci(hamiltonian, { states }));

      using arena = new Arena();
      using hessian = new CasscfHessian(problem, point, rotations);
      const random = seededRandom(3);
      const direction = arena.copyFloat64(range(0, hessian.length).map(() => random() - 0.5));
      const image = arena.float64(hessian.length);
      hessian.constrain(direction, image);
      hessian.apply(direction, image);

      // The states move along the direction too, without being solved again.
      const energyAt = (step: number) => {
        const turned = rotationFrom(rotations.generator(direction.map((angle) => step * angle)));
        const moved = point.states.map((state, k) => {
          const vector = state.vector.map((value, i) => value + step * hessian.statesOf(direction)[k][i]);
          return { ...state, vector: vector.map((value) => value / Math.sqrt(dot(vector, vector))) };
        });
        const { hamiltonian, densities } = evaluate(problem, turned, () => moved);
        const active = identity(4);
        const repulsion = hamiltonianIntegrals(hamiltonian).transform(active, active, active, active);
        const oneBody = dot(hamiltonian.oneBody.data, densities.oneBody.data);
        return hamiltonian.coreEnergy + oneBody + 0.5 * dot(repulsion.data, densities.twoBody.data);
      };
      const step = 1e-4;
      const [before, after] = [energyAt(-step), energyAt(step)];
      assertClose(energyAt(0), point.energy, 1e-11);
      assertClose(dot(rotations.derivatives(point.generalizedFock), direction), (after - before) / (2 * step), 1e-6);
      assertClose(dot(direction, image), (after + before - 2 * point.energy) / step ** 2, 1e-4);
    });
  }
});
