// A result as tables for a terminal.
import type { PointResult, RunResult } from "../protocol/result";
import type { StageName } from "../protocol/stage-names";
import { CHEMICAL_ACCURACY } from "../protocol/units";
import { paint, printable } from "./output";

interface Column {
  readonly heading: string;
  readonly cells: readonly string[];
  readonly left?: boolean;
}

type Reader = (point: PointResult) => number | undefined;

const METHODS: readonly (readonly [name: string, energy: Reader, standardError?: Reader])[] = [
  ["Hartree-Fock", ({ scf }) => (scf?.method.endsWith("ks") ? undefined : scf?.energy)],
  ["DFT", ({ scf }) => (scf?.method.endsWith("ks") ? scf.energy : undefined)],
  ["MP2", ({ classical }) => classical?.mp2],
  ["CCSD", ({ classical }) => classical?.ccsd],
  ["Listed CI", ({ classical }) => classical?.within],
  ["Selected CI", ({ classical }) => classical?.sci],
  ["CASCI", ({ classical }) => classical?.casci],
  ["CASSCF", ({ classical }) => classical?.casscf],
  ["AC0", ({ classical }) => classical?.ac0],
  ["NEVPT2", ({ classical }) => classical?.nevpt2],
  ["Fragments", ({ fragments }) => fragments?.energy, ({ fragments }) => fragments?.error],
  ["Quantum", ({ energy }) => energy?.value, ({ energy }) => energy?.error],
  ["Quantum + AC0", ({ energy }) => energy?.ac0],
  ["Quantum + NEVPT2", ({ energy }) => energy?.nevpt2],
];

/** That of the last method in the table that ran. */
export function finalEnergy(point: PointResult): number | undefined {
  return METHODS.map(([, read]) => read(point)).findLast((energy) => energy !== undefined);
}

/** Columns with nothing in them are left out. */
function table(allColumns: readonly Column[]): string {
  const columns = allColumns
    .filter(({ cells }) => cells.some(Boolean))
    .map(({ heading, cells, left }) => {
      const width = cells.reduce((widest, cell) => Math.max(widest, cell.length), heading.length);
      return [heading, ...cells].map((cell) => printable(left ? cell.padEnd(width) : cell.padStart(width)));
    });
  if (columns.length === 0) return "";
  const [head, ...rows] = columns[0].map((_, row) =>
    columns
      .map((cells) => cells[row])
      .join("  ")
      .trimEnd(),
  );
  return `${[paint(process.stdout, "bold", head), ...rows].join("\n")}\n`;
}

const hartree = (energy?: number): string => energy?.toFixed(8) ?? "";

function millihartreeAbove(energy?: number, reference?: number): string {
  if (energy === undefined || reference === undefined) return "";
  return (1000 * (energy - reference)).toFixed(3).replace(/^-(?=0\.0+$)/, "");
}

function verdict({ energy, classical }: PointResult): string {
  if (!energy || classical?.casci === undefined) return "";
  const distance = Math.abs(energy.value - classical.casci);
  const limit = `chemical accuracy (${(1000 * CHEMICAL_ACCURACY).toFixed(1)} mHa) of CASCI`;
  if (distance + energy.error <= CHEMICAL_ACCURACY) return `The quantum energy is within ${limit}.\n`;
  if (distance - energy.error > CHEMICAL_ACCURACY) return `The quantum energy is not within ${limit}.\n`;
  return `The error bar is too wide to tell whether the quantum energy is within ${limit}.\n`;
}

function pointSummary(point: PointResult, headlines: ReadonlyMap<StageName, string>): string[] {
  const { stages, classical } = point;
  const energies = METHODS.map(([name, read, readError]) => ({
    name,
    value: read(point),
    error: readError?.(point),
  })).filter((row) => row.value !== undefined);
  return [
    table([
      { heading: "Stage", left: true, cells: stages.map(({ name }) => name) },
      { heading: "Time", cells: stages.map(({ seconds, cached }) => (cached ? "cached" : `${seconds.toFixed(2)} s`)) },
      { heading: "Result", left: true, cells: stages.map(({ name }) => headlines.get(name) ?? "") },
    ]),
    table([
      { heading: "Method", left: true, cells: energies.map(({ name }) => name) },
      { heading: "Energy (Ha)", cells: energies.map(({ value }) => hartree(value)) },
      {
        heading: "± (Ha)",
        cells: energies.map(({ error }) => hartree(error || undefined)),
      },
      { heading: "Above CASCI (mHa)", cells: energies.map(({ value }) => millihartreeAbove(value, classical?.casci)) },
    ]),
    classical?.note ? `${classical.note}\n` : "",
    verdict(point),
  ];
}

function scanSummary(points: readonly PointResult[]): string {
  const column = (heading: string, cell: (point: PointResult) => string): Column => ({
    heading,
    cells: points.map(cell),
  });
  const shown = (value: unknown): string => String(typeof value === "number" ? Number(value.toPrecision(10)) : value);
  return table([
    ...Object.keys(points[0].variables).map((name) => column(name, ({ variables }) => shown(variables[name]))),
    ...METHODS.flatMap(([name, read, readError]) => [
      column(name, (point) => hartree(read(point))),
      column("±", (point) => hartree(readError?.(point) || undefined)),
    ]),
    column("Error (mHa)", ({ energy, classical }) => millihartreeAbove(energy?.value, classical?.casci)),
    column("2-qubit gates", ({ circuit }) => String(circuit?.two_qubit_gates ?? "")),
    column("Failed at", ({ failed }) => failed ?? ""),
  ]);
}

export function summary({ points }: RunResult, headlines: ReadonlyMap<StageName, string>): string {
  if (points.length === 0) return "";
  const parts = points.length === 1 ? pointSummary(points[0], headlines) : [scanSummary(points)];
  if (points.some(({ scf }) => scf?.kpoints)) parts.push("Energies are per cell.\n");
  return parts.filter(Boolean).join("\n");
}
