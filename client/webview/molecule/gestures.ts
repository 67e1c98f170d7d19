// How the pointer and the keys move the camera.
import type { Size } from "../shared/canvas";
import { type Camera, panned, pixelsPerAngstrom, turned, zoomed } from "./camera";

const RADIANS_PER_PIXEL = 0.01;
const PIXELS_PER_KEY = 15;
const ZOOM_PER_KEY = 1.15;

const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export function dragged(camera: Camera, size: Size, right: number, down: number, pans: boolean): Camera {
  const pixels = pixelsPerAngstrom(camera, size);
  if (pans) return panned(camera, right / pixels, down / pixels);
  return turned(camera, right * RADIANS_PER_PIXEL, down * RADIANS_PER_PIXEL);
}

export function wheeled(camera: Camera, { deltaY }: WheelEvent): Camera {
  return zoomed(camera, Math.exp(-0.0015 * deltaY));
}

/** Undefined for a key that does not move the camera. */
export function keyed(camera: Camera, size: Size, { key, shiftKey }: KeyboardEvent): Camera | undefined {
  const arrow = ARROWS[key];
  if (arrow) return dragged(camera, size, arrow[0] * PIXELS_PER_KEY, arrow[1] * PIXELS_PER_KEY, shiftKey);
  if (key === "+" || key === "=") return zoomed(camera, ZOOM_PER_KEY);
  return key === "-" ? zoomed(camera, 1 / ZOOM_PER_KEY) : undefined;
}
