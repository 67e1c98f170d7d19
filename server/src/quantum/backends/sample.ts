import type { Backend, Histogram, ShotRequest } from "./backend";
import { addToTally, histogramOf } from "./shots";

function merge(a: Histogram, b: Histogram): Histogram {
  const tally = new Map<number, number>();
  for (const { outcomes, frequencies, shots } of [a, b]) {
    outcomes.forEach((outcome, index) => addToTally(tally, outcome, Math.round(frequencies[index] * shots)));
  }
  return histogramOf(tally, a.shots + b.shots);
}

/** One histogram for each request. What exceeds the backend's shot limit goes into further jobs. */
export function sample(backend: Backend, requests: readonly ShotRequest[]): Histogram[] {
  const histograms = requests.map((): Histogram => ({ outcomes: [], frequencies: [], shots: 0 }));
  for (;;) {
    const open = [...requests.keys()].filter((index) => histograms[index].shots < requests[index].shots);
    if (open.length === 0) return histograms;
    const circuits = open.map((index) => {
      const left = requests[index].shots - histograms[index].shots;
      return { ...requests[index], shots: left === Infinity ? left : Math.min(left, backend.maxShots) };
    });
    for (const [place, histogram] of backend.submit({ kind: "shots", circuits }).result().entries()) {
      const earlier = histograms[open[place]];
      histograms[open[place]] = earlier.shots > 0 ? merge(earlier, histogram) : histogram;
    }
  }
}
