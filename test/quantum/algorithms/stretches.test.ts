import assert from "node:assert/strict";
import { determinantAt, determinantSpace } from "../../../server/src/chemistry/ci/determinant-space";
import { noSymmetry } from "../../../server/src/chemistry/orbital-set";
import { dot, range } from "../../../server/src/numerics/matrix";
import { seededRandom } from "../../../server/src/numerics/random";
import { Arena } from "../../../server/src/numerics/runtime/arena";
import { ExcitationState } from "../../../server/src/quantum/algorithms/simulation/excitation-state";
import { PlaneTables } from "../../../server/src/quantum/algorithms/simulation/plane-rotations";
import { stretchesOf } from "../../../server/src/quantum/algorithms/simulation/stretches";
import { type Excitation, referenceState, turnStep } from "../../../server/src/quantum/ansatz/ansatz";
import { parameterAngle } from "../../../server/src/quantum/circuit/angle";
import { joinSpins } from "../../../server/src/quantum/mappings/spin-orbitals";
import { popCount } from "../../../server/src/quantum/pauli/bits";
import { assertAllClose, assertClose } from "../../support/assertions";

const SHAPE = { orbitals: 10, alpha: 5, beta: 5, symmetry: noSymmetry(10) };
const random = seededRandom(1);

/** Singles of either spin, and doubles of opposite spins. */
const EXCITATIONS = range(0, 45).map((k): Excitation => {
  const starts = [[0], [10], [0, 10]][k % 3];
  const [from, to] = [0, 5].map((half) => starts.map((start) => start + half + Math.floor(5 * random())));
  return { kind: "fermionic", from, to };
});

/** exp(θ (T − T†)) on amplitudes by occupation mask, one operator at a time. */
function slowTurn(amplitudes: Map<number, number>, { from, to }: Excitation, angle: number) {
  for (const source of amplitudes.keys()) {
    if (from.some((p) => !(source & (1 << p))) || to.some((p) => source & (1 << p))) continue;
    let [target, sine] = [source, Math.sin(angle)];
    for (const p of [...from, ...to.toReversed()]) {
      if (popCount(target & ((1 << p) - 1)) % 2) sine = -sine;
      target ^= 1 << p;
    }
    const [a, b] = [amplitudes.get(source)!, amplitudes.get(target)!];
    amplitudes.set(source, Math.cos(angle) * a - sine * b).set(target, Math.cos(angle) * b + sine * a);
  }
}

describe("rotations that threads share by stretches", () => {
  it("give the state of one operator at a time, and its gradient", () => {
    const space = determinantSpace(SHAPE);
    using tables = new PlaneTables(space, "blocked");
    const stretches = stretchesOf(
      EXCITATIONS.map((excitation) => tables.ofExcitation(excitation)),
      SHAPE.orbitals,
    );
    assert.ok(stretches.length > 2 && stretches.every(({ tasks }) => tasks >= 4));

    const angles = Float64Array.from(EXCITATIONS, () => 2 * random() - 1);
    const steps = EXCITATIONS.map((excitation, index) => turnStep(excitation, parameterAngle(index)));
    const start = referenceState(SHAPE);
    using trial = new ExcitationState({ kind: "excitations", start, steps, initial: [...angles] }, space, tables);
    const masks = range(0, space.size).map((index) => Number(joinSpins(determinantAt(space, index), SHAPE.orbitals)));
    const slow = new Map(masks.map((mask) => [mask, Number(mask === Number(start.determinants[0]))]));
    EXCITATIONS.forEach((excitation, index) => slowTurn(slow, excitation, angles[index]));
    assertAllClose(
      trial.prepare(angles),
      masks.map((mask) => slow.get(mask)!),
      1e-12,
      "state",
    );

    using arena = new Arena();
    const costate = arena.copyFloat64(masks.map(() => random() - 0.5));
    for (const [index, slope] of trial.gradient(costate).entries()) {
      const overlap = (shift: number) => dot(costate, trial.prepare(angles.with(index, angles[index] + shift)));
      assertClose(slope, (overlap(1e-5) - overlap(-1e-5)) / 1e-5, 1e-7, `parameter ${index}`);
    }
  });
});
