// The canvas, and what the pointer, the wheel and the keys do on it.
import type { TargetedPointerEvent, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { firstAfter, WIRE_PITCH, within } from "../../../server/src/protocol/drawing/circuit-layout";
import { type Camera, type Frame, ZOOM_STEP } from "./camera";
import type { Palette } from "./canvas-pen";
import { areaOf, blockAt, type Cursor, cursorAt, itemAt, moved } from "./cursor";
import { GateCard } from "./gate-card";
import { paint } from "./paint";

const CARD_WIDTH = 260;
/** A press that moves less than this, in pixels, is a click. */
const CLICK_SLACK = 4;
/** How much of the circuit stays in view beyond the keyboard's cursor. */
const LOOK_AHEAD = 60;
const KEYS = "Arrow keys move from gate to gate, Enter opens or closes a block, plus and minus zoom.";

interface CanvasProps {
  frame: Frame;
  camera: Camera;
  palette: Palette;
  onMove: (camera: Camera) => void;
  onToggle: (block: number) => void;
}

/** Below the cursor's wire, or above it where there is more room. */
function cardPlace(frame: Frame, camera: Camera, cursor: Cursor): Record<string, string> {
  const { width, height } = frame.size;
  const area = areaOf(frame.layout, cursor, false);
  const [x, top] = frame.toPixels(camera, area.right, area.top);
  const [, bottom] = frame.toPixels(camera, area.right, area.bottom);
  const left = `${Math.max(4, Math.min(x + 2, width - CARD_WIDTH - 4))}px`;
  return bottom < height - 150 || top < height / 2
    ? { left, top: `${bottom}px` }
    : { left, bottom: `${height - top}px` };
}

export function CircuitCanvas({ frame, camera, palette, onMove, onToggle }: CanvasProps): VNode {
  const { layout } = frame;
  const canvas = useRef<HTMLCanvasElement>(null);
  const press = useRef<{ x: number; y: number; camera: Camera; dragged: boolean } | undefined>(undefined);
  const [placed, setCursor] = useState<Cursor>();
  const cursor =
    placed && placed.column < layout.columns.length && placed.wire < layout.view.wires.length ? placed : undefined;
  const item = itemAt(layout, cursor);
  const window = frame.window(camera);

  useLayoutEffect(() => {
    const request = requestAnimationFrame(() => paint(canvas.current!, frame, camera, palette, cursor));
    return () => cancelAnimationFrame(request);
  }, [frame, camera.x, camera.y, camera.zoom, palette, cursor?.column, cursor?.wire]);

  function under({ offsetX, offsetY }: MouseEvent): { cursor?: Cursor; block?: number } {
    const [x, y] = frame.toLayout(camera, offsetX, offsetY);
    if (x < window.left) return {};
    if (y < window.top) return { block: within(layout.bands, x, x)[0]?.block };
    const found = cursorAt(layout, x, y);
    const target = itemAt(layout, found);
    return target ? { cursor: found, block: target.kind === "block" ? target.block : undefined } : {};
  }

  function onPointerDown(event: TargetedPointerEvent<HTMLCanvasElement>): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    press.current = { x: event.clientX, y: event.clientY, camera, dragged: false };
  }

  function onPointerMove(event: TargetedPointerEvent<HTMLCanvasElement>): void {
    const start = press.current;
    const [dx, dy] = start ? [start.x - event.clientX, start.y - event.clientY] : [0, 0];
    if (start && Math.hypot(dx, dy) > CLICK_SLACK) start.dragged = true;
    const hit = start?.dragged ? {} : under(event);
    event.currentTarget.style.cursor = start?.dragged ? "grabbing" : hit.block === undefined ? "" : "pointer";
    setCursor(hit.cursor);
    if (start?.dragged) onMove(frame.panned(start.camera, dx, dy));
  }

  function onPointerUp(event: PointerEvent): void {
    const { block } = press.current?.dragged === false ? under(event) : {};
    press.current = undefined;
    if (block === undefined) return;
    setCursor(undefined);
    onToggle(block);
  }

  function onWheel(event: WheelEvent): void {
    event.preventDefault();
    setCursor(undefined);
    const { deltaX, deltaY, offsetX, offsetY } = event;
    if (event.ctrlKey || event.metaKey)
      return onMove(frame.zoomed(camera, Math.exp(-deltaY / 400), [offsetX, offsetY]));
    // With every wire in view there is nothing to scroll but time.
    const sideways = event.shiftKey || frame.reach(camera.zoom)[1] === 0;
    onMove(sideways ? frame.panned(camera, deltaX + deltaY, 0) : frame.panned(camera, deltaX, deltaY));
  }

  function handleKey(key: string): boolean {
    const zoom = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP, "0": 1 / camera.zoom }[key];
    const first = { column: firstAfter(layout.columns, window.left), wire: Math.ceil(window.top / WIRE_PITCH) };
    if (!cursor && first.column >= layout.columns.length) return false;
    const next = moved(layout, cursor ?? first, key, window.right - window.left);
    const block = cursor && (key === "Enter" || key === " ") ? blockAt(layout, cursor) : undefined;
    if (zoom) onMove(frame.zoomed(camera, zoom));
    else if (next) {
      const target = !cursor && key.startsWith("Arrow") ? first : next;
      setCursor(target);
      const area = areaOf(layout, target, false);
      onMove(frame.showing(camera, { ...area, left: area.left - LOOK_AHEAD, right: area.right + LOOK_AHEAD }));
    } else if (cursor && block !== undefined) {
      const opening = layout.columns.findIndex((column) => column.block === block);
      setCursor({ ...cursor, column: opening < 0 ? cursor.column : opening });
      onToggle(block);
    } else if (key === "Escape" && cursor) setCursor(undefined);
    else return false;
    return true;
  }

  const [, depth] = frame.reach(camera.zoom);
  const visibleShare = (window.bottom - window.top) / (window.bottom - window.top + depth);
  return (
    <>
      <canvas
        id="circuit"
        ref={canvas}
        tabIndex={0}
        role="application"
        aria-label={`${layout.view.title}. ${KEYS}`}
        {...{ onPointerDown, onPointerMove, onPointerUp, onWheel }}
        onPointerCancel={() => (press.current = undefined)}
        onPointerLeave={() => setCursor(undefined)}
        onBlur={() => setCursor(undefined)}
        onKeyDown={(event) => {
          if (!event.ctrlKey && !event.metaKey && !event.altKey && handleKey(event.key)) event.preventDefault();
        }}
      />
      {depth > 0 && (
        <div
          class="depth-mark"
          style={{ top: `${(100 * (1 - visibleShare) * camera.y) / depth}%`, height: `${100 * visibleShare}%` }}
        />
      )}
      <div aria-live="polite">
        {cursor && item && (
          <div class="gate-card" role="tooltip" style={cardPlace(frame, camera, cursor)}>
            <GateCard view={layout.view} item={item} />
          </div>
        )}
      </div>
    </>
  );
}
