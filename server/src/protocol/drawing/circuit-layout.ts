// Places a circuit's gates and blocks in columns, in time linear in the gates, so that any stretch can be drawn alone.
import type { CircuitView } from "../circuit-view";
import { gateWidth } from "./gate-glyphs";
import { shorten, textWidth } from "./pen";

export const WIRE_PITCH = 36;
export const BLOCK_TEXT_SIZE = 11;
const COLUMN_GAP = 8;
const BLOCK_LINE_CHARACTERS = 12;

/** A gate, or a folded block, over the wires from `top` to `bottom`. */
export type Item = { top: number; bottom: number; width: number } & (
  { kind: "gate"; gate: number } | { kind: "block"; block: number; wires: number[]; gates: number; lines: string[] }
);

export interface Column {
  left: number;
  right: number;
  items: Item[];
  /** The open block that it belongs to. */
  block?: number;
}

/** The stretch that an open block takes. */
export interface Band {
  block: number;
  left: number;
  right: number;
}

export interface CircuitLayout {
  view: CircuitView;
  columns: Column[];
  bands: Band[];
  width: number;
  height: number;
}

export const wireY = (wire: number): number => (wire + 0.5) * WIRE_PITCH;

/** A block's label in as many lines as its box has room for, broken at an excitation's arrow first. */
function labelLines(label: string, wires: number): string[] {
  const room = Math.floor((wires * WIRE_PITCH - 10) / (BLOCK_TEXT_SIZE + 2));
  const sides = label.split(" → ");
  if (sides.length === 2 && room >= 3) return [shorten(sides[0], 24), "↓", shorten(sides[1], 24)];
  const lines: string[] = [];
  for (const word of label.split(" ")) {
    const last = lines.length - 1;
    const fits = last >= 0 && (lines.length === room || lines[last].length + word.length < BLOCK_LINE_CHARACTERS);
    if (fits) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines.map((line) => shorten(line, 24));
}

function foldedColumn(view: CircuitView, block: number, start: number, end: number): Column[] {
  const touched = new Set<number>();
  for (let gate = start; gate < end; gate++) for (const qubit of view.gates[gate].qubits) touched.add(qubit);
  const wires = [...touched].sort((a, b) => a - b);
  if (wires.length === 0) return [];
  const [top, bottom] = [wires[0], wires[wires.length - 1]];
  const lines = labelLines(view.blocks[block].label, bottom - top + 1);
  const width = Math.max(40, ...lines.map((line) => textWidth(line, BLOCK_TEXT_SIZE) + 18));
  const item: Item = { kind: "block", block, wires, gates: end - start, lines, top, bottom, width };
  return [{ left: 0, right: 0, items: [item] }];
}

/** Puts each gate in the first column in which all the wires that it covers or crosses are free. */
function packedColumns(view: CircuitView, start: number, end: number, block?: number): Column[] {
  const columns: Column[] = [];
  const firstFree = new Int32Array(view.wires.length);
  let afterMeasurements = 0;
  for (let index = start; index < end; index++) {
    const gate = view.gates[index];
    if (gate.qubits.length === 0) continue;
    const top = Math.min(...gate.qubits);
    const bottom = Math.max(...gate.qubits);
    let column = gate.condition ? afterMeasurements : 0;
    for (let wire = top; wire <= bottom; wire++) column = Math.max(column, firstFree[wire]);
    firstFree.fill(column + 1, top, bottom + 1);
    if (gate.name === "measure") afterMeasurements = Math.max(afterMeasurements, column + 1);
    const item: Item = { kind: "gate", gate: index, top, bottom, width: gateWidth(gate) };
    if (column < columns.length) columns[column].items.push(item);
    else columns.push({ left: 0, right: 0, items: [item], block });
  }
  return columns;
}

/** The runs of gates that share a block; the whole circuit if it does not fold. */
function* stretches({
  gates,
  blocks,
  foldable,
}: CircuitView): Generator<[number, number, number | undefined], void, void> {
  if (!foldable) return yield [0, gates.length, undefined];
  for (let start = 0, end = 0; start < gates.length; start = end) {
    const { origin } = gates[start];
    while (end < gates.length && gates[end].origin === origin) end++;
    yield [start, end, origin !== undefined && origin < blocks.length ? origin : undefined];
  }
}

export function layOutCircuit(view: CircuitView, isOpen: (block: number) => boolean): CircuitLayout {
  const layout: CircuitLayout = { view, columns: [], bands: [], width: 0, height: view.wires.length * WIRE_PITCH };
  let x = COLUMN_GAP;
  for (const [start, end, block] of stretches(view)) {
    const folded = block !== undefined && !isOpen(block);
    const left = x;
    for (const column of folded ? foldedColumn(view, block, start, end) : packedColumns(view, start, end, block)) {
      column.left = x;
      x += column.items.reduce((widest, { width }) => Math.max(widest, width), 0) + COLUMN_GAP;
      column.right = x;
      layout.columns.push(column);
    }
    if (block === undefined || folded) continue;
    x = Math.max(x, left + textWidth(shorten(view.blocks[block].label, 24), BLOCK_TEXT_SIZE) + 24);
    layout.bands.push({ block, left, right: x });
    x += COLUMN_GAP / 2;
  }
  layout.width = x + COLUMN_GAP;
  return layout;
}

/** The index of the first span that ends after `x`, or the count of spans if none does. */
export function firstAfter(spans: readonly { right: number }[], x: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle].right > x) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The spans that overlap the stretch from `left` to `right`. */
export function within<Span extends { left: number; right: number }>(
  spans: Span[],
  left: number,
  right: number,
): Span[] {
  return spans.slice(firstAfter(spans, left), firstAfter(spans, right) + 1).filter((span) => span.left < right);
}

export function itemOn(column: Column | undefined, wire: number): Item | undefined {
  return column?.items.find(({ top, bottom }) => top <= wire && wire <= bottom);
}
