// One frame of the circuit view.
import { WIRE_PITCH, within } from "../../../server/src/protocol/drawing/circuit-layout";
import {
  drawGutter,
  drawHeader,
  drawWiresAndGates,
  type Window,
} from "../../../server/src/protocol/drawing/draw-circuit";
import type { Pen } from "../../../server/src/protocol/drawing/pen";
import { clearedContext } from "../shared/canvas";
import type { Camera, Frame } from "./camera";
import { canvasPen, type Palette } from "./canvas-pen";
import { areaOf, type Cursor, itemAt } from "./cursor";

/** Where blocks are interleaved, the gates that came from the same block as the gate under the cursor. */
function siblings({ layout }: Frame, window: Window, cursor: Cursor | undefined): Window[] {
  const item = itemAt(layout, cursor);
  const { gates, foldable } = layout.view;
  const origin = item?.kind === "gate" && !foldable ? gates[item.gate].origin : undefined;
  if (origin === undefined) return [];
  return within(layout.columns, window.left, window.right).flatMap(({ left, right, items }) =>
    items
      .filter((other) => other.kind === "gate" && gates[other.gate].origin === origin)
      .map(({ top, bottom }) => ({ left, right, top: top * WIRE_PITCH, bottom: (bottom + 1) * WIRE_PITCH })),
  );
}

export function paint(
  canvas: HTMLCanvasElement,
  frame: Frame,
  camera: Camera,
  palette: Palette,
  cursor?: Cursor,
): void {
  const { layout, size, gutter, header } = frame;
  const context = clearedContext(canvas, size);
  const window = frame.window(camera);
  const rectangle = ({ left, right, top, bottom }: Window): [number, number, number, number] => [
    left - camera.x,
    top,
    right - left,
    bottom - top,
  ];
  // Half a pixel puts the wires on whole pixels.
  context.translate(0.5, 0.5);
  context.scale(camera.zoom, camera.zoom);
  context.translate(gutter, header - Math.round(camera.y));

  const pen = (): Pen => canvasPen(context, palette, camera.x, camera.zoom);

  context.fillStyle = palette.tints.block;
  for (const area of siblings(frame, window, cursor)) context.fillRect(...rectangle(area));
  drawWiresAndGates(pen(), layout, window);
  if (cursor) {
    context.strokeStyle = palette.focus;
    context.lineWidth = 2 / camera.zoom;
    const [x, y, width, height] = rectangle(areaOf(layout, cursor, true));
    context.strokeRect(x + 1, y + 1, width - 2, height - 2);
  }
  // The two strips are wiped and drawn over the gates, which is much cheaper than clipping.
  const [left, top] = [window.left - gutter - 4, window.top - header - 4];
  context.clearRect(...rectangle({ ...window, left, right: window.left }));
  drawGutter(pen(), layout, window);
  context.clearRect(...rectangle({ left, top, right: window.right, bottom: window.top }));
  drawHeader(pen(), layout, window, "▾ ");
}
