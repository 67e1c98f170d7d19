import type { GeometryView } from "../../../server/src/protocol/geometry-view";
import type { Size } from "../shared/canvas";
import type { Camera } from "./camera";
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
