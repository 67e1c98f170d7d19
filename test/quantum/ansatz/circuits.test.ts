import assert from "node:assert/strict";
import fc from "fast-check";
import { determinantAt, determinantSpace } from "../../../server/src/chemistry/ci/determinant-space";
import { norm, range } from "../../../server/src/numerics/matrix";
import { seededRandom } from "../../../server/src/numerics/random";
import { irrepOf, Simulator } from "../../../server/src/quantum/algorithms/simulation/simulator";
import { type Ansatz, type ExcitationAnsatz, referenceState } from "../../../server/src/quantum/ansatz/ansatz";
import { kUpCcgsd, pairUccd, uccd, uccsd } from "../../../server/src/quantum/ansatz/coupled-cluster";
import { hardwareEfficient } from "../../../server/src/quantum/ansatz/gate-ansatz";
import { lucj } from "../../../server/src/quantum/ansatz/lucj";
import { operatorPool, parameterCount, type PoolName, stepsFor } from "../../../server/src/quantum/ansatz/pools";
import { circuitFor } from "../../../server/src/quantum/ansatz/to-circuit";
import { simulate } from "../../../server/src/quantum/backends/statevector";
import { bindParameters, twoQubitCount } from "../../../server/src/quantum/circuit/circuit";
import { decompose } from "../../../server/src/quantum/compiler/decompose";
import { encodeDeterminant } from "../../../server/src/quantum/mappings/encoding";
import { joinSpins } from "../../../server/src/quantum/mappings/spin-orbitals";
import { assertAllClose, assertClose } from "../../support/assertions";
import { assertSameState, logicalOf, randomGates } from "../../support/circuits";
import { type Mapped, mapped, MAPPINGS, MOLECULES } from "../molecules";

type Random = () => number;

const angles = (count: number, random: Random) => Float64Array.from({ length: count }, () => 6 * random() - 3);

function cluster({ encoding }: Mapped, symmetries = encoding.symmetries) {
  return { symmetries, order: encoding.order, amplitudeOf: () => 0.1 };
}

function fromPool(pool: PoolName, { hamiltonian, encoding }: Mapped, random: Random): ExcitationAnsatz {
  const all = operatorPool(pool, encoding);
  const operators = range(0, 12).map(() => all[Math.floor(random() * all.length)]);
  const initial = operators.flatMap((operator) => range(0, parameterCount(operator)));
  return { kind: "excitations", start: referenceState(hamiltonian), steps: stepsFor(operators), initial };
}

function sparse({ hamiltonian }: Mapped, random: Random, densePreparation: boolean): ExcitationAnsatz {
  const space = determinantSpace(hamiltonian);
  const share = random();
  const places = range(0, space.size).filter((index) => index === 1 || random() < share);
  const values = angles(places.length, random);
  const start = {
    determinants: places.map((index) => joinSpins(determinantAt(space, index), space.orbitals)),
    coefficients: [...values].map((value) => value / norm(values)),
  };
  return { kind: "excitations", start, densePreparation, steps: [], initial: [] };
}

const ANSATZES: Record<string, (problem: Mapped, random: Random) => ExcitationAnsatz> = {
  uccsd: (problem) => uccsd(problem.hamiltonian, cluster(problem)),
  "uccsd without symmetry": (problem) => uccsd(problem.hamiltonian, cluster(problem, problem.encoding.tapered)),
  uccd: (problem) => uccd(problem.hamiltonian, cluster(problem)),
  puccd: (problem) => pairUccd(problem.hamiltonian, cluster(problem)),
  kupccgsd: (problem) => kUpCcgsd(problem.hamiltonian, 2, 0, cluster(problem)),
  lucj: (problem) => lucj(problem.hamiltonian, 1, 0, () => 0.1),
  "adapt with fermionic operators": (problem, random) => fromPool("fermionic", problem, random),
  "adapt with qubit excitations": (problem, random) => fromPool("qubit_excitation", problem, random),
  "adapt with coupled exchanges": (problem, random) => fromPool("ceo", problem, random),
  "sparse preparation": (problem, random) => sparse(problem, random, false),
  "dense preparation": (problem, random) => sparse(problem, random, true),
};

/** The fast simulator's state, on the qubits. */
function fastState(problem: Mapped, ansatz: Ansatz, parameters: Float64Array) {
  using simulator = new Simulator(problem, irrepOf(ansatz, problem.hamiltonian));
  using trial = simulator.trialState(ansatz);
  const { space } = simulator;
  const amplitudes = new Float64Array(2 << problem.encoding.qubits);
  trial.prepare(parameters).forEach((value, index) => {
    const determinant = joinSpins(determinantAt(space, index % space.size), space.orbitals);
    const { state, sign } = encodeDeterminant(problem.encoding, determinant);
    amplitudes[2 * Number(state) + Number(index >= space.size)] += sign * value;
  });
  return amplitudes;
}

