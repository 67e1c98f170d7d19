// The built-in backends.
import { seededRandom } from "../../numerics/random";
import { InputError } from "../../support/errors";
import { counted } from "../../support/quantities";
import { type Circuit, twoQubitCount } from "../circuit/circuit";
import type { Ability, Backend, BackendSpec, Histogram, Job, NoiseModel, Request, Requests, Results } from "./backend";
import { followHistories, stepsOf } from "./branching";
import { checkCircuit, unfit } from "./check";
import { DensityMatrix } from "./density-matrix";
import { EXACT_SHARING } from "./draws";
import { MAX_DENSITY_MATRIX_QUBITS, MAX_STATEVECTOR_QUBITS } from "./limits";
import { hasGateNoise } from "./noise";
import type { Register } from "./register";
import { measureAll } from "./shots";
import { simulate, Statevector, unitaryOf } from "./statevector";

const ABILITIES: Record<BackendSpec["kind"], readonly Ability[]> = {
  statevector: ["state", "unitary", "expectation", "shots"],
  sampler: ["shots", "expectation"],
  density_matrix: ["density_matrix", "expectation", "shots"],
};

/** The fixed cost of a gate, in amplitudes. */
const GATE_OVERHEAD = 1000;
/** Gates times amplitudes: several hours on one core. */
const MAX_NOISY_WORK = 1e13;

/** Runs when its result is first asked for. */
function localJob<Result>(work: () => Result): Job<Result> {
  let status: ReturnType<Job<Result>["status"]> = "queued";
  let outcome: () => Result;
  return {
    status: () => status,
    cancel() {
      if (status === "queued") status = "cancelled";
    },
    result() {
      if (status === "cancelled") throw new Error("The job was cancelled.");
      if (status !== "queued") return outcome();
      try {
        const result = work();
        [status, outcome] = ["done", () => result];
      } catch (error) {
        status = "failed";
        outcome = () => {
          throw error;
        };
      }
      return outcome();
    },
  };
}

/** Both ways draw from the same distribution, so the sampler takes the cheaper one. Refuses what neither can do. */
function prefersDensityMatrix(circuit: Circuit, shots: number, noise: NoiseModel, required: boolean): boolean {
  const gates = circuit.gates.length + circuit.qubits;
  const { depolarizing1q = 0, depolarizing2q = 0, amplitudeDamping = 0, phaseDamping = 0 } = noise;
  const faults =
    gates * (depolarizing1q + 2 * amplitudeDamping + phaseDamping) + twoQubitCount(circuit) * depolarizing2q;
  const histories = shots === Infinity ? shots : 1 + shots * Math.min(1, faults);
  const pure = required ? Infinity : histories * gates * (2 ** circuit.qubits + GATE_OVERHEAD);
  const fits = circuit.qubits <= MAX_DENSITY_MATRIX_QUBITS;
  const mixed = fits ? 3 * gates * (4 ** circuit.qubits + GATE_OVERHEAD) : Infinity;
  if (Math.min(pure, mixed) <= MAX_NOISY_WORK) return mixed < pure;
  const size = `${counted(circuit.gates.length, "noisy gate")} on ${circuit.qubits} qubits`;
  const work = `${Math.min(pure, mixed).toExponential(0)} steps, and the limit is ${MAX_NOISY_WORK.toExponential(0)}`;
  const message = `Simulating ${size} takes about ${work}. Use fewer shots or qubits, or a shorter ansatz.`;
  throw new InputError({ code: "simulation-too-long", message });
}

export function createBackend({ kind, seed = 0, noise = {}, maxShots = Infinity }: BackendSpec): Backend {
  const random = seededRandom(seed);
  const description = {
    name: kind,
    abilities: ABILITIES[kind],
    maxQubits: kind === "density_matrix" ? MAX_DENSITY_MATRIX_QUBITS : MAX_STATEVECTOR_QUBITS,
    maxShots,
  };
  const isMixed = (circuit: Circuit, shots: number): boolean =>
    hasGateNoise(noise) && prefersDensityMatrix(circuit, shots, noise, kind === "density_matrix");

  /** The mean of a quantity over the histories of a circuit that may measure on its way. */
  function average(circuit: Circuit, mixed: boolean, of: (register: Register) => ArrayLike<number>): Float64Array {
    using register = new (mixed ? DensityMatrix : Statevector)(circuit.qubits);
    let sum: Float64Array | undefined;
    followHistories(stepsOf(circuit, noise, mixed), { register, share: 1, bits: 0 }, EXACT_SHARING, (end) => {
      const values = of(end.register);
      sum ??= new Float64Array(values.length);
      for (let index = 0; index < values.length; index++) sum[index] += end.share * values[index];
    });
    return sum!;
  }

  // Each of these checks its request at once, and returns the work.
  const plans: { [Kind in Ability]: (request: Requests[Kind]) => () => Results[Kind] } = {
    state: (request) => () => simulate(request.circuit),
    unitary({ circuit }) {
      checkCircuit({ ...description, maxQubits: MAX_DENSITY_MATRIX_QUBITS }, circuit);
      return () => unitaryOf(circuit);
    },
    density_matrix: (request) => () => average(request.circuit, true, (end) => (end as DensityMatrix).elements.read()),
    expectation({ circuit, paulis }) {
      const mixed = isMixed(circuit, Infinity);
      return () => Array.from(average(circuit, mixed, (end) => end.expectations(paulis)));
    },
    shots({ circuits }) {
      const sharers = new Map<Circuit, number[]>();
      for (const [index, { preparation, suffix, shots }] of circuits.entries()) {
        if (shots > maxShots && shots < Infinity) throw unfit(`${kind} takes ${counted(maxShots, "shot")} in a job.`);
        if (suffix) checkCircuit(description, suffix);
        if (!sharers.has(preparation)) sharers.set(preparation, []);
        sharers.get(preparation)!.push(index);
      }
      const batches = [...sharers].map(([preparation, indices]) => {
        checkCircuit(description, preparation);
        const shots = indices.reduce((sum, index) => sum + circuits[index].shots, 0);
        return { indices, mixed: isMixed(preparation, shots) };
      });
      return () => {
        const histograms: Histogram[] = [];
        for (const { indices, mixed } of batches) {
          const requests = indices.map((index) => circuits[index]);
          measureAll(requests, { noise, mixed, random }).forEach(
            (histogram, k) => (histograms[indices[k]] = histogram),
          );
        }
        return histograms;
      };
    },
  };

  return {
    ...description,
    submit<Kind extends Ability>(request: Request<Kind>): Job<Results[Kind]> {
      if (!description.abilities.includes(request.kind)) throw unfit(`${kind} cannot give a ${request.kind}.`);
      const { circuit } = request as { circuit?: Circuit };
      if (circuit) checkCircuit(description, circuit);
      return localJob(plans[request.kind](request));
    },
  };
}
