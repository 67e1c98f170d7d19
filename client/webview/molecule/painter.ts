import type { GeometryView } from "../../../server/src/protocol/geometry-view";
import type { Camera, Size } from "./camera";
import type { Mesh } from "./isosurface";

export interface Surface {
  mesh: Mesh;
  /** 0xRRGGBB. */
  color: number;
}

export interface Scene {
  geometry: GeometryView;
  surfaces: readonly Surface[];
}

/** Draws balls, sticks and surfaces on a canvas, which it adds to the element it is given. */
export interface Painter {
  paint(scene: Scene, camera: Camera, size: Size): void;
}

/** Clears a canvas and sizes it for the screen, so that it is drawn on in CSS pixels. */
export function clearedContext(canvas: HTMLCanvasElement, { width, height }: Size): CanvasRenderingContext2D {
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const context = canvas.getContext("2d")!;
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}
