// What a backend that runs gates is asked to do, and the refusal of what it cannot.
import type { BackendSpec } from "../../quantum/backends/backend";
import { MAX_DENSITY_MATRIX_QUBITS, MAX_STATEVECTOR_QUBITS, statevectorBytes } from "../../quantum/backends/limits";
import type { Grouping } from "../../quantum/measurement/grouping";
import { InputError } from "../../support/errors";
import { counted, formatBytes, formatCount } from "../../support/quantities";
import type { OrbitalCounts, RunContext } from "../framework/contexts";
import { memoryNeeded, smallerSpace } from "../mapping/size";

/** What every choice comes down to. */
export interface Device {
  readonly spec: BackendSpec;
  /** Infinity for exact probabilities. */
  readonly shots: number;
  readonly grouping: Grouping;
}

/** Each job prepares the state again. */
const MAX_JOBS = 10_000;

export function isNoisy({ spec }: Device): boolean {
  return Object.values(spec.noise ?? {}).some((probability) => probability > 0);
}

/** The backend holds the prepared state and a copy that is being measured. */
export function requireQubitsFit(
  kind: BackendSpec["kind"],
  shape: OrbitalCounts,
  qubits: number,
  memoryBytes: number,
): void {
  const mixed = kind === "density_matrix";
  const bytes = (count: number): number => 2 * statevectorBytes(mixed ? 2 * count : count);
  const most = mixed ? MAX_DENSITY_MATRIX_QUBITS : MAX_STATEVECTOR_QUBITS;
  const fits = (count: number): boolean => count <= most && bytes(count) <= memoryBytes;
  if (fits(qubits)) return;
  const { advice, fixes } = smallerSpace(shape, ({ orbitals }) => fits(qubits - 2 * (shape.orbitals - orbitals)));
  const limits = `the limits are ${formatBytes(memoryBytes)} and ${most} qubits`;
  const message = `Running ${qubits} qubits gate by gate on \`${kind}\` needs ${memoryNeeded(bytes(qubits))}, and ${limits}. ${advice} Tapering saves qubits too.`;
  throw new InputError({ code: "backend-too-large", message, fixes });
}

export function requireFewJobs(shots: number | undefined, maxShots: number | undefined): void {
  if (shots === undefined || maxShots === undefined || shots <= MAX_JOBS * maxShots) return;
  const least = String(Math.ceil(shots / MAX_JOBS));
  throw new InputError({
    code: "too-many-jobs",
    message: `${counted(shots, "shot")} take up to ${counted(Math.ceil(shots / maxShots), "job")} of this size, and the limit is ${formatCount(MAX_JOBS)}. Raise \`max_shots\`, or use fewer shots.`,
    at: { setting: "max_shots" },
    fixes: [{ title: `Use max_shots = ${least}`, settings: { max_shots: least } }],
  });
}

/** The qubits must fit, and the compiled circuit must be the whole one: a part of it makes another state. */
export function requireRunnable({ spec }: Device, context: RunContext): void {
  const { hamiltonian, encoding } = context.product("mapping");
  requireQubitsFit(spec.kind, hamiltonian, encoding.qubits, context.memoryBytes);
  const { circuit, scale } = context.product("compile");
  if (scale === undefined) return;
  const gates = formatCount(Number((scale * circuit.gates.length).toPrecision(2)));
  const message = `The circuit has about ${gates} gates, too many to build and run one by one. Use a shorter ansatz, or \`backend statevector\` without \`on_backend\`.`;
  throw new InputError({ code: "simulation-too-long", message });
}
