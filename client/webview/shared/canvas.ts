/** In CSS pixels. */
export interface Size {
  width: number;
  height: number;
}

/** Clears a canvas and sizes it for the screen's pixels, so that it is drawn on in CSS pixels. */
export function clearedContext(canvas: HTMLCanvasElement, { width, height }: Size): CanvasRenderingContext2D {
  const [pixelsX, pixelsY] = [width, height].map((length) => Math.round(length * devicePixelRatio));
  // Setting a size allocates the canvas anew, even if it is the same.
  if (canvas.width !== pixelsX || canvas.height !== pixelsY) Object.assign(canvas, { width: pixelsX, height: pixelsY });
  const context = canvas.getContext("2d")!;
  context.reset();
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}
