import assert from "node:assert/strict";
import fc from "fast-check";
import { range } from "../../../server/src/numerics/matrix";
import { observe } from "../../../server/src/quantum/algorithms/observables";
import { Simulator } from "../../../server/src/quantum/algorithms/simulation/simulator";
import { type ExcitationAnsatz, referenceState } from "../../../server/src/quantum/ansatz/ansatz";
import { uccsd } from "../../../server/src/quantum/ansatz/coupled-cluster";
import { circuitFor } from "../../../server/src/quantum/ansatz/to-circuit";
import { createBackend } from "../../../server/src/quantum/backends/simulators";
import { compile } from "../../../server/src/quantum/compiler/compile";
import { qubitHamiltonian } from "../../../server/src/quantum/mappings/qubit-hamiltonian";
import { noiselessMoments, measure, planMeasurement } from "../../../server/src/quantum/measurement/estimator";
import { fixedMeans } from "../../../server/src/quantum/measurement/fixed-terms";
import { type Grouping, sortedInsertion } from "../../../server/src/quantum/measurement/grouping";
import { forecastShots } from "../../../server/src/quantum/measurement/shot-forecast";
import { splitShots } from "../../../server/src/quantum/measurement/shots";
import { commute, letterAt } from "../../../server/src/quantum/pauli/pauli-string";
import { pauliAt, termsOf } from "../../../server/src/quantum/pauli/pauli-sum";
import { assertClose } from "../../support/assertions";
import { type Mapped, mapped } from "../molecules";

const GROUPINGS = ["commuting", "qubitwise"] as const;

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

function experiment(
  problem: Mapped,
  ansatz: ExcitationAnsatz,
  grouping: Grouping,
  { sparse = false, fitted = true } = {},
) {
  using simulator = new Simulator(problem, undefined);
  const terms = termsOf(qubitHamiltonian(problem.hamiltonian, problem.encoding));
  const compiled = compile(circuitFor(ansatz, problem));
  const plan = planMeasurement(terms, compiled, {
    grouping,
    knownMean: sparse ? fixedMeans(ansatz.start, problem.encoding) : undefined,
    parameters: fitted ? ansatz.initial : undefined,
  });
  return {
    plan,
    exact: observe(simulator, ansatz, Float64Array.from(ansatz.initial)).energy,
    ...noiselessMoments(plan, ansatz.initial),
  };
}

describe("Measurement", () => {
  it("puts each term but the identity in one group whose terms can be measured together", () => {
    const { hamiltonian, encoding } = mapped("h4", { scheme: "ternary_tree" });
    const terms = qubitHamiltonian(hamiltonian, encoding);
    for (const grouping of GROUPINGS) {
      const groups = sortedInsertion(terms, grouping);
      assert.deepEqual(
        groups.flat().sort((a, b) => a - b),
        range(1, terms.coefficients.length),
      );
      for (const strings of groups.map((group) => group.map((term) => pauliAt(terms, term)))) {
        assert.ok(strings.every((a) => strings.every((b) => commute(a, b))));
        const letters = (qubit: number) => new Set(["I", ...strings.map((string) => letterAt(string, qubit))]);
        if (grouping === "qubitwise") assert.ok(range(0, terms.qubits).every((qubit) => letters(qubit).size <= 2));
      }
    }
  });

  it("splits exactly the shots given, in proportion to the deviations", () => {
    assert.deepEqual(splitShots([3, 1, 0, 4], 8020), [3000, 1000, 20, 4000]);
    const deviations = fc.array(fc.oneof(fc.constant(0), fc.double({ min: 1e-9, max: 9, noNaN: true })), {
      minLength: 1,
    });
    const property = fc.property(deviations, fc.nat(2000), (each, spare) => {
      const shots = splitShots(each, 2 * each.length + spare);
      assert.equal(sum(shots), 2 * each.length + spare);
      assert.ok(shots.every((count) => Number.isInteger(count) && count >= 2));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  for (const grouping of GROUPINGS) {
    it(`${grouping}: about 68% of 200 seeds fall within one error bar`, () => {
      const problem = mapped("h3", { scheme: "parity", taper: "spin" });
      const ansatz = uccsd(problem.hamiltonian, {
        symmetries: [],
        order: "blocked",
        amplitudeOf: ({ to }) => 0.1 * Math.sin(to[0]),
      });
      const { plan, exact, mean, variances } = experiment(problem, ansatz, grouping);
      assertClose(mean, exact, 1e-10);
      const shots = splitShots(variances.map(Math.sqrt), 20_000);
      const scores = range(0, 200).map((seed) => {
        const { value, error } = measure(plan, shots, ansatz.initial, createBackend({ kind: "sampler", seed }));
        return (value - exact) / error;
      });
      // Each margin is 2.5 standard deviations of its figure.
      assertClose(scores.filter((score) => Math.abs(score) <= 1).length / 200, 0.683, 0.082, "share within one bar");
      assertClose(sum(scores) / 200, 0, 0.18, "bias");
      assertClose(Math.sqrt(sum(scores.map((score) => score ** 2)) / 200), 1, 0.125, "spread");
    });
  }

  it("fits the groups to the state, which lowers the error and keeps the energy", () => {
    const problem = mapped("lithium_hydride", { scheme: "bravyi_kitaev" });
    const { symmetries } = problem.encoding;
    const ansatz = uccsd(problem.hamiltonian, { symmetries, order: "blocked", amplitudeOf: () => 0.03 });
    for (const grouping of GROUPINGS) {
      const [sorted, fitted] = [false, true].map((fitted) => experiment(problem, ansatz, grouping, { fitted }));
      assertClose(fitted.mean, fitted.exact, 1e-10);
      assert.ok(fitted.plan.groups.length <= sorted.plan.groups.length);
      assert.ok(sum(fitted.variances.map(Math.sqrt)) < 0.9 * sum(sorted.variances.map(Math.sqrt)), grouping);
    }
  });

  it("leaves out the terms that a sparse state fixes, and keeps the energy", () => {
    const start = { determinants: [0b00110011n, 0b01010101n], coefficients: [0.8, -0.6] };
    const problem = mapped("h4", { scheme: "bravyi_kitaev", order: "interleaved" });
    const { plan, exact, mean } = experiment(
      problem,
      { kind: "excitations", start, steps: [], initial: [] },
      "commuting",
      { sparse: true },
    );
    assertClose(mean, exact, 1e-10);
    assert.ok(plan.knownTerms > 150 && plan.groups.length <= 2);
  });

  it("forecasts the shots that the reference determinant needs in simulation", () => {
    const problem = mapped("h4", { scheme: "parity" });
    const reference: ExcitationAnsatz = {
      kind: "excitations",
      start: referenceState(problem.hamiltonian),
      steps: [],
      initial: [],
    };
    for (const grouping of GROUPINGS) {
      const { plan, variances } = experiment(problem, reference, grouping, { fitted: false });
      const forecast = forecastShots(
        qubitHamiltonian(problem.hamiltonian, problem.encoding),
        problem.encoding,
        grouping,
        1e-3,
      );
      assertClose(forecast.shots, (sum(variances.map(Math.sqrt)) / 1e-3) ** 2, 2);
      assert.equal(forecast.groups, plan.groups.length);
    }
  });
});