const gateState = (problem: Mapped, ansatz: Ansatz, parameters: Float64Array) =>
  simulate(bindParameters(decompose(circuitFor(ansatz, problem)), parameters));

function assertExactGradient(problem: Mapped, ansatz: Ansatz, random: Random) {
  using simulator = new Simulator(problem, irrepOf(ansatz, problem.hamiltonian));
  using trial = simulator.trialState(ansatz);
  const other = trial.prepare(angles(ansatz.initial.length, random)).slice();
  const objective = simulator.objective(trial, { spin: 0.3, leakage: 2, overlap: { weight: 1.5, states: [other] } });
  const point = angles(ansatz.initial.length, random);
  const shifted = (index: number, shift: number) => objective(point.with(index, point[index] + shift)).value;
  const differences = point.map((_, index) => (shifted(index, 1e-5) - shifted(index, -1e-5)) / 2e-5);
  assertAllClose(objective(point).gradient, differences, 1e-7, "gradient");
}

describe("Ansatz circuits", () => {
  for (const [name, build] of Object.entries(ANSATZES)) {
    it(`${name}: the gates give the fast simulator's state under every mapping`, () => {
      const mappings = MAPPINGS.filter(({ taper }) => name !== "lucj" || taper !== "all");
      mappings.forEach((options, seed) => {
        const property = fc.property(fc.constantFrom(...MOLECULES), fc.nat(), (molecule, draw) => {
          const [problem, random] = [mapped(molecule, options), seededRandom(draw)];
          const ansatz = build(problem, random);
          const parameters = angles(ansatz.initial.length, random);
          assertSameState(gateState(problem, ansatz, parameters), fastState(problem, ansatz, parameters));
        });
        fc.assert(property, { seed, numRuns: 2 });
      });
    });

    if (name.endsWith("preparation")) continue;
    it(`${name}: the backward sweep gives the gradient`, () => {
      const [problem, random] = [mapped("methylene", { order: "interleaved" }), seededRandom(1)];
      assertExactGradient(problem, build(problem, random), random);
    });
  }

  it("hardware_efficient starts at Hartree-Fock under every mapping", () => {
    for (const options of MAPPINGS) {
      const problem = mapped("methylene", options);
      const ansatz = hardwareEfficient(problem, 3, 0);
      const zeros = new Float64Array(ansatz.initial.length);
      using simulator = new Simulator(problem, undefined);
      using trial = simulator.trialState(ansatz);
      assertClose(simulator.value(trial, zeros, { leakage: 1 }), problem.scf, 1e-9);
      assertSameState(gateState(problem, ansatz, zeros), fastState(problem, ansatz, zeros));
    }
  });

  it("any circuit is simulated as the backend does it, with its gradient", () => {
    const problem = mapped("h2", { scheme: "bravyi_kitaev", order: "interleaved", taper: "spin" });
    const property = fc.property(randomGates(2, 25), (gates) => {
      const ansatz: Ansatz = {
        kind: "gates",
        circuit: logicalOf(2, [{ kind: "gates", label: "", gates }]),
        initial: [0, 0, 0],
      };
      const parameters = angles(3, seededRandom(gates.length));
      assertSameState(gateState(problem, ansatz, parameters), fastState(problem, ansatz, parameters));
      assertExactGradient(problem, ansatz, seededRandom(gates.length));
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it("prepares two determinants with one CNOT less than the qubits in which they differ", () => {
    const problem = mapped("h4");
    const start = { determinants: [0b00110011n, 0b01010101n], coefficients: [0.8, -0.6] };
    const cnots = (densePreparation: boolean) =>
      twoQubitCount(
        decompose(circuitFor({ kind: "excitations", start, densePreparation, steps: [], initial: [] }, problem)),
      );
    assert.deepEqual([cnots(false), cnots(true)], [3, 2 ** 8 - 2]);
  });

  it("labels blocks by their spin orbitals", () => {
    const problem = { ...mapped("h2"), orbitalNumbers: [5, 6] };
    const { blocks } = circuitFor(uccsd(problem.hamiltonian, cluster(problem, [])), problem);
    assert.deepEqual(
      blocks.map(({ label }) => label),
      ["HF", "5α 5β → 6α 6β", "5α → 6α", "5β → 6β"],
    );
  });
});
