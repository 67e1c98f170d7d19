import type { Ink, Pen } from "../../../server/src/protocol/drawing/pen";
import { themeColor } from "../shared/theme";

/** Text smaller than this, in pixels, cannot be read and is left out. */
const SMALLEST_TEXT = 4.5;
const INKS: Ink[] = ["text", "muted", "wire", "clifford", "rotation", "entangler", "measurement", "block"];

export interface Palette {
  strokes: Record<Ink, string>;
  tints: Record<Ink, string>;
  background: string;
  shade: string;
  focus: string;
  font: string;
}

/** From the `--ink-…` variables of circuit.css. */
export function readPalette(): Palette {
  const background = themeColor("--background");
  const stroke = (ink: Ink): string => themeColor(`--ink-${ink}`);
  // A probe turns color-mix() into a plain colour, which the canvas parses once for each use.
  const probe = document.body.appendChild(document.createElement("span"));
  const tint = (ink: Ink, share: string): string => {
    probe.style.color = `color-mix(in srgb, ${stroke(ink)} ${share}, ${background})`;
    return getComputedStyle(probe).color;
  };
  const byInk = (colour: (ink: Ink) => string): Record<Ink, string> =>
    Object.fromEntries(INKS.map((ink) => [ink, colour(ink)])) as Record<Ink, string>;
  const palette = {
    strokes: byInk(stroke),
    tints: byInk((ink) => tint(ink, themeColor("--tint"))),
    background,
    shade: tint("block", "6%"),
    focus: themeColor("--vscode-focusBorder"),
    font: themeColor("--vscode-font-family"),
  };
  probe.remove();
  return palette;
}

/** `originX` is taken off every x here, since a canvas transform has too few digits for a long circuit. */
export function canvasPen(context: CanvasRenderingContext2D, palette: Palette, originX: number, zoom: number): Pen {
  const { strokes, tints } = palette;
  // Setting a style makes the canvas parse it, so each is set only when it changes.
  let [stroke, fill, font] = ["", "", ""];
  const strokeWith = (style: string): void => {
    if (style !== stroke) context.strokeStyle = stroke = style;
    context.stroke();
  };
  const useFill = (style: string): void => {
    if (style !== fill) context.fillStyle = fill = style;
  };
  context.textBaseline = "middle";
  context.lineWidth = Math.max(1, 0.75 / zoom);
  return {
    line(x1, y1, x2, y2, ink, dashed) {
      if (dashed) context.setLineDash([3, 3]);
      context.beginPath();
      context.moveTo(x1 - originX, y1);
      context.lineTo(x2 - originX, y2);
      strokeWith(strokes[ink]);
      if (dashed) context.setLineDash([]);
    },
    box(x, y, width, height, ink) {
      context.beginPath();
      if (zoom < 0.5) context.rect(x - originX, y, width, height);
      else context.roundRect(x - originX, y, width, height, 3);
      useFill(tints[ink]);
      context.fill();
      strokeWith(strokes[ink]);
    },
    shade(x, y, width, height) {
      useFill(palette.shade);
      context.fillRect(x - originX, y, width, height);
    },
    circle(x, y, radius, ink, solid) {
      context.beginPath();
      context.arc(x - originX, y, radius, 0, 2 * Math.PI);
      useFill(solid ? strokes[ink] : palette.background);
      context.fill();
      if (!solid) strokeWith(strokes[ink]);
    },
    arch(x, y, radius, ink) {
      context.beginPath();
      context.arc(x - originX, y, radius, Math.PI, 0);
      strokeWith(strokes[ink]);
    },
    text(text, x, y, size, ink, align = "middle") {
      if (size * zoom < SMALLEST_TEXT) return;
      const wanted = `${size}px ${palette.font}`;
      if (wanted !== font) context.font = font = wanted;
      context.textAlign = align === "middle" ? "center" : align;
      useFill(strokes[ink]);
      context.fillText(text, x - originX, y + 0.5);
    },
  };
}
