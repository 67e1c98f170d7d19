import { type AtomSpec, createViewer, type GLViewer, type Vector3 } from "3dmol";
import type { GeometryView } from "../../../server/src/protocol/geometry-view";
import type { Size } from "../shared/canvas";
import { colorOf, radiusOf, STICK_RADIUS } from "./appearance";
import { type Camera, pixelsPerAngstrom, towardViewer } from "./camera";
import type { Painter, Scene, Surface } from "./painter";
import { length, subtract, type Vector } from "./vectors";

/** 3Dmol's camera stands at z = 150, and sees tan 20° times its distance to either side. */
const CAMERA_Z = 150;
const HALF_WIDTH_PER_DISTANCE = Math.tan((20 * Math.PI) / 180);

const named = ([x, y, z]: Vector): Vector3 => ({ x, y, z }) as Vector3;

/** The rotation whose matrix has the rows right, up and towards the viewer, as x, y, z, w. */
function quaternionOf(camera: Camera): number[] {
  const [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]] = [camera.right, camera.up, towardViewer(camera)];
  // Each row is the quaternion times one of its own components; the longest is the best conditioned.
  const rows = [
    [1 + xx - yy - zz, xy + yx, xz + zx, zy - yz],
    [xy + yx, 1 - xx + yy - zz, yz + zy, xz - zx],
    [xz + zx, yz + zy, 1 - xx - yy + zz, yx - xy],
    [zy - yz, xz - zx, yx - xy, 1 + xx + yy + zz],
  ];
  const best = rows.reduce((a, b) => (Math.hypot(...a) >= Math.hypot(...b) ? a : b));
  return best.map((component) => component / Math.hypot(...best));
}

function atomSpecs({ atoms, bonds }: GeometryView): AtomSpec[] {
  const specs = atoms.map((atom) => {
    const sphere = { radius: radiusOf(atom) };
    const style = atom.ghost ? {} : { sphere, stick: { radius: STICK_RADIUS } };
    return { ...named(atom.position), elem: atom.symbol, color: colorOf(atom), style, bonds: [] as number[] };
  });
  for (const [a, b] of bonds) {
    specs[a].bonds.push(b);
    specs[b].bonds.push(a);
  }
  return specs;
}

export function hasWebGl(): boolean {
  const context = new OffscreenCanvas(1, 1).getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return context !== null;
}

export class WebGlPainter implements Painter {
  private readonly viewer: GLViewer;
  private shown: Partial<Scene> = {};
  private background = "";

  constructor(container: HTMLElement) {
    this.viewer = createViewer(container, { orthographic: true, nomouse: true, disableFog: true });
  }

  paint(scene: Scene, camera: Camera, size: Size): void {
    const { viewer, shown } = this;
    // A clear background would wash out the translucent surfaces.
    const background = getComputedStyle(document.body).backgroundColor;
    if (background !== this.background) viewer.setBackgroundColor((this.background = background), 1);
    if (scene.geometry !== shown.geometry) {
      viewer.removeAllModels();
      viewer.addModel().addAtoms(atomSpecs(scene.geometry));
    }
    if (scene.surfaces !== shown.surfaces) {
      viewer.removeAllShapes();
      for (const surface of scene.surfaces) this.addSurface(surface);
    }
    const farthest = scene.geometry.atoms.reduce(
      (far, atom) => Math.max(far, length(subtract(atom.position, camera.center))),
      0,
    );
    viewer.setSlab(-farthest - 15, farthest + 15);
    const distance = size.width / 2 / pixelsPerAngstrom(camera, size) / HALF_WIDTH_PER_DISTANCE;
    viewer.setView([...camera.center.map((coordinate) => -coordinate), CAMERA_Z - distance, ...quaternionOf(camera)]);
    if (scene.geometry !== shown.geometry || scene.surfaces !== shown.surfaces) viewer.render();
    this.shown = scene;
  }

  private addSurface({ mesh, color }: Surface): void {
    if (mesh.quads.length === 0) return;
    this.viewer.addCustom({
      vertexArr: mesh.vertices.map(named),
      normalArr: mesh.normals.map(named),
      faceArr: mesh.quads.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]),
      color,
      opacity: 0.92,
    });
  }
}
