// The picture without WebGL: flat shapes, painted from the back to the front.
import type { AtomView } from "../../../server/src/protocol/geometry-view";
import { clearedContext, type Size } from "../shared/canvas";
import { colorOf, cssColor, radiusOf, STICK_RADIUS } from "./appearance";
import { type Camera, pixelsPerAngstrom, projector, type ScreenPoint, towardViewer } from "./camera";
import type { Painter, Scene, Surface } from "./painter";
import { add, dot, scale, subtract, unit, type Vector } from "./vectors";

interface Shape {
  depth: number;
  draw: (context: CanvasRenderingContext2D) => void;
}

interface Lens {
  project: (position: Vector) => ScreenPoint;
  pixels: number;
  toward: Vector;
}

const OUTLINE = "#333";

function ball(atom: AtomView, { project, pixels }: Lens): Shape {
  const { x, y, depth } = project(atom.position);
  const draw: Shape["draw"] = (context) => {
    Object.assign(context, { fillStyle: cssColor(colorOf(atom)), strokeStyle: OUTLINE, lineWidth: 1 });
    context.beginPath();
    context.arc(x, y, pixels * radiusOf(atom), 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  };
  return { depth, draw };
}

/** From an atom's surface to the middle of its bond. */
function halfStick(atom: AtomView, other: AtomView, { project, pixels }: Lens): Shape {
  const bond = subtract(other.position, atom.position);
  const start = project(add(atom.position, scale(unit(bond), 0.85 * radiusOf(atom))));
  const end = project(add(atom.position, scale(bond, 0.5)));
  const draw: Shape["draw"] = (context) => {
    context.beginPath();
    context.moveTo(start.x, start.y);
    context.lineTo(end.x, end.y);
    Object.assign(context, { strokeStyle: cssColor(colorOf(atom), 0.75), lineWidth: 2 * pixels * STICK_RADIUS });
    context.stroke();
  };
  return { depth: (start.depth + end.depth) / 2, draw };
}

function facets({ mesh, color }: Surface, { project, toward }: Lens): Shape[] {
  const points = mesh.vertices.map(project);
  return mesh.quads.flatMap((quad) => {
    const facing = quad.reduce((sum, vertex) => sum + dot(mesh.normals[vertex], toward), 0) / 4;
    const draw: Shape["draw"] = (context) => {
      // The stroke covers the seams between facets.
      const shade = cssColor(color, 0.45 + 0.55 * facing);
      Object.assign(context, { fillStyle: shade, strokeStyle: shade, lineWidth: 1 });
      context.beginPath();
      for (const vertex of quad) context.lineTo(points[vertex].x, points[vertex].y);
      context.closePath();
      context.fill();
      context.stroke();
    };
    return facing > -0.2 ? [{ depth: points[quad[0]].depth, draw }] : [];
  });
}

export class FlatPainter implements Painter {
  private readonly canvas = document.createElement("canvas");

  constructor(container: HTMLElement) {
    container.append(this.canvas);
  }

  paint({ geometry: { atoms, bonds }, surfaces }: Scene, camera: Camera, size: Size): void {
    const lens = {
      project: projector(camera, size),
      pixels: pixelsPerAngstrom(camera, size),
      toward: towardViewer(camera),
    };
    const shapes = [
      ...atoms.filter(({ ghost }) => !ghost).map((atom) => ball(atom, lens)),
      ...bonds.flatMap(([a, b]) => [halfStick(atoms[a], atoms[b], lens), halfStick(atoms[b], atoms[a], lens)]),
      ...surfaces.flatMap((surface) => facets(surface, lens)),
    ];
    const context = clearedContext(this.canvas, size);
    context.lineJoin = "round";
    for (const { draw } of shapes.sort((a, b) => a.depth - b.depth)) draw(context);
  }
}
