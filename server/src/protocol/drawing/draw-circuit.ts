// Draws a window of a laid-out circuit with any pen. The cost follows the window, not the circuit.
import { BLOCK_TEXT_SIZE, type CircuitLayout, type Item, WIRE_PITCH, wireY, within } from "./circuit-layout";
import { drawGate, GATE_SIZE } from "./gate-glyphs";
import { type Pen, shorten, textWidth } from "./pen";

/** The strip above the wires that names the open blocks. */
export const HEADER_HEIGHT = 22;
const WIRE_NAME_SIZE = 12;
const WIRE_NAME_CHARACTERS = 14;

export interface Window {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

function drawBlock(pen: Pen, item: Item & { kind: "block" }, x: number, window: Window): void {
  const [top, bottom] = [wireY(item.top) - GATE_SIZE / 2, wireY(item.bottom) + GATE_SIZE / 2];
  const half = item.width / 2;
  pen.box(x - half, top, item.width, bottom - top, "block");
  for (const wire of item.wires) {
    for (const side of [-half, half]) pen.circle(x + side, wireY(wire), 2, "block", true);
  }
  // The label keeps to the part of a tall box that is in view.
  const pitch = BLOCK_TEXT_SIZE + 2;
  const margin = (item.lines.length * pitch) / 2;
  const inView = (Math.max(top, window.top) + Math.min(bottom, window.bottom)) / 2;
  const middle = Math.min(Math.max(inView, top + margin), bottom - margin);
  item.lines.forEach((line, row) => pen.text(line, x, middle - margin + (row + 0.5) * pitch, BLOCK_TEXT_SIZE, "text"));
}

function wiresIn({ view }: CircuitLayout, { top, bottom }: Window): number[] {
  const first = Math.max(0, Math.floor(top / WIRE_PITCH));
  const end = Math.min(view.wires.length, Math.ceil(bottom / WIRE_PITCH));
  return Array.from({ length: Math.max(0, end - first) }, (_, offset) => first + offset);
}

export function drawWiresAndGates(pen: Pen, layout: CircuitLayout, window: Window): void {
  const { left, right } = window;
  for (const band of within(layout.bands, left, right)) {
    const start = Math.max(band.left, left);
    pen.shade(start, 0, Math.min(band.right, right) - start, layout.height);
  }
  for (const wire of wiresIn(layout, window)) {
    pen.line(left, wireY(wire), Math.min(right, layout.width), wireY(wire), "wire");
  }
  for (const column of within(layout.columns, left, right)) {
    const x = (column.left + column.right) / 2;
    for (const item of column.items) {
      if ((item.bottom + 1) * WIRE_PITCH < window.top || item.top * WIRE_PITCH > window.bottom) continue;
      if (item.kind === "gate") drawGate(pen, layout.view.gates[item.gate], x, wireY);
      else drawBlock(pen, item, x, window);
    }
  }
}

/** Names the open blocks in a strip that ends at the window's top. */
export function drawHeader(pen: Pen, layout: CircuitLayout, window: Window, prefix = ""): void {
  for (const band of within(layout.bands, window.left, window.right)) {
    const start = Math.max(band.left, window.left);
    const width = Math.min(band.right, window.right) - start;
    const room = Math.floor((width - 8) / textWidth("x", BLOCK_TEXT_SIZE));
    pen.box(start, window.top - HEADER_HEIGHT + 2, width, HEADER_HEIGHT - 4, "block");
    if (room < 2) continue;
    const label = shorten(prefix + layout.view.blocks[band.block].label, room);
    pen.text(label, start + 5, window.top - HEADER_HEIGHT / 2, BLOCK_TEXT_SIZE, "text", "start");
  }
}

/** A wire's number and what it holds; or its name alone, if that numbers it too, as `Q17` and `a[2]` do. */
export function wireLabels(name: string, wire: number): [string] | [string, string] {
  return /^[a-z_]\w*?(\d+|\[\d+\])$/i.test(name) ? [name] : [`q${wire}`, name];
}

const shortLabels = (name: string, wire: number): string[] =>
  wireLabels(name, wire).map((label) => shorten(label, WIRE_NAME_CHARACTERS));

/** The width of the strip on the left that numbers and names the wires. */
export function gutterWidth({ view }: CircuitLayout): number {
  const widths = view.wires.map((name, wire) => textWidth(shortLabels(name, wire).join(" "), WIRE_NAME_SIZE));
  return Math.ceil(widths.reduce((widest, width) => Math.max(widest, width), 0)) + 16;
}

/** Numbers and names the wires in a strip that ends at the window's left edge. */
export function drawGutter(pen: Pen, layout: CircuitLayout, window: Window): void {
  const start = window.left - gutterWidth(layout) + 8;
  for (const wire of wiresIn(layout, window)) {
    const labels = shortLabels(layout.view.wires[wire], wire);
    if (labels.length > 1) pen.text(labels[0], start, wireY(wire), WIRE_NAME_SIZE - 2, "muted", "start");
    pen.text(labels[labels.length - 1], window.left - 6, wireY(wire), WIRE_NAME_SIZE, "text", "end");
  }
}
