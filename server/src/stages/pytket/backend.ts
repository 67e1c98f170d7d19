// A pytket backend behind the engine's own interface.
import type { Backend, Histogram, Job, Requests, ShotRequest } from "../../quantum/backends/backend";
import { histogramOf } from "../../quantum/backends/shots";
import { type Circuit, twoQubitCount } from "../../quantum/circuit/circuit";
import { ComputeError } from "../../support/errors";
import type { Monitor } from "../../support/monitor";
import { counted } from "../../support/quantities";
import { measureEnergy } from "../backend/measure";
import type { BackendProduct } from "../backend/product";
import type { RunContext } from "../framework/contexts";
import { backendName, LOCAL_BACKENDS, NOISE_SETTINGS, type PytketSettings } from "./backend-choice";
import { toPytket } from "./circuit-json";
import { withReplay } from "./replay";

/** For each circuit, pairs of an outcome and its count. */
type Counts = [number, number][][];

/** Saved at every change, so that nothing is paid for twice. */
interface Ledger {
  readonly answers: Histogram[][];
  found?: boolean;
  /** Of the batch that is on its way. */
  handles?: string[];
  /** How often that batch was sent, or may have been. */
  attempts: number;
  /** The most two-qubit gates that pytket added to a circuit. */
  added: number;
}

function failure(message: string): ComputeError {
  return new ComputeError({ code: "pytket-job", message });
}

class Connection {
  readonly ledger: Ledger;
  private readonly name: string;
  private readonly target: object;

  constructor(
    private readonly settings: PytketSettings,
    private readonly context: RunContext,
    private readonly seed: number,
  ) {
    this.ledger = (context.savedStep() as Ledger | undefined) ?? { answers: [], attempts: 0, added: 0 };
    this.name = backendName(settings);
    const { circuit, region } = context.product("compile");
    const noise = Object.fromEntries(NOISE_SETTINGS.map((name) => [name, settings[name]]));
    this.target = {
      ...{ name: this.name, device: settings.device, options: settings.options, level: settings.level },
      noise: Object.values(noise).some((probability) => probability > 0) ? noise : undefined,
      wires: region?.qubits ?? [...Array(circuit.qubits).keys()],
    };
  }

  async histograms(requests: readonly ShotRequest[]): Promise<Histogram[]> {
    this.save();
    const bits = requests.map(({ preparation, suffix }) => Math.max(preparation.bits, suffix?.bits ?? 0));
    const counts = (this.ledger.handles ? undefined : await this.submit(requests, bits)) ?? (await this.collect(bits));
    Object.assign(this.ledger, { handles: undefined, attempts: 0 });
    return counts.map((pairs, index) => {
      const shots = pairs.reduce((sum, [, count]) => sum + count, 0);
      if (shots === requests[index].shots) return histogramOf(new Map(pairs), shots);
      throw failure(
        `${this.name} returned ${counted(shots, "shot")} of the ${requests[index].shots} that were asked for.`,
      );
    });
  }

  save(): void {
    this.context.saveStep(() => this.ledger, true);
  }

  private confirm(requests: readonly ShotRequest[], payload: object): void {
    const shots = requests.reduce((sum, request) => sum + request.shots, 0);
    const gates = requests.reduce(
      (most, { preparation, suffix }) =>
        Math.max(most, twoQubitCount(preparation) + (suffix ? twoQubitCount(suffix) : 0)),
      0,
    );
    const size = `${counted(requests[0].preparation.qubits, "qubit")} and up to ${counted(gates, "two-qubit gate")}`;
    const where = [this.name, this.settings.device].filter(Boolean).join(" ");
    const again =
      this.ledger.attempts > 0 ? " An earlier attempt failed or was interrupted, and may have been charged." : "";
    this.context.confirm(
      `Send ${counted(requests.length, "circuit")} of ${size}, with ${counted(shots, "shot")} in all, to ${where}?${again}`,
      [payload, this.ledger.answers.length, this.ledger.attempts],
    );
  }

