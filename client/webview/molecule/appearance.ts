// Colours and sizes of balls and sticks, in angstrom.
import { elementColors, GLModel } from "3dmol";
import type { AtomView } from "../../../server/src/protocol/geometry-view";

export const STICK_RADIUS = 0.1;

/** Okabe and Ito's palette, which colour-blind readers can tell apart. */
const FRAGMENT_COLORS = [0xe69f00, 0x56b4e9, 0x009e73, 0xf0e442, 0x0072b2, 0xd55e00, 0xcc79a7];
const JMOL_COLORS = elementColors.Jmol as Record<string, number | undefined>;
const VAN_DER_WAALS_RADII = GLModel.vdwRadii as Record<string, number | undefined>;

/** 0xRRGGBB. */
export function colorOf({ symbol, fragment }: AtomView): number {
  if (fragment !== undefined) return FRAGMENT_COLORS[fragment % FRAGMENT_COLORS.length];
  return JMOL_COLORS[symbol] ?? 0xdd77ff;
}

export function radiusOf({ symbol }: AtomView): number {
  return symbol === "H" ? 0.23 : 0.21 * (VAN_DER_WAALS_RADII[symbol] ?? 2);
}

/** The red, green and blue of a colour, from 0 to 255. */
export function channelsOf(color: number): number[] {
  return [color >> 16, (color >> 8) & 0xff, color & 0xff];
}

/** A CSS colour, dimmed by a brightness from 0 to 1. */
export function cssColor(color: number, brightness = 1): string {
  return `rgb(${channelsOf(color)
    .map((channel) => Math.round(channel * brightness))
    .join(" ")})`;
}
