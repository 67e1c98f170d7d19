import type { Exhibit } from "../../protocol/exhibits";
import type { ResourcesSection } from "../../protocol/sections/quantum";
import { energyOfOutcome, type PhasePlan } from "../../quantum/algorithms/phase-estimation/plan";
import type { Histogram } from "../../quantum/backends/backend";
import type { ShotForecast } from "../../quantum/measurement/shot-forecast";
import { formatPauli } from "../../quantum/pauli/pauli-string";
import { counted } from "../../support/quantities";
import type { BackendProduct } from "./product";

const PLOTTED_PHASES = 40;

export const circuitId = (group: number): string => `measurement-${group + 1}`;

function outcomePlot({ outcomes, frequencies, shots }: Histogram, bits: number): Exhibit {
  return {
    kind: "plot",
    title: "Most frequent outcomes",
    note: "Bit 0 is on the left.",
    xLabel: "Outcome",
    yLabel: shots === Infinity ? "Probability" : "Share of the shots",
    categories: outcomes.map((outcome) => [...outcome.toString(2).padStart(bits, "0")].reverse().join("")),
    series: [{ label: "Outcomes", style: "bars", x: [...outcomes.keys()], y: [...frequencies] }],
  };
}

export function groupTables({ experiment, groups, knownTerms = 0 }: BackendProduct, bits: number): Exhibit[] {
  if (!experiment || !groups?.length) return [];
  const known =
    knownTerms > 0 ? ` The determinants fix ${counted(knownTerms, "more term")}, added without measuring.` : "";
  return [
    {
      kind: "table",
      title: "Measurement groups",
      note: `Each row is one circuit, with its histogram.${known}`,
      columns: [
        { heading: "Group", decimals: 0 },
        { heading: "Terms", decimals: 0 },
        { heading: "Largest term", monospace: true },
        { heading: "Two-qubit gates", decimals: 0 },
        { heading: "Shots", decimals: 0, bars: true },
        { heading: "Mean", unit: "Ha", decimals: 6 },
        { heading: "Error", unit: "Ha", decimals: 6 },
      ],
      rows: groups.map(({ twoQubitGates, value, error }, group) => {
        const { paulis, shots } = experiment.groups[group];
        return [
          group + 1,
          paulis.length,
          formatPauli(paulis[0]),
          twoQubitGates,
          shots === Infinity ? null : shots,
          value,
          error,
        ];
      }),
      circuits: groups.map((_, group) => circuitId(group)),
      details: groups.map(({ histogram }) => outcomePlot(histogram, bits)),
    },
  ];
}

export function phasePlot({ outcomes, frequencies, shots }: Histogram, plan: PhasePlan): Exhibit {
  const peaks = outcomes
    .map((outcome, index) => ({ energy: energyOfOutcome(plan, outcome), frequency: frequencies[index] }))
    .sort((a, b) => b.frequency - a.frequency)
    .slice(0, PLOTTED_PHASES)
    .filter(({ frequency }) => frequency >= 1e-3)
    .sort((a, b) => a.energy - b.energy);
  const decimals = Math.min(8, Math.max(2, Math.ceil(plan.bits * Math.log10(2))));
  return {
    kind: "plot",
    title: "Outcomes of phase estimation",
    note: "The most frequent ones, by energy. Each peak is an eigenstate, and its area is that state's weight in the input.",
    xLabel: "Energy (Ha)",
    yLabel: shots === Infinity ? "Probability" : "Share of the shots",
    categories: peaks.map(({ energy }) => energy.toFixed(decimals)),
    series: [{ label: "Outcomes", style: "bars", x: [...peaks.keys()], y: peaks.map(({ frequency }) => frequency) }],
  };
}

export function resourceFacts(
  resources: ResourcesSection,
  { groups }: ShotForecast,
  parameters: number,
  precision: number,
): Exhibit {
  const count = (label: string, value: number): { label: string; value: number; decimals: number } => ({
    label,
    value,
    decimals: 0,
  });
  const about = resources.estimated ? ", about" : "";
  const notes = [
    `The shots are for one energy, from the variances in the reference determinant${groups === undefined ? ", with each term measured alone" : ""}.`,
    resources.estimated ? "Gates and depth are scaled up from evenly spread parts of the circuit." : "",
  ];
  return {
    kind: "facts",
    title: "Resources",
    note: notes.join(" ").trim(),
    facts: [
      count("Qubits", resources.qubits),
      count("Terms", resources.terms),
      { label: "One-norm", value: resources.one_norm, unit: "Ha", decimals: 3 },
      count("Parameters", parameters),
      count(`Gates${about}`, resources.gates),
      count(`Two-qubit gates${about}`, resources.two_qubit_gates),
      count(`Depth${about}`, resources.depth),
      ...(groups === undefined ? [] : [count("Measurement circuits", groups)]),
      count(`Shots for ±${Number((1000 * precision).toPrecision(2))} mHa`, resources.shots),
    ],
  };
}
