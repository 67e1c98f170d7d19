// What is drawn flat over the molecule: a crystal's cell, atom numbers, rings around chosen atoms, a measurement, and the axes.
import type { AtomView, GeometryView } from "../../../server/src/protocol/geometry-view";
import { clearedContext, type Size } from "../shared/canvas";
import { themeColor } from "../shared/theme";
import { channelsOf, colorOf, cssColor, radiusOf } from "./appearance";
import { type Camera, pixelsPerAngstrom, projector, type ScreenPoint } from "./camera";
import { cellCorners } from "./cell";
import { atomName, measure } from "./measure";
import { BOX_EDGES } from "./vectors";

export interface Marks {
  numbers: boolean;
  /** The chain of atoms that is being measured. */
  picked: readonly number[];
  /** The atoms on the editor's selected lines, or under the keyboard's cursor. */
  current: readonly number[];
}

type Disc = ScreenPoint & { radius: number };

/** A ball needs this many pixels of radius for each digit of its number; large molecules show theirs on zooming in. */
const RADIUS_PER_DIGIT = 3.5;

function discsOf(atoms: readonly AtomView[], camera: Camera, size: Size): Disc[] {
  const [project, pixels] = [projector(camera, size), pixelsPerAngstrom(camera, size)];
  return atoms.map((atom) => ({ ...project(atom.position), radius: pixels * radiusOf(atom) }));
}

/** The nearest atom under a pixel. Tiny balls get a larger target. */
export function atomAt(
  atoms: readonly AtomView[],
  camera: Camera,
  size: Size,
  x: number,
  y: number,
): number | undefined {
  const discs = discsOf(atoms, camera, size);
  const hits = [...discs.keys()].filter(
    (i) => Math.hypot(discs[i].x - x, discs[i].y - y) <= Math.max(discs[i].radius, 5),
  );
  return hits.sort((a, b) => discs[b].depth - discs[a].depth)[0];
}

function circle(context: CanvasRenderingContext2D, { x, y, radius }: Disc, gap = 0): void {
  context.beginPath();
  context.arc(x, y, radius + gap, 0, 2 * Math.PI);
}

function inkOn(color: number): string {
  const [red, green, blue] = channelsOf(color);
  return 0.3 * red + 0.59 * green + 0.11 * blue > 150 ? "#000" : "#fff";
}

function drawNumbers(
  context: CanvasRenderingContext2D,
  atoms: readonly AtomView[],
  discs: Disc[],
  { width, height }: Size,
): void {
  const [family, text] = [themeColor("--vscode-font-family"), themeColor("--text")];
  const smallest = RADIUS_PER_DIGIT * Math.max(String(atoms.length).length, 2);
  for (const index of [...discs.keys()].sort((a, b) => discs[a].depth - discs[b].depth)) {
    const disc = discs[index];
    const isInSight = Math.max(-disc.x, -disc.y, disc.x - width, disc.y - height) < disc.radius;
    if (disc.radius < smallest || !isInSight) continue;
    // A nearer ball rubs out the numbers behind it.
    context.globalCompositeOperation = "destination-out";
    circle(context, disc);
    context.fill();
    context.globalCompositeOperation = "source-over";
    context.font = `600 ${Math.round(Math.min(Math.max(0.7 * disc.radius, 9), 14))}px ${family}`;
    const label = disc.radius >= smallest + 4 ? atomName(atoms, index) : String(index + 1);
    const { ghost } = atoms[index];
    const color = colorOf(atoms[index]);
    // The rim keeps it legible where a surface covers the ball.
    Object.assign(context, { strokeStyle: cssColor(color), lineWidth: 3, fillStyle: ghost ? text : inkOn(color) });
    if (!ghost) context.strokeText(label, disc.x, disc.y, 2 * disc.radius);
    context.fillText(label, disc.x, disc.y, 2 * disc.radius);
  }
}

