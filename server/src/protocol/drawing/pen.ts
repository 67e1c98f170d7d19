/** Colours by meaning. The view takes them from the editor's theme, and SVG files from a print palette. */
export type Ink = "text" | "muted" | "wire" | "clifford" | "rotation" | "entangler" | "measurement" | "block";

/** What a circuit is drawn with: a canvas in the editor, SVG in a file. */
export interface Pen {
  line(x1: number, y1: number, x2: number, y2: number, ink: Ink, dashed?: boolean): void;
  /** Outlined in the ink and filled with an opaque tint of it. */
  box(x: number, y: number, width: number, height: number, ink: Ink): void;
  /** The faint ground behind an open block. */
  shade(x: number, y: number, width: number, height: number): void;
  circle(x: number, y: number, radius: number, ink: Ink, solid: boolean): void;
  /** The upper half of a circle. */
  arch(x: number, y: number, radius: number, ink: Ink): void;
  /** `y` is the middle of the line of text. */
  text(text: string, x: number, y: number, size: number, ink: Ink, align?: "start" | "middle" | "end"): void;
}

const WIDE_CHARACTERS = /[⊕→…MW]/g;

/** An estimate that holds for the usual sans-serif fonts, so that a layout needs no font. */
export function textWidth(text: string, size: number): number {
  const wide = text.match(WIDE_CHARACTERS)?.length ?? 0;
  return (0.6 * text.length + 0.35 * wide) * size;
}

export function shorten(text: string, characters: number): string {
  if (text.length <= characters) return text;
  return `${[...text].slice(0, Math.max(characters - 1, 0)).join("")}…`;
}
