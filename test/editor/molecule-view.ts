// Looks at a molecule view as a user does: by its pixels.
import type { Frame } from "playwright-core";

type Color = "red" | "blue" | "orange" | "white" | "black";

/** How many pixels of the drawn molecule have a colour, and where their middle is, in CSS pixels. */
export function patchOf(view: Frame, color: Color) {
  return view.locator(".molecule > canvas:not(.overlay)").evaluate(async (canvas: HTMLCanvasElement, color) => {
    await new Promise(requestAnimationFrame);
    const { clientWidth: width, clientHeight: height } = canvas;
    const context = new OffscreenCanvas(width, height).getContext("2d")!;
    context.drawImage(canvas, 0, 0, width, height);
    const { data } = context.getImageData(0, 0, width, height);
    let [pixels, x, y] = [0, 0, 0];
    for (let i = 0; i < width * height; i++) {
      const [red, green, blue, alpha] = data.subarray(4 * i, 4 * i + 4);
      const matches = {
        red: red > 150 && green < 60 && blue < 60,
        blue: blue > 120 && blue > 2 * red,
        white: red + green + blue === 765,
        black: red + green + blue === 0,
        orange: red > 120 && green > 0.5 * red && blue < 0.5 * red,
      };
      if (alpha > 0 && matches[color]) [pixels, x, y] = [pixels + 1, x + (i % width), y + Math.floor(i / width)];
    }
    return { pixels, x: Math.round(x / pixels), y: Math.round(y / pixels) };
  }, color);
}
