import type { Exhibit, FactsExhibit, PlotExhibit, TableExhibit } from "../../protocol/exhibits";
import type { Estimate } from "../../quantum/measurement/experiment";
import { formatEnergy } from "../algorithm/energy-text";
import type { BackendProduct } from "../backend/product";
import type { Presentation } from "../framework/stage";
import type { MitigationProduct } from "./product";

type Raw = NonNullable<BackendProduct["energy"]>;

const noiselessLine = ({ noiseless }: Raw): PlotExhibit["thresholds"] =>
  noiseless === undefined ? [] : [{ label: "Noiseless", y: noiseless }];

function energyTable({ energy, methods, shots }: MitigationProduct, raw: Raw, rawShots: number): TableExhibit {
  const { noiseless } = raw;
  const row = (label: string, { value, error }: Estimate, count: number): TableExhibit["rows"][number] => [
    label,
    value,
    1000 * error,
    noiseless === undefined ? null : 1000 * (value - noiseless),
    count > 0 ? count : null,
  ];
  const rows = [row("Raw", raw, rawShots), row("Mitigated", energy, shots)];
  if (noiseless !== undefined) rows.push(row("Noiseless", { value: noiseless, error: 0 }, 0));
  return {
    kind: "table",
    title: "Raw, mitigated and noiseless energies",
    note: `With ${methods.join(", ")}. The standard error is statistical: it leaves out the bias that these do not remove.`,
    columns: [
      { heading: "" },
      { heading: "Energy", unit: "Ha", decimals: 6 },
      { heading: "Standard error", unit: "mHa", decimals: 3 },
      { heading: "From noiseless", unit: "mHa", decimals: 3 },
      { heading: "Shots", decimals: 0 },
    ],
    rows,
    marked: [1],
  };
}

function extrapolationPlot({ fit, points, curve }: NonNullable<MitigationProduct["zne"]>, raw: Raw): PlotExhibit {
  const seriesOf = (list: typeof points): { x: number[]; y: number[] } => ({
    x: list.map(({ scale }) => scale),
    y: list.map(({ value }) => value),
  });
  return {
    kind: "plot",
    title: "Zero-noise extrapolation",
    xLabel: "Noise scale",
    yLabel: "Energy (Ha)",
    series: [
      { label: "Measured", style: "points", ...seriesOf(points), errors: points.map(({ error }) => error) },
      { label: `Fit (${fit})`, style: "line", ...seriesOf(curve) },
      { label: "Extrapolated", style: "points", ...seriesOf(curve.slice(0, 1)), errors: [curve[0].error] },
    ],
    thresholds: noiselessLine(raw),
  };
}

function regressionPlot(
  { noisy, exact, input }: NonNullable<MitigationProduct["cdr"]>,
  energy: Estimate,
  raw: Raw,
): PlotExhibit {
  const order = [...noisy.keys()].sort((a, b) => noisy[a] - noisy[b]);
  return {
    kind: "plot",
    title: "Clifford data regression",
    note: "The nearer the training circuits lie to a line, the better the correction.",
    xLabel: "Measured energy (Ha)",
    yLabel: "Exact energy (Ha)",
    series: [
      { label: "Training circuits", style: "points", x: order.map((k) => noisy[k]), y: order.map((k) => exact[k]) },
      { label: "Corrected", style: "points", x: [input], y: [energy.value], errors: [energy.error] },
    ],
    thresholds: noiselessLine(raw),
  };
}

function findings({ circuits, readout, postselect, pec }: MitigationProduct): FactsExhibit {
  const facts: FactsExhibit["facts"] = [{ label: "Circuits run", value: circuits, decimals: 0 }];
  const percent = (label: string, share: number): void =>
    void facts.push({ label, value: 100 * share, unit: "%", decimals: 3 });
  if (readout)
    percent("Mean readout error", readout.reduce((sum, { rise, fall }) => sum + rise + fall, 0) / (2 * readout.length));
  if (postselect) {
    facts.push({ label: "Parities checked", value: postselect.symmetries, decimals: 0 });
    percent("Shots kept", postselect.kept);
  }
  if (pec) {
    percent("Depolarising of a one-qubit gate", 1 - pec.fidelities[0]);
    percent("Depolarising of a two-qubit gate", 1 - pec.fidelities[1]);
    facts.push({ label: "Overhead γ", value: pec.overhead, decimals: 3 });
  }
  return { kind: "facts", title: "What mitigation measured", facts };
}

export function presentMitigated(product: MitigationProduct, backend: BackendProduct): Presentation {
  const { energy, zne, cdr } = product;
  const raw = backend.energy!;
  const rawShots = backend.experiment!.groups.reduce((sum, { shots }) => (shots < Infinity ? sum + shots : sum), 0);
  const unmitigated = { unmitigated: raw.value, unmitigated_error: raw.error };
  return {
    headline: `Mitigated ${formatEnergy(energy.value, energy.error)}`,
    sections: {
      energy: { ...energy, ...unmitigated },
      ...(rawShots > 0 && { measurement: { shots: rawShots + product.shots } }),
    },
    exhibits: (): Exhibit[] => [
      energyTable(product, raw, rawShots),
      ...(zne ? [extrapolationPlot(zne, raw)] : []),
      ...(cdr ? [regressionPlot(cdr, energy, raw)] : []),
      findings(product),
    ],
  };
}
