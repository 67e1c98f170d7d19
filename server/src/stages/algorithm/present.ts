import type { Exhibit } from "../../protocol/exhibits";
import { EV_PER_HARTREE } from "../../protocol/units";
import { type PhasePlan, resolutionOf } from "../../quantum/algorithms/phase-estimation/plan";
import { describeStep } from "../../quantum/ansatz/to-circuit";
import { angleValue } from "../../quantum/circuit/angle";
import { counted } from "../../support/quantities";
import { formatEnergy } from "./energy-text";
import type { Presentation } from "../framework/stage";
import type { Products } from "../products";
import type { AlgorithmProduct, Corrected, Spectrum } from "./product";

const LISTED_ANGLES = 2000;

/** The angles of an ansatz of excitations, largest first. */
export function angleTables(parameters: readonly number[], { ansatz: product, mapping }: Partial<Products>): Exhibit[] {
  if (!mapping || product?.ansatz.kind !== "excitations" || parameters.length === 0) return [];
  const rows = product.ansatz.steps
    .flatMap((step, index) => {
      const parts =
        step.kind === "phase"
          ? [{ part: step, angle: step.angle }]
          : step.turns.map((turn) => ({ part: { ...step, turns: [turn] }, angle: turn.angle }));
      return parts.map(({ part, angle }) => ({ part, index, value: angleValue(angle, parameters) }));
    })
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value))
    .slice(0, LISTED_ANGLES)
    .map(({ part, index, value }) => [describeStep(part, mapping.orbitalNumbers).label, value, index + 1]);
  return [
    {
      kind: "table",
      title: "Angles",
      note: "Largest first. A small angle is close to the excitation's amplitude.",
      folded: true,
      columns: [
        { heading: "Excitation" },
        { heading: "Angle", unit: "rad", decimals: 6, bars: true },
        { heading: "Step", decimals: 0 },
      ],
      rows,
    },
  ];
}

function statesTable({ method, states, exact }: Spectrum): Exhibit {
  return {
    kind: "table",
    title: `${method} states`,
    columns: [
      { heading: "State", decimals: 0 },
      { heading: "Energy", unit: "Ha", decimals: 6 },
      { heading: "Excitation", unit: "eV", decimals: 3 },
      { heading: "Above CASCI", unit: "mHa", decimals: 3 },
      { heading: "⟨S²⟩", decimals: 3 },
    ],
    rows: states.map(({ energy, spinSquared }, index) => [
      index + 1,
      energy,
      (energy - states[0].energy) * EV_PER_HARTREE,
      1000 * (energy - exact[index]),
      spinSquared,
    ]),
  };
}

function correctionFacts(corrected: Corrected, energy: number): Exhibit {
  return {
    kind: "facts",
    title: "Correlation outside the active space",
    note: "From the density matrices of the optimised state, without noise.",
    facts: Object.entries(corrected).flatMap(([method, total]) => [
      { label: `${method.toUpperCase()} correction`, value: total - energy, unit: "Ha", decimals: 6 },
      { label: `VQE + ${method.toUpperCase()}`, value: total, unit: "Ha", decimals: 6 },
    ]),
  };
}

function planFacts(plan: PhasePlan): Exhibit {
  return {
    kind: "facts",
    title: "Phase estimation",
    facts: [
      { label: "Bits", value: plan.bits, decimals: 0 },
      { label: "Resolution", value: 1000 * resolutionOf(plan), unit: "mHa", decimals: 4 },
      { label: "Shortest evolution", value: plan.time, unit: "ħ/Ha", decimals: 4 },
      { label: "Trotter steps in it", value: plan.steps, decimals: 0 },
      { label: "Trotter steps in all", value: plan.steps * (2 ** plan.bits - 1), decimals: 0 },
      { label: "Bound on the Trotter error", value: 1000 * plan.trotterBound, unit: "mHa", decimals: 4 },
    ],
  };
}

export function presentAlgorithm(
  { task, parameters = [] }: AlgorithmProduct,
  earlier: Partial<Products>,
): Presentation {
  if (task.kind === "count") return { headline: "Angles left symbolic", sections: {} };
  if (task.kind === "optimize") return { headline: "VQE on the backend", sections: {} };
  if (task.kind === "phase") {
    const { bits, steps, variant } = task.plan;
    const headline = `QPE (${variant}), ${counted(bits, "bit")}, ${counted(steps, "Trotter step")} in U`;
    return { headline, sections: {}, exhibits: () => [planFacts(task.plan)] };
  }
  const { optimum, spectrum, corrected } = task;
  const effort = optimum.history.length > 1 ? ` in ${counted(optimum.history.length - 1, "iteration")}` : "";
  return {
    headline: spectrum
      ? `${spectrum.method}, ${counted(spectrum.states.length, "state")}`
      : `${parameters.length > 0 ? "VQE" : "Exact mean"} ${formatEnergy(optimum.energy)}${effort}`,
    sections: { ...(corrected && { energy: corrected }) },
    exhibits: () => [
      ...(corrected ? [correctionFacts(corrected, optimum.energy)] : []),
      ...(spectrum ? [statesTable(spectrum)] : []),
      ...angleTables(parameters, earlier),
    ],
  };
}
