// Measures the energy once, with the methods that act on single circuits and single shots.
import { type Measurement, wholeCircuit } from "../backends/backend";
import type { Circuit, Gate } from "../circuit/circuit";
import { cancellationSample, type Fidelities, type WeightedGates } from "./cancellation";
import type { Device } from "./device";
import { fold, isRandomScale } from "./folding";
import { groupEnergy, type Observable } from "./group-energy";
import type { Confusion } from "./readout";
import { twirl } from "./twirl";
import { type Uncertain, weightedSum } from "./uncertain";

export interface GroupCircuit extends Required<Measurement> {
  readonly observable: Observable;
  readonly shots: number;
}

export interface Treatment {
  readonly confusions: readonly Confusion[];
  readonly twirled: boolean;
  readonly fidelities?: Fidelities;
  /** Of the noise. */
  readonly scale: number;
  /** How many random circuits share a group's shots, where circuits are random. */
  readonly circuits: number;
}

export interface TreatedEnergy {
  readonly energy: Uncertain;
  readonly kept: number;
  readonly mixed: number;
}

type Variant = Measurement & Omit<WeightedGates, "gates">;

/** Calls `make` once for each circuit, so that groups go on sharing their preparation. */
export function oncePerCircuit(make: (circuit: Circuit) => Circuit): (circuit: Circuit) => Circuit {
  const made = new Map<Circuit, Circuit>();
  return (circuit) => {
    if (!made.has(circuit)) made.set(circuit, make(circuit));
    return made.get(circuit)!;
  };
}

export function treatedEnergy(groups: readonly GroupCircuit[], treatment: Treatment, device: Device): TreatedEnergy {
  const { confusions, twirled, fidelities, scale } = treatment;
  const differs = twirled || isRandomScale(scale);
  const change = (gates: readonly Gate[]): readonly Gate[] => {
    const framed = twirled ? twirl(gates, device) : gates;
    return scale === 1 ? framed : fold(framed, scale, device);
  };
  const changed = (circuit: Circuit): Circuit => ({ ...circuit, gates: change(circuit.gates) });
  const changedOnce = oncePerCircuit(changed);

  function sampleOf(group: GroupCircuit): Variant[] {
    const base: Measurement = differs
      ? { preparation: changed(group.preparation), suffix: changed(group.suffix) }
      : { preparation: changedOnce(group.preparation), suffix: changedOnce(group.suffix) };
    if (!fidelities) return [{ ...base, weight: 1, slopes: [] }];
    const whole = wholeCircuit(base);
    return cancellationSample(whole.gates, fidelities, device).map(({ gates, ...rest }) =>
      gates === whole.gates ? { ...base, ...rest } : { preparation: { ...whole, gates }, ...rest },
    );
  }

  /** Each variant gets shots in proportion to its weight. */
  function requestsOf(group: GroupCircuit): (Variant & { shots: number })[][] {
    const count = differs || fidelities ? treatment.circuits : 1;
    return Array.from({ length: count }, () => {
      const sample = sampleOf(group);
      const total = count * sample.reduce((sum, { weight }) => sum + Math.abs(weight), 0);
      return sample.map((variant) => ({
        ...variant,
        shots: Math.ceil((group.shots * Math.abs(variant.weight)) / total),
      }));
    });
  }

  // Groups that share their preparation run together. Random circuits run group by group, as they are many.
  const batches = differs || fidelities ? groups.map((group) => [group]) : [groups];
  const results = batches.flatMap((batch) => {
    const requests = batch.map(requestsOf);
    const histograms = device.run(requests.flat(2));
    let next = 0;
    return batch.map(({ observable }, index) => {
      const samples = requests[index].map((sample) =>
        sample.map((variant) => ({ ...variant, histogram: histograms[next++] })),
      );
      return groupEnergy(observable, samples, confusions);
    });
  });
  return {
    energy: weightedSum(results.map(({ energy }) => [1, energy])),
    kept: results.reduce((sum, { kept }) => sum + kept / results.length, 0),
    mixed: results.reduce((sum, { mixed }) => sum + mixed, 0),
  };
}
