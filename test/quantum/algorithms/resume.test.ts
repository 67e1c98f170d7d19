import assert from "node:assert/strict";
import { growAnsatz } from "../../../server/src/quantum/algorithms/adapt/adapt";
import type { Checkpoint } from "../../../server/src/quantum/algorithms/checkpoint";
import { deflate } from "../../../server/src/quantum/algorithms/deflation";
import { Simulator } from "../../../server/src/quantum/algorithms/simulation/simulator";
import { runVqe } from "../../../server/src/quantum/algorithms/vqe";
import { uccsd } from "../../../server/src/quantum/ansatz/coupled-cluster";
import { hardwareEfficient } from "../../../server/src/quantum/ansatz/gate-ansatz";
import { recordingMonitor } from "../../support/monitor";
import { mapped } from "../molecules";

const problem = mapped("h3", { taper: "spin" });
const excitations = uccsd(problem.hamiltonian, { symmetries: [], order: "blocked", amplitudeOf: () => 0 });
const options = { optimizer: "lbfgs", tolerance: 1e-5, maxIterations: 400, seed: 0, starts: 2 } as const;
const monitor = recordingMonitor();

/** From an early, a middle and the last saved step, it must take just the steps that were left, to the same bits. */
function assertResumes<State>(calculate: (simulator: Simulator, checkpoint: Checkpoint<State>) => unknown) {
  const from = (saved?: State) => {
    using simulator = new Simulator(problem, undefined);
    const steps: State[] = [];
    return {
      result: calculate(simulator, { saved: structuredClone(saved), save: (state) => steps.push(state) }),
      steps,
    };
  };
  const { result, steps } = from();
  assert.ok(steps.length >= 3);
  for (const step of [0, steps.length >> 1, steps.length - 1]) {
    const resumed = from(steps[step]);
    assert.deepEqual(resumed.result, result);
    assert.equal(resumed.steps.length, steps.length - step - 1);
  }
}

describe("An interrupted calculation", () => {
  for (const optimizer of ["lbfgs", "spsa", "powell"] as const) {
    it(`resumes VQE with ${optimizer}`, () =>
      assertResumes<never>((simulator, checkpoint) =>
        runVqe(simulator, excitations, { ...options, optimizer }, monitor, checkpoint),
      ));
  }

  it("resumes VQE on a circuit of gates", () =>
    assertResumes<never>((simulator, checkpoint) =>
      runVqe(simulator, hardwareEfficient(problem, 1, 0), options, monitor, checkpoint),
    ));

  it("resumes VQD", () =>
    assertResumes<never>((simulator, checkpoint) =>
      deflate(simulator, excitations, { ...options, starts: 1, states: 2 }, monitor, checkpoint),
    ));

  it("resumes ADAPT-VQE", () => {
    const settings = { pool: "ceo", gradient: 1e-4, tolerance: 1e-6, maxOperators: 50, spinPenalty: 0 } as const;
    const twoQubitGates = (operators: readonly unknown[]) => 9 * operators.length;
    assertResumes<never>((simulator, checkpoint) =>
      growAnsatz(simulator, { ...settings, twoQubitGates }, monitor, checkpoint),
    );
  });
});
