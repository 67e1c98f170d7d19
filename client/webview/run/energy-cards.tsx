// The answer: the energies side by side, the quantum error against chemical accuracy, and the size of the problem.
import type { VNode } from "preact";
import type { PlannedStage } from "../../../server/src/protocol/events";
import type { Sections } from "../../../server/src/protocol/result";
import { CHEMICAL_ACCURACY, EV_PER_HARTREE } from "../../../server/src/protocol/units";
import {
  type Accuracy,
  accuracyOf,
  distanceFrom,
  energiesOf,
  type Energy,
  referenceOf,
} from "../../../server/src/protocol/energies";
import { counted, formatNumber, formatSigned } from "../../src/runs/numbers";
import { Icon } from "../shared/controls";
import { usePrinting, Value } from "./parts";

const VERDICTS = {
  within: { icon: "pass-filled", text: "Within chemical accuracy" },
  outside: { icon: "warning", text: "Outside chemical accuracy" },
  uncertain: { icon: "question", text: "The error bar reaches past chemical accuracy" },
};

const STATES_SHOWN = 4;

const millihartree = (hartree: number): string => formatNumber(1000 * hartree, 3);

interface CardProps {
  energy: Energy;
  /** What the others are held against, if there are others. */
  base: Energy | undefined;
  answer: boolean;
}

function Card({ energy, base, answer }: CardProps): VNode {
  const { label, value, error, path } = energy;
  const distance = energy === base ? undefined : distanceFrom(base, energy);
  const decimals = error === undefined || error < 1e-4 ? 3 : 2;
  return (
    <div class={answer ? "card answer" : "card"} data-energy={path}>
      <div class="card-label">{label}</div>
      <div class="card-value">
        <Value value={value} decimals={6} unit="Ha" />
      </div>
      <div class="muted card-difference" title={distance === undefined ? undefined : `Against ${base?.label}`}>
        {energy === base && "reference"}
        {distance !== undefined && <Value value={1000 * distance} text={formatSigned(1000 * distance, decimals)} />}
        {error !== undefined && (
          <>
            {" ± "}
            <Value value={1000 * error} decimals={decimals} />
          </>
        )}
        {(distance !== undefined || error !== undefined) && " mHa"}
      </div>
    </div>
  );
}

/** The band of chemical accuracy around the reference, and the quantum energy with its error bar. */
function Gauge({ difference, error }: Accuracy): VNode {
  const reach = 1.15 * Math.max(2.5 * CHEMICAL_ACCURACY, Math.abs(difference) + error);
  const span = (middle: number, half: number): Record<string, string> => ({
    left: `${50 + (50 * (middle - half)) / reach}%`,
    width: `${(100 * half) / reach}%`,
  });
  return (
    <div class="gauge" aria-hidden="true">
      <div class="gauge-band" style={span(0, CHEMICAL_ACCURACY)} />
      {error > 0 && <div class="gauge-error" style={span(difference, error)} />}
      <div class="gauge-dot" style={{ left: span(difference, 0).left }} />
    </div>
  );
}

function Verdict(accuracy: Accuracy): VNode {
  const { quantum, reference, difference, error, verdict } = accuracy;
  const printing = usePrinting();
  return (
    <div class={`verdict ${verdict}`}>
      <div>
        <div>
          {!printing && <Icon name={VERDICTS[verdict].icon} />} <strong>{VERDICTS[verdict].text}</strong>{" "}
          <span class="muted nowrap">(±{formatNumber(1000 * CHEMICAL_ACCURACY, 1)} mHa)</span>
        </div>
        <div>
          {quantum.label} − {reference.label} ={" "}
          <span class="nowrap">
            <Value value={1000 * difference} text={formatSigned(1000 * difference, 3)} />
            {error > 0 && ` ± ${millihartree(error)}`} mHa
          </span>
        </div>
      </div>
      <Gauge {...accuracy} />
    </div>
  );
}

/** `4–7, 9`. */
function ranges(indices: readonly number[]): string {
  const runs: number[][] = [];
  for (const index of indices.toSorted((a, b) => a - b)) {
    if (runs.at(-1)?.[1] === index - 1) runs.at(-1)![1] = index;
    else runs.push([index, index]);
  }
  return runs.map(([first, last]) => (first === last ? first : `${first}–${last}`)).join(", ");
}

/** The first few excitation energies. The stage's own table has them all. */
function stateLines({ classical, energy }: Sections): [string, string][] {
  const lists = { "Excited states": classical?.states?.map((state) => state.energy), "Quantum states": energy?.states };
  return Object.entries(lists).flatMap(([label, energies = []]): [string, string][] => {
    const [lowest, ...others] = energies;
    const gaps = others.slice(0, STATES_SHOWN).map((other) => formatNumber(EV_PER_HARTREE * (other - lowest), 3));
    const more = others.length > STATES_SHOWN ? ", …" : "";
    return gaps.length > 0 ? [[label, `${gaps.join(", ")}${more} eV above the lowest`]] : [];
  });
}

function sizeLines({
  active_space: space,
  mapping,
  circuit,
  measurement,
  resources,
  energy,
}: Sections): [string, string][] {
  const lines: [string, string][] = [];
  if (space) {
    const which = space.indices?.length ? ` (${ranges(space.indices)})` : "";
    lines.push([
      "Active space",
      `${counted(space.electrons, "electron")} in ${counted(space.orbitals, "orbital")}${which}`,
    ]);
  }
  if (mapping)
    lines.push(["Hamiltonian", `${counted(mapping.qubits, "qubit")}, ${counted(mapping.terms, "Pauli term")}`]);
  if (circuit) {
    const gates = `${circuit.estimated ? "about " : ""}${counted(circuit.two_qubit_gates, "two-qubit gate")}`;
    const parameters = circuit.parameters > 0 ? `, ${counted(circuit.parameters, "parameter")}` : "";
    lines.push(["Circuit", `${gates}, depth ${formatNumber(circuit.depth)}${parameters}`]);
  }
  if (measurement) {
    const shots = measurement.shots > 0 ? counted(measurement.shots, "shot") : "exact probabilities";
    const inAll = measurement.shots > 0 && energy?.unmitigated !== undefined ? " with those of the mitigation" : "";
    lines.push(["Measurement", `${counted(measurement.circuits, "circuit")}, ${shots}${inAll}`]);
  }
  if (resources)
    lines.push(["Measurement", `would take about ${counted(Number(resources.shots.toPrecision(2)), "shot")}`]);
  return lines;
}

export function ProblemSize({ sections }: { sections: Sections }): VNode {
  return (
    <dl class="size">
      {[...stateLines(sections), ...sizeLines(sections)].map(([label, text]) => (
        <>
          <dt>{label}</dt>
          <dd>{text}</dd>
        </>
      ))}
    </dl>
  );
}

export function EnergyCards({ sections, stages }: { sections: Sections; stages: PlannedStage[] }): VNode {
  const energies = energiesOf(sections, stages);
  const accuracy = accuracyOf(energies);
  const comparable = energies.filter(({ isDft }) => !isDft);
  const base = comparable.length > 1 ? (referenceOf(energies) ?? comparable[0]) : undefined;
  return (
    <>
      <div class="cards">
        {energies.map((energy) => (
          <Card key={energy.path} {...{ energy, base }} answer={energy === energies.at(-1)} />
        ))}
      </div>
      {sections.scf?.kpoints && <p class="note">Energies are for one cell.</p>}
      {accuracy && <Verdict {...accuracy} />}
    </>
  );
}
