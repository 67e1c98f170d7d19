// All of a circuit in one strip, which is also its scroll bar.
import type { TargetedPointerEvent, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { CircuitLayout } from "../../../server/src/protocol/drawing/circuit-layout";
import { gateInk } from "../../../server/src/protocol/drawing/gate-glyphs";
import { clearedContext } from "../shared/canvas";
import type { Camera, Frame } from "./camera";
import type { Palette } from "./canvas-pen";

const HEIGHT = 36;
const COLUMNS_PER_PIXEL = 3;

/** Of a long circuit it draws a few columns for each pixel, faintly, which shows where the gates are dense. */
function paintMinimap(canvas: HTMLCanvasElement, layout: CircuitLayout, width: number, palette: Palette): void {
  const context = clearedContext(canvas, { width, height: HEIGHT });
  const { columns, view } = layout;
  const [scale, pitch] = [width / layout.width, (HEIGHT - 4) / view.wires.length];
  const stride = Math.max(1, columns.length / (COLUMNS_PER_PIXEL * width));
  context.globalAlpha = columns.length > width ? 0.35 : 0.75;
  for (let index = 0; index < columns.length; index += stride) {
    const { left, right, items } = columns[Math.floor(index)];
    for (const item of items) {
      context.fillStyle = palette.strokes[item.kind === "block" ? "block" : gateInk(view.gates[item.gate])];
      const height = (item.bottom - item.top + 0.8) * pitch;
      context.fillRect(left * scale, 2 + item.top * pitch, Math.max(0.7 * (right - left) * scale, 1), height);
    }
  }
}

interface MinimapProps {
  frame: Frame;
  camera: Camera;
  palette: Palette;
  onMove: (camera: Camera) => void;
}

export function Minimap({ frame, camera, palette, onMove }: MinimapProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { layout } = frame;
  const { width } = frame.size;
  useLayoutEffect(() => paintMinimap(canvas.current!, layout, width, palette), [layout, width, palette]);

  const { left, right } = frame.window(camera);
  const [reach] = frame.reach(camera.zoom);
  const thumb = Math.min(width, Math.max(12, ((right - left) / layout.width) * width));
  const share = reach > 0 ? camera.x / reach : 0;
  const drag = (event: TargetedPointerEvent<HTMLDivElement>): void => {
    if (event.type === "pointerdown") event.currentTarget.setPointerCapture(event.pointerId);
    if (!event.currentTarget.hasPointerCapture(event.pointerId) || reach === 0) return;
    const x = event.clientX - event.currentTarget.getBoundingClientRect().left;
    onMove(frame.clamp({ ...camera, x: ((x - thumb / 2) / (width - thumb)) * reach }));
  };
  return (
    <div
      class="minimap"
      role="scrollbar"
      aria-label="Minimap"
      aria-controls="circuit"
      aria-orientation="horizontal"
      aria-valuenow={Math.round(100 * share)}
      onPointerDown={drag}
      onPointerMove={drag}
    >
      <canvas ref={canvas} />
      {reach > 0 && <div class="thumb" style={{ left: `${share * (width - thumb)}px`, width: `${thumb}px` }} />}
    </div>
  );
}
