// A circuit as an SVG file in print colours, broken into rows so that a long one stays readable.
import type { CircuitView } from "../circuit-view";
import { type CircuitLayout, firstAfter, layOutCircuit } from "./circuit-layout";
import { drawGutter, drawHeader, drawWiresAndGates, gutterWidth, HEADER_HEIGHT } from "./draw-circuit";
import { escapeMarkup } from "./markup";
import type { Ink, Pen } from "./pen";

const ROW_WIDTH = 1400;
const ROW_GAP = 20;

const PALETTE: Record<Ink, { stroke: string; tint: string }> = {
  text: { stroke: "#1f2328", tint: "#fff" },
  muted: { stroke: "#656d76", tint: "#fff" },
  wire: { stroke: "#8c959f", tint: "#fff" },
  clifford: { stroke: "#57606a", tint: "#f3f4f6" },
  rotation: { stroke: "#1a7f37", tint: "#e4f5e9" },
  entangler: { stroke: "#0969da", tint: "#e1effe" },
  measurement: { stroke: "#bc4c00", tint: "#fff1e5" },
  block: { stroke: "#8250df", tint: "#f3edff" },
};

const round = (value: number): number => Math.round(value * 10) / 10;

/** Colours are attributes, not styles, which some drawing programs ignore. */
function svgPen(out: string[], originX: number): Pen {
  const at = (x: number, y: number): string => `${round(x - originX)} ${round(y)}`;
  const area = (x: number, y: number, width: number, height: number): string =>
    `x="${round(x - originX)}" y="${round(y)}" width="${round(width)}" height="${round(height)}"`;
  return {
    line(x1, y1, x2, y2, ink, dashed) {
      const dashes = dashed ? ' stroke-dasharray="3 3"' : "";
      out.push(`<path d="M${at(x1, y1)}L${at(x2, y2)}" stroke="${PALETTE[ink].stroke}"${dashes}/>`);
    },
    box(x, y, width, height, ink) {
      out.push(
        `<rect ${area(x, y, width, height)} rx="3" fill="${PALETTE[ink].tint}" stroke="${PALETTE[ink].stroke}"/>`,
      );
    },
    shade(x, y, width, height) {
      out.push(`<rect ${area(x, y, width, height)} fill="#faf8ff"/>`);
    },
    circle(x, y, radius, ink, solid) {
      const { stroke } = PALETTE[ink];
      const paint = solid ? `fill="${stroke}"` : `fill="#fff" stroke="${stroke}"`;
      out.push(`<circle cx="${round(x - originX)}" cy="${round(y)}" r="${radius}" ${paint}/>`);
    },
    arch(x, y, radius, ink) {
      const path = `M${at(x - radius, y)}A${radius} ${radius} 0 0 1 ${at(x + radius, y)}`;
      out.push(`<path d="${path}" fill="none" stroke="${PALETTE[ink].stroke}"/>`);
    },
    text(text, x, y, size, ink, align = "middle") {
      const place = `x="${round(x - originX)}" y="${round(y + 0.35 * size)}" font-size="${size}"`;
      const anchor = align === "middle" ? "" : ` text-anchor="${align}"`;
      out.push(`<text ${place}${anchor} fill="${PALETTE[ink].stroke}">${escapeMarkup(text)}</text>`);
    },
  };
}

/** Where each row starts and ends: always between columns. */
function rowsOf({ columns, width }: CircuitLayout): { left: number; right: number }[] {
  const rows = [];
  for (let left = 0; left < width;) {
    const next = Math.max(firstAfter(columns, left + ROW_WIDTH), firstAfter(columns, left) + 1);
    const right = next < columns.length ? columns[next].left : width;
    rows.push({ left, right });
    left = right;
  }
  return rows;
}

/** By default every block is opened into its gates. */
export function circuitSvg(view: CircuitView, isOpen: (block: number) => boolean = () => true): string {
  const layout = layOutCircuit(view, isOpen);
  const gutter = gutterWidth(layout);
  const header = layout.bands.length > 0 ? HEADER_HEIGHT : 0;
  const rowHeight = header + layout.height + ROW_GAP;
  const rows = rowsOf(layout);
  const body = rows.map((row, index) => {
    const window = { ...row, top: 0, bottom: layout.height };
    const out = [`<g transform="translate(${round(gutter)} ${index * rowHeight + header + ROW_GAP / 2})">`];
    const pen = svgPen(out, row.left);
    for (const draw of [drawWiresAndGates, drawHeader, drawGutter]) draw(pen, layout, window);
    return `${out.join("\n")}\n</g>`;
  });
  const width = Math.ceil(gutter + rows.reduce((widest, row) => Math.max(widest, row.right - row.left), 0) + 8);
  const height = rows.length * rowHeight;
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="Helvetica, Arial, sans-serif" text-anchor="middle">`,
    `<title>${escapeMarkup(view.title)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...body,
    "</svg>\n",
  ].join("\n");
}
