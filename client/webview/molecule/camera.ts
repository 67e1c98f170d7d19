// An orthographic camera. It is ours and not the painter's, so that picking, labels and keys work without WebGL too.
import type { AtomView } from "../../../server/src/protocol/geometry-view";
import type { Size } from "../shared/canvas";
import { add, cross, dot, length, perpendicularPart, scale, subtract, unit, type Vector } from "./vectors";

export interface Camera {
  /** The point in the middle of the picture. */
  readonly center: Vector;
  /** The picture's directions, as unit vectors in the molecule's frame. */
  readonly right: Vector;
  readonly up: Vector;
  /** Angstrom from the middle to the nearer edge. */
  readonly reach: number;
}

/** Pixels from the top left; `depth` is in angstrom and grows towards the viewer. */
export interface ScreenPoint {
  x: number;
  y: number;
  depth: number;
}

export const towardViewer = ({ right, up }: Camera): Vector => cross(right, up);

export const pixelsPerAngstrom = ({ reach }: Camera, { width, height }: Size): number =>
  Math.min(width, height) / (2 * reach);

export function projector(camera: Camera, size: Size): (position: Vector) => ScreenPoint {
  const [pixels, toward] = [pixelsPerAngstrom(camera, size), towardViewer(camera)];
  return (position) => {
    const offset = subtract(position, camera.center);
    const x = size.width / 2 + pixels * dot(offset, camera.right);
    return { x, y: size.height / 2 - pixels * dot(offset, camera.up), depth: dot(offset, toward) };
  };
}

/** Turns the molecule's near side to the right by `yaw` and downwards by `pitch`, in radians. */
export function turned(camera: Camera, yaw: number, pitch: number): Camera {
  const right = unit(add(scale(camera.right, Math.cos(yaw)), scale(towardViewer(camera), Math.sin(yaw))));
  const up = subtract(scale(camera.up, Math.cos(pitch)), scale(cross(right, camera.up), Math.sin(pitch)));
  return { ...camera, right, up: unit(perpendicularPart(up, right)) };
}

/** Moves the molecule right and down, in angstrom. */
export function panned(camera: Camera, right: number, down: number): Camera {
  return { ...camera, center: add(camera.center, subtract(scale(camera.up, down), scale(camera.right, right))) };
}

export function zoomed(camera: Camera, factor: number): Camera {
  return { ...camera, reach: Math.min(Math.max(camera.reach / factor, 0.5), 2000) };
}

/** The direction in which the offsets spread most, by power iteration; `start` where they do not spread. */
function widestDirection(offsets: Vector[], start: Vector): Vector {
  let direction = unit(start);
  for (let step = 0; step < 30; step++) {
    const next = offsets.reduce<Vector>((sum, offset) => add(sum, scale(offset, dot(offset, direction))), [0, 0, 0]);
    if (length(next) < 1e-8) break;
    direction = unit(next);
  }
  return direction;
}

export interface Framing {
  /** Angstrom to leave around the outermost atom. */
  margin: number;
  /** Radians away from face on. */
  tilt: number;
}

/** Shows the whole molecule, with its longest axis across and its flattest side to the viewer. */
export function framing(positions: readonly Vector[], { margin, tilt }: Framing): Camera {
  const center = scale(positions.reduce<Vector>(add, [0, 0, 0]), 1 / (positions.length || 1));
  const offsets = positions.map((position) => subtract(position, center));
  // The starting directions lie along no axis of symmetry that a chemist would type.
  const right = widestDirection(offsets, [1, 0.013, 0.007]);
  const across = offsets.map((offset) => perpendicularPart(offset, right));
  const up = widestDirection(across, perpendicularPart([0.011, 0.6, 0.8], right));
  const radius = offsets.reduce((largest, offset) => Math.max(largest, length(offset)), 0.8);
  return turned({ center, right, up, reach: 1.05 * radius + margin }, 0.3 * tilt, -tilt);
}

/** True when under half of the atoms carry over: a new molecule has been pasted in, and not the old one edited. */
export function isAnotherMolecule(before: readonly AtomView[], after: readonly AtomView[]): boolean {
  const left = new Map<string, number>();
  for (const { symbol } of before) left.set(symbol, (left.get(symbol) ?? 0) + 1);
  const kept = after.filter(({ symbol }) => left.set(symbol, (left.get(symbol) ?? 0) - 1).get(symbol)! >= 0);
  return 2 * kept.length < Math.max(before.length, after.length);
}
