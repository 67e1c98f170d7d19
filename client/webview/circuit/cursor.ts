// The place in a circuit that the pointer or the keyboard is on.
import {
  type CircuitLayout,
  firstAfter,
  type Item,
  itemOn,
  WIRE_PITCH,
} from "../../../server/src/protocol/drawing/circuit-layout";
import type { Window } from "../../../server/src/protocol/drawing/draw-circuit";

export interface Cursor {
  column: number;
  wire: number;
}

export function itemAt({ columns }: CircuitLayout, cursor: Cursor | undefined): Item | undefined {
  return cursor && itemOn(columns[cursor.column], cursor.wire);
}

export function cursorAt({ columns, view }: CircuitLayout, x: number, y: number): Cursor | undefined {
  const cursor = { column: firstAfter(columns, x), wire: Math.floor(y / WIRE_PITCH) };
  return columns[cursor.column]?.left <= x && cursor.wire >= 0 && cursor.wire < view.wires.length ? cursor : undefined;
}

/** The area of the cursor's own wire, or with `whole` that of all the item under it. */
export function areaOf(layout: CircuitLayout, cursor: Cursor, whole: boolean): Window {
  const { left, right } = layout.columns[cursor.column];
  const { top, bottom } = (whole && itemAt(layout, cursor)) || { top: cursor.wire, bottom: cursor.wire };
  return { left, right, top: top * WIRE_PITCH, bottom: (bottom + 1) * WIRE_PITCH };
}

function actsOn({ view }: CircuitLayout, item: Item | undefined, wire: number): boolean {
  return item !== undefined && (item.kind === "block" || view.gates[item.gate].qubits.includes(wire));
}

/** The nearest gate or block on the cursor's wire, from a column on in one direction. */
function seek(layout: CircuitLayout, cursor: Cursor, from: number, direction: 1 | -1): Cursor {
  const { wire } = cursor;
  for (let column = from; column >= 0 && column < layout.columns.length; column += direction) {
    if (actsOn(layout, itemOn(layout.columns[column], wire), wire)) return { column, wire };
  }
  return cursor;
}

/** Where a key takes the cursor, or nothing if the key does not move it. `page` is the width in view. */
export function moved(layout: CircuitLayout, cursor: Cursor, key: string, page: number): Cursor | undefined {
  const { columns, view } = layout;
  const { column, wire } = cursor;
  const last = columns.length - 1;
  const columnAt = (offset: number): number => Math.min(firstAfter(columns, columns[column].left + offset), last);
  const moves: Record<string, (() => Cursor) | undefined> = {
    ArrowRight: () => seek(layout, cursor, column + 1, 1),
    ArrowLeft: () => seek(layout, cursor, column - 1, -1),
    ArrowUp: () => ({ column, wire: Math.max(wire - 1, 0) }),
    ArrowDown: () => ({ column, wire: Math.min(wire + 1, view.wires.length - 1) }),
    PageDown: () => ({ column: columnAt(page), wire }),
    PageUp: () => ({ column: columnAt(-page), wire }),
    Home: () => ({ column: 0, wire }),
    End: () => ({ column: last, wire }),
  };
  return moves[key]?.();
}

/** The block that Enter or a click opens or closes. */
export function blockAt(layout: CircuitLayout, cursor: Cursor): number | undefined {
  const column = layout.columns[cursor.column];
  const [first] = column.items;
  return first.kind === "block" ? first.block : column.block;
}
