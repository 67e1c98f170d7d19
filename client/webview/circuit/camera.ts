// Which part of a circuit is in view. The wire names and the block names keep to the edges and scale with it.
import type { CircuitLayout } from "../../../server/src/protocol/drawing/circuit-layout";
import { gutterWidth, HEADER_HEIGHT, type Window } from "../../../server/src/protocol/drawing/draw-circuit";
import type { Size } from "../shared/canvas";

export const ZOOM_STEP = 1.25;
const MIN_ZOOM = 0.2;
const MAX_ZOOM = 3;
const BOTTOM_MARGIN = 12;

/** The layout's point at the top left corner of the gates, and pixels for each unit of the layout. */
export interface Camera {
  x: number;
  y: number;
  zoom: number;
}

export const HOME: Camera = { x: 0, y: 0, zoom: 1 };

/** A layout on a canvas of a given size in pixels. */
export class Frame {
  readonly gutter: number;
  readonly header: number;

  constructor(
    readonly layout: CircuitLayout,
    readonly size: Size,
  ) {
    this.gutter = gutterWidth(layout);
    this.header = layout.bands.length > 0 ? HEADER_HEIGHT + 2 : 8;
  }

  window({ x, y, zoom }: Camera): Window {
    const { width, height } = this.size;
    return { left: x, top: y, right: x + width / zoom - this.gutter, bottom: y + height / zoom - this.header };
  }

  toLayout({ x, y, zoom }: Camera, pixelX: number, pixelY: number): [number, number] {
    return [x + pixelX / zoom - this.gutter, y + pixelY / zoom - this.header];
  }

  toPixels({ x, y, zoom }: Camera, layoutX: number, layoutY: number): [number, number] {
    return [(layoutX - x + this.gutter) * zoom, (layoutY - y + this.header) * zoom];
  }

  /** The furthest that the camera can go right and down at its zoom. */
  reach(zoom: number): [number, number] {
    const { right, bottom } = this.window({ x: 0, y: 0, zoom });
    return [Math.max(0, this.layout.width - right), Math.max(0, this.layout.height + BOTTOM_MARGIN - bottom)];
  }

  clamp({ x, y, zoom }: Camera): Camera {
    const [maxX, maxY] = this.reach(zoom);
    return { x: Math.max(0, Math.min(x, maxX)), y: Math.max(0, Math.min(y, maxY)), zoom };
  }

  panned({ x, y, zoom }: Camera, pixelsX: number, pixelsY: number): Camera {
    return this.clamp({ x: x + pixelsX / zoom, y: y + pixelsY / zoom, zoom });
  }

  /** Keeps the point under a pixel where it is; by default the top left gate. */
  zoomed(camera: Camera, factor: number, about?: [number, number]): Camera {
    const next = { ...camera, zoom: Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, camera.zoom * factor)) };
    if (!about) return this.clamp(next);
    const [before, after] = [this.toLayout(camera, ...about), this.toLayout(next, ...about)];
    return this.clamp({ ...next, x: camera.x + before[0] - after[0], y: camera.y + before[1] - after[1] });
  }

  /** All of the circuit if it can still be read then, or else all of its wires. */
  fitted(camera: Camera): Camera {
    const tall = this.size.height / (this.layout.height + this.header + BOTTOM_MARGIN);
    const wide = this.size.width / (this.layout.width + this.gutter);
    const zoom = Math.min(tall, wide >= MIN_ZOOM ? wide : 1, 1.5);
    return this.zoomed(camera, zoom / camera.zoom);
  }

  /** Moves no further than it must to bring an area into view. */
  showing(camera: Camera, area: Window): Camera {
    const { left, right, top, bottom } = this.window(camera);
    const x = Math.min(area.left, left + Math.max(0, area.right - right));
    const y = Math.min(area.top, top + Math.max(0, area.bottom - bottom));
    return this.clamp({ x, y, zoom: camera.zoom });
  }
}
