// The molecule on the screen: two stacked canvases, the camera, and the input that moves it.
import type { Size } from "../shared/canvas";
import { savedValue, saveValue } from "../shared/host";
import { themeColor } from "../shared/theme";
import { type Camera, framing, type Framing, isAnotherMolecule } from "./camera";
import { cellCorners } from "./cell";
import { FlatPainter } from "./flat-painter";
import { dragged, keyed, wheeled } from "./gestures";
import { atomAt, drawOverlay, type Marks } from "./overlay";
import type { Painter, Scene } from "./painter";
import { hasWebGl, WebGlPainter } from "./webgl-painter";

/** A press that moves less than this many pixels is a click. */
const CLICK_SLACK = 4;

export class Viewport {
  /** Gets the atom that was clicked, or nothing for the background. */
  onClick?: (atom: number | undefined) => void;

  private readonly painter: Painter;
  private readonly overlay = document.createElement("canvas");
  private camera = savedValue<Camera>("camera");
  private content?: { scene: Scene; marks: Marks };
  /** What the painter last drew; marks alone do not call for it again. */
  private painted: unknown[] = [];
  private press?: { x: number; y: number; dragging: boolean };
  private frame?: number;

  constructor(
    private readonly element: HTMLElement,
    private readonly frameBy: Framing,
    webGl: boolean,
  ) {
    element.dataset.painter = webGl && hasWebGl() ? "webgl" : "flat";
    this.painter = element.dataset.painter === "webgl" ? new WebGlPainter(element) : new FlatPainter(element);
    this.overlay.className = "overlay";
    element.append(this.overlay);
    new ResizeObserver(() => this.redraw()).observe(element);
    element.addEventListener("pointerdown", (event) => this.pointerDown(event));
    element.addEventListener("pointermove", (event) => this.pointerMove(event));
    element.addEventListener("pointerup", (event) => this.pointerUp(event));
    element.addEventListener("pointercancel", () => (this.press = undefined));
    element.addEventListener("contextmenu", (event) => event.preventDefault());
    element.addEventListener("wheel", (event) => this.handle(event, this.camera && wheeled(this.camera, event)));
    element.addEventListener("keydown", (event) => this.keyDown(event));
  }

  /** The camera stays where it is, unless this is another molecule altogether, or has just become a crystal. */
  show(scene: Scene, marks: Marks): void {
    const [before, after] = [this.content?.scene.geometry, scene.geometry];
    this.content = { scene, marks };
    const isNew = before && (isAnotherMolecule(before.atoms, after.atoms) || (after.cell && !before.cell));
    if (!this.camera || isNew) this.fit();
    this.redraw();
  }

  fit(): void {
    this.moveTo(this.fitted());
  }

  /** The picture as it is on the screen, as a PNG in base64. */
  toPng(): string {
    this.draw();
    const layers = [...this.element.querySelectorAll("canvas")].filter((canvas) => canvas !== this.overlay);
    const picture = Object.assign(document.createElement("canvas"), {
      width: layers[0].width,
      height: layers[0].height,
    });
    const context = picture.getContext("2d")!;
    context.fillStyle = themeColor("--background");
    context.fillRect(0, 0, picture.width, picture.height);
    for (const layer of [...layers, this.overlay]) context.drawImage(layer, 0, 0, picture.width, picture.height);
    return picture.toDataURL("image/png").split(",")[1];
  }

  private get size(): Size {
    return { width: this.element.offsetWidth, height: this.element.offsetHeight };
  }

  private fitted(): Camera {
    const geometry = this.content?.scene.geometry ?? { atoms: [], cell: undefined };
    return framing([...geometry.atoms.map(({ position }) => position), ...cellCorners(geometry)], this.frameBy);
  }

  private moveTo(camera: Camera): void {
    this.camera = camera;
    saveValue("camera", camera);
    this.redraw();
  }

  private redraw(): void {
    this.frame ??= requestAnimationFrame(() => this.draw());
  }

  private draw(): void {
    const { content, camera, size } = this;
    this.frame = undefined;
    if (!content || !camera || size.width === 0 || size.height === 0) return;
    const wanted = [
      content.scene.geometry,
      content.scene.surfaces,
      camera,
      size.width,
      size.height,
      themeColor("--background"),
    ];
    if (wanted.some((part, index) => part !== this.painted[index])) this.painter.paint(content.scene, camera, size);
    this.painted = wanted;
    drawOverlay(this.overlay, content.scene.geometry, content.marks, camera, size);
  }

  private atomUnder({ offsetX, offsetY }: PointerEvent): number | undefined {
    return this.camera && atomAt(this.content?.scene.geometry.atoms ?? [], this.camera, this.size, offsetX, offsetY);
  }

  private handle(event: Event, moved: Camera | undefined): void {
    if (!moved) return;
    event.preventDefault();
    this.moveTo(moved);
  }

  private keyDown(event: KeyboardEvent): void {
    if (!this.camera || event.ctrlKey || event.metaKey || event.altKey) return;
    this.handle(event, event.key === "Home" ? this.fitted() : keyed(this.camera, this.size, event));
  }

  private pointerDown(event: PointerEvent): void {
    this.press = { x: event.clientX, y: event.clientY, dragging: false };
    this.element.setPointerCapture(event.pointerId);
  }

  private pointerMove(event: PointerEvent): void {
    if (!this.press || !this.camera) {
      this.element.classList.toggle("over-atom", this.onClick !== undefined && this.atomUnder(event) !== undefined);
      return;
    }
    const [right, down] = [event.clientX - this.press.x, event.clientY - this.press.y];
    if (!this.press.dragging && Math.hypot(right, down) < CLICK_SLACK) return;
    this.press = { x: event.clientX, y: event.clientY, dragging: true };
    this.moveTo(dragged(this.camera, this.size, right, down, event.shiftKey || event.buttons > 1));
  }

  private pointerUp(event: PointerEvent): void {
    if (this.press?.dragging === false && event.button === 0) this.onClick?.(this.atomUnder(event));
    this.press = undefined;
  }
}
