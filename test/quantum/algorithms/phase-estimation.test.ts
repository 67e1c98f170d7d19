import assert from "node:assert/strict";
import { phaseEstimationCircuit } from "../../../server/src/quantum/algorithms/phase-estimation/circuit";
import { energyOfOutcome, planPhaseEstimation } from "../../../server/src/quantum/algorithms/phase-estimation/plan";
import {
  heaviestPeak,
  outcomeProbabilities,
  spectralLines,
} from "../../../server/src/quantum/algorithms/phase-estimation/spectrum";
import { referenceState } from "../../../server/src/quantum/ansatz/ansatz";
import { circuitFor } from "../../../server/src/quantum/ansatz/to-circuit";
import type { Histogram } from "../../../server/src/quantum/backends/backend";
import { sample } from "../../../server/src/quantum/backends/sample";
import { createBackend } from "../../../server/src/quantum/backends/simulators";
import { decompose } from "../../../server/src/quantum/compiler/decompose";
import { qubitHamiltonian } from "../../../server/src/quantum/mappings/qubit-hamiltonian";
import { assertAllClose, assertClose } from "../../support/assertions";
import { recordingMonitor } from "../../support/monitor";
import { type Mapped, mapped } from "../molecules";

function estimate(problem: Mapped, variant: "iterative" | "textbook", precision: number, steps?: number) {
  const preparation = circuitFor(
    { kind: "excitations", start: referenceState(problem.hamiltonian), steps: [], initial: [] },
    problem,
  );
  const plan = planPhaseEstimation(qubitHamiltonian(problem.hamiltonian, problem.encoding), variant, precision, steps);
  return { plan, preparation, lines: spectralLines(decompose(preparation), plan, recordingMonitor()) };
}

function spread({ outcomes, frequencies }: Histogram, bits: number) {
  return Array.from({ length: 2 ** bits }, (_, outcome) => frequencies[outcomes.indexOf(outcome)] ?? 0);
}

describe("Phase estimation", () => {
  for (const variant of ["iterative", "textbook"] as const) {
    it(`${variant}: the step's spectrum gives the outcomes of the whole circuit, run gate by gate`, () => {
      const { plan, preparation, lines } = estimate(mapped("h2", { scheme: "bravyi_kitaev" }), variant, 0.2, 2);
      const { circuit, scale } = phaseEstimationCircuit(preparation, plan);
      assert.equal(scale, undefined);
      const [whole] = sample(createBackend({ kind: "statevector" }), [
        { preparation: decompose(circuit), shots: Infinity },
      ]);
      assert.ok(plan.bits >= 4);
      assertAllClose(spread(outcomeProbabilities(lines, plan), plan.bits), spread(whole, plan.bits), 1e-9);
    });
  }

  it("meets the precision asked for", () => {
    for (const [name, precision] of [
      ["h2", 1e-6],
      ["h3", 1e-4],
      ["h4", 1e-3],
    ] as const) {
      const problem = mapped(name, { scheme: "parity", taper: "all" });
      const { plan, lines } = estimate(problem, "iterative", precision);
      const { outcome } = heaviestPeak(outcomeProbabilities(lines, plan));
      assertClose(energyOfOutcome(plan, outcome), problem.states[0], precision, name);
    }
  });

  it("has a Trotter error that is within its bound and falls with the square of the steps", () => {
    const problem = mapped("h2");
    const [one, two] = [1, 2].map((steps) => {
      const { plan, lines } = estimate(problem, "iterative", 1e-6, steps);
      const error = Math.abs(plan.constant + lines[0].energy - problem.states[0]);
      assert.ok(error > 1e-5 && error < plan.trotterBound);
      return error;
    });
    assertClose(one / two, 4, 0.3);
  });

  it("scales the counts of a circuit that is too long to hold", () => {
    const { plan, preparation } = estimate(mapped("h2"), "iterative", 1e-2, 2);
    const whole = phaseEstimationCircuit(preparation, { ...plan, steps: 1 });
    const part = phaseEstimationCircuit(preparation, { ...plan, steps: 50 });
    assert.equal(whole.scale, undefined);
    const gates = ({ circuit, scale = 1 }: typeof part) => scale * decompose(circuit).gates.length;
    assertClose(gates(part) / gates(whole), 50, 5);
  });
});
