import type { Exhibit } from "../../protocol/exhibits";
import type { MeasurementSection } from "../../protocol/sections/quantum";
import { wholeCircuit } from "../../quantum/backends/backend";
import { depthOf, twoQubitCount } from "../../quantum/circuit/circuit";
import { measurementCircuit } from "../../quantum/compiler/measurement";
import { compiledView } from "../../quantum/compiler/views";
import type { ShotForecast } from "../../quantum/measurement/shot-forecast";
import { counted } from "../../support/quantities";
import { formatEnergy } from "../algorithm/energy-text";
import { angleTables } from "../algorithm/present";
import type { CompileProduct } from "../compile/product";
import type { Presentation } from "../framework/stage";
import type { MappingProduct } from "../mapping/product";
import type { Products } from "../products";
import { circuitId, groupTables, phasePlot, resourceFacts } from "./exhibits";
import type { BackendProduct } from "./product";

const finite = (shots: number): number => (shots === Infinity ? 0 : shots);

function presentResources(
  forecast: ShotForecast,
  precision: number,
  mapping: MappingProduct,
  { circuit, scale }: CompileProduct,
): Presentation {
  const scaled = (count: number): number => Math.round(count * (scale ?? 1));
  const resources = {
    qubits: mapping.qubits,
    terms: mapping.terms,
    one_norm: mapping.oneNorm,
    gates: scaled(circuit.gates.length),
    two_qubit_gates: scaled(twoQubitCount(circuit)),
    depth: scaled(depthOf(circuit)),
    shots: forecast.shots,
    estimated: scale !== undefined,
  };
  return {
    headline: `Nothing run; one energy needs about ${counted(Number(forecast.shots.toPrecision(2)), "shot")}`,
    sections: { resources },
    exhibits: () => [resourceFacts(resources, forecast, circuit.parameters, precision)],
  };
}

function measurementSection(
  { experiment, groups, phases }: BackendProduct,
  { circuit, scale = 1 }: CompileProduct,
): MeasurementSection | undefined {
  if (phases) {
    return {
      circuits: 1,
      shots: finite(phases.histogram.shots),
      max_two_qubit_gates: Math.round(scale * twoQubitCount(circuit)),
    };
  }
  if (!experiment || !groups) return undefined;
  return {
    circuits: groups.length,
    shots: experiment.groups.reduce((sum, { shots }) => sum + finite(shots), 0),
    max_two_qubit_gates: groups.reduce((most, { twoQubitGates }) => Math.max(most, twoQubitGates), 0),
  };
}

function measurementViews(
  { experiment, parameters }: BackendProduct,
  compiled: CompileProduct,
): Presentation["circuits"] {
  return experiment?.groups.map(({ paulis }, group) => {
    const entry = { id: circuitId(group), title: `Measurement ${group + 1}` };
    const angles = parameters ?? compiled.parameters ?? [];
    return {
      ...entry,
      view: () => compiledView(compiled, wholeCircuit(measurementCircuit(compiled, paulis, angles)), entry),
    };
  });
}

export function presentBackend(product: BackendProduct, earlier: Partial<Products>): Presentation {
  const { mapping, algorithm, compile } = earlier;
  if (!mapping || !algorithm || !compile)
    throw new Error("The backend follows the mapping, the algorithm and the compiler.");
  const { task } = algorithm;
  if (task.kind === "count") return presentResources(product.forecast!, task.precision, mapping, compile);

  const energy = product.energy!;
  const { electrons, spinSquared, converged } = task.kind === "optimize" ? product.optimum! : task.optimum;
  const states = task.kind === "measure" ? task.spectrum?.states.map((state) => state.energy) : undefined;
  const measurement = measurementSection(product, compile);
  const exhibits = (): Exhibit[] => [
    ...groupTables(product, compile.circuit.qubits),
    ...(task.kind === "phase" && product.phases ? [phasePlot(product.phases.histogram, task.plan)] : []),
    ...angleTables(product.parameters ?? [], earlier),
  ];
  return {
    headline: formatEnergy(energy.value, energy.error),
    sections: {
      ...(measurement && { measurement }),
      energy: { ...energy, electrons, spin_squared: spinSquared, converged, ...(states && { states }) },
    },
    exhibits,
    circuits: measurementViews(product, compile),
  };
}