  private async submit(requests: readonly ShotRequest[], bits: readonly number[]): Promise<Counts | undefined> {
    const { ledger, context } = this;
    const partsOf = ({ preparation, suffix }: ShotRequest): Circuit[] =>
      suffix ? [preparation, suffix] : [preparation];
    const parts = new Map([...new Set(requests.flatMap(partsOf))].map((part, index) => [part, index]));
    const local = LOCAL_BACKENDS.includes(this.name);
    const payload = {
      target: this.target,
      parts: [...parts.keys()].map(toPytket),
      requests: requests.map((request, index) => ({
        parts: partsOf(request).map((part) => parts.get(part)),
        shots: request.shots,
        bits: bits[index],
      })),
      seed: local ? Math.imul(this.seed + 1, 0x9e3779b1) + Math.imul(ledger.answers.length, 0x85ebca6b) : undefined,
    };
    if (!local) {
      // The user is asked only about a backend that exists.
      if (!ledger.found) await context.python("pytket", "backend.find", { name: this.name });
      ledger.found = true;
      this.save();
      this.confirm(requests, payload);
    }
    ledger.attempts++;
    this.save();
    type Sent = { added: number; handles?: string[]; counts?: Counts };
    const { added, handles, counts } = await context.python<Sent>("pytket", "backend.submit", payload);
    Object.assign(ledger, { handles, added: Math.max(added, ledger.added) });
    this.save();
    for (const handle of handles ?? []) context.log(`Job ${handle}`);
    return counts;
  }

  private async collect(bits: readonly number[]): Promise<Counts> {
    const inputs = { target: this.target, handles: this.ledger.handles, bits };
    const { counts, lost } = await this.context.python<{ counts?: Counts; lost?: string }>(
      "pytket",
      "backend.collect",
      inputs,
    );
    if (counts) return counts;
    this.ledger.handles = undefined;
    this.save();
    throw failure(`A job on ${this.name} will not finish (${lost}). Run again to send it anew.`);
  }
}

/** Runs a calculation that asks its backend only for shots. */
export async function onPytket<Result>(
  settings: PytketSettings,
  context: RunContext,
  seed: number,
  calculate: (backend: Backend, monitor: Monitor) => Result,
): Promise<Result> {
  const connection = new Connection(settings, context, seed);
  const description = {
    name: settings.name,
    abilities: ["shots"],
    maxQubits: Infinity,
    maxShots: settings.max_shots ?? Infinity,
  } as const;
  const result = await withReplay<readonly ShotRequest[], Histogram[], Result>(
    (ask, monitor) => {
      const submit = ({ circuits }: Requests["shots"]): Job<Histogram[]> => ({
        status: () => "queued",
        cancel() {},
        result: () => ask(circuits),
      });
      return calculate({ ...description, submit: submit as Backend["submit"] }, monitor);
    },
    (requests) => connection.histograms(requests),
    context,
    connection.ledger.answers,
  );
  connection.save();
  if (connection.ledger.added > 0) {
    const added = counted(connection.ledger.added, "two-qubit gate");
    const message = `pytket added up to ${added} to fit a circuit to ${settings.name}, which the reported counts leave out. Give compile the device's gates and coupling.`;
    context.warn({ code: "pytket-recompiled", message });
  }
  return result;
}

export function measureOnPytket(settings: PytketSettings, context: RunContext): Promise<BackendProduct> {
  const { task, parameters = [] } = context.product("algorithm");
  if (task.kind !== "measure") throw new Error(`pytket cannot carry out the task "${task.kind}"`);
  // Only whether there is noise matters here, for how the shots are split. A remote device has some.
  const noisy = !LOCAL_BACKENDS.includes(backendName(settings)) || NOISE_SETTINGS.some((name) => settings[name] > 0);
  const spec = { kind: "sampler", seed: settings.seed, noise: { readoutError: noisy ? 0.01 : 0 } } as const;
  const device = { spec, shots: settings.shots, grouping: settings.grouping };
  return onPytket(settings, context, settings.seed, (backend, monitor) =>
    measureEnergy(parameters, task.optimum.energy, device, { ...context, ...monitor }, backend),
  );
}