function drawRings(
  context: CanvasRenderingContext2D,
  discs: Disc[],
  color: string,
  gap: number,
  dash: number[] = [],
): void {
  Object.assign(context, { strokeStyle: color, lineWidth: 2 });
  context.setLineDash(dash);
  for (const disc of discs) {
    circle(context, disc, gap);
    context.stroke();
  }
}

function drawMeasurement(context: CanvasRenderingContext2D, chain: Disc[], value: string): void {
  Object.assign(context, { strokeStyle: themeColor("--accent"), lineWidth: 2 });
  context.setLineDash([5, 4]);
  for (const [index, to] of chain.slice(1).entries()) {
    const from = chain[index];
    const heading = Math.atan2(to.y - from.y, to.x - from.x);
    if (Math.hypot(to.x - from.x, to.y - from.y) < from.radius + to.radius) continue;
    context.beginPath();
    context.moveTo(from.x + from.radius * Math.cos(heading), from.y + from.radius * Math.sin(heading));
    context.lineTo(to.x - to.radius * Math.cos(heading), to.y - to.radius * Math.sin(heading));
    context.stroke();
  }
  const [x, y] = (["x", "y"] as const).map((axis) => chain.reduce((sum, disc) => sum + disc[axis], 0) / chain.length);
  context.font = `600 12px ${themeColor("--vscode-font-family")}`;
  const width = context.measureText(value).width + 12;
  context.setLineDash([]);
  context.beginPath();
  context.roundRect(x - width / 2, y - 10, width, 20, 4);
  Object.assign(context, { fillStyle: themeColor("--background"), lineWidth: 1 });
  context.fill();
  context.stroke();
  context.fillStyle = themeColor("--text");
  context.fillText(value, x, y + 1);
}

function drawCell(context: CanvasRenderingContext2D, corners: ScreenPoint[]): void {
  Object.assign(context, { strokeStyle: themeColor("--muted"), lineWidth: 1 });
  context.beginPath();
  for (const [from, to] of BOX_EDGES) {
    context.moveTo(corners[from].x, corners[from].y);
    context.lineTo(corners[to].x, corners[to].y);
  }
  context.stroke();
}

function drawAxes(context: CanvasRenderingContext2D, { right, up }: Camera, size: Size): void {
  const [x, y, color] = [34, size.height - 34, themeColor("--muted")];
  Object.assign(context, { strokeStyle: color, fillStyle: color, lineWidth: 1 });
  context.font = `11px ${themeColor("--vscode-font-family")}`;
  context.setLineDash([]);
  for (const [axis, name] of [..."xyz"].entries()) {
    context.beginPath();
    context.moveTo(x, y);
    context.lineTo(x + 18 * right[axis], y - 18 * up[axis]);
    context.stroke();
    const beyond = 18 + 7 / Math.max(Math.hypot(right[axis], up[axis]), 0.01);
    context.fillText(name, x + beyond * right[axis], y - beyond * up[axis]);
  }
}

export function drawOverlay(
  canvas: HTMLCanvasElement,
  geometry: GeometryView,
  marks: Marks,
  camera: Camera,
  size: Size,
): void {
  const { atoms } = geometry;
  const context = clearedContext(canvas, size);
  Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  const discs = discsOf(atoms, camera, size);
  const chain = marks.picked.map((index) => discs[index]);
  if (geometry.cell) drawCell(context, cellCorners(geometry).map(projector(camera, size)));
  if (marks.numbers) drawNumbers(context, atoms, discs, size);
  drawRings(
    context,
    discs.filter((_, index) => atoms[index].ghost),
    themeColor("--muted"),
    0,
    [3, 3],
  );
  drawRings(context, chain, themeColor("--accent"), 2);
  drawRings(
    context,
    marks.current.map((index) => discs[index]),
    themeColor("--warning"),
    6,
  );
  if (chain.length > 1) drawMeasurement(context, chain, measure(atoms, marks.picked).value);
  drawAxes(context, camera, size);
}
