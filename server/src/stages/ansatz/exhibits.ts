import { determinantLabel } from "../../chemistry/ci/determinant-space";
import type { Exhibit } from "../../protocol/exhibits";
import { CHEMICAL_ACCURACY } from "../../protocol/units";
import type { Round } from "../../quantum/algorithms/adapt/adapt";
import type { SparseState } from "../../quantum/ansatz/ansatz";
import { splitSpins } from "../../quantum/mappings/spin-orbitals";
import type { Products } from "../products";
import type { AnsatzProduct } from "./product";

/** What a logarithmic axis shows for an exact energy. */
const LEAST_ERROR = 1e-12;

function growthPlot(points: readonly Round[], casci: number | undefined): Exhibit {
  const x = points.map(({ twoQubitGates }) => twoQubitGates);
  const y = points.map(({ energy }) => (casci === undefined ? energy : Math.max(LEAST_ERROR, energy - casci)));
  const order = [...x.keys()].sort((a, b) => x[a] - x[b]);
  const last = points.length - 1;
  return {
    kind: "plot",
    title: "ADAPT-VQE as it grows",
    note: "Gates are counted at compile level 2, with every pair of qubits coupled.",
    xLabel: "Two-qubit gates",
    yLabel: casci === undefined ? "Energy (Ha)" : "Error against CASCI (Ha)",
    logarithmic: casci !== undefined,
    series: [
      { label: "Rounds", style: "line", x: order.map((point) => x[point]), y: order.map((point) => y[point]) },
      { label: "Final", style: "points", x: [x[last]], y: [y[last]] },
    ],
    thresholds: casci === undefined ? [] : [{ label: "Chemical accuracy", y: CHEMICAL_ACCURACY }],
  };
}

function determinantTable({ determinants, coefficients }: SparseState, orbitals: number): Exhibit {
  return {
    kind: "table",
    title: "Prepared determinants",
    note: "One character for each active orbital: 2 filled, a or b one electron, 0 empty.",
    columns: [
      { heading: "Determinant", monospace: true },
      { heading: "Coefficient", decimals: 6, bars: true },
    ],
    rows: determinants.map((mask, index) => [
      determinantLabel(splitSpins(mask, orbitals), orbitals),
      coefficients[index],
    ]),
  };
}

export function ansatzExhibits(
  { ansatz, growth }: AnsatzProduct,
  { classical, mapping }: Partial<Products>,
): Exhibit[] {
  if (growth) return [growthPlot(growth.rounds, classical?.casci?.[0]?.energy)];
  if (ansatz.kind === "gates" || ansatz.start.determinants.length === 1 || !mapping) return [];
  return [determinantTable(ansatz.start, mapping.encoding.orbitals)];
}
