// How each kind of field is drawn.
import type { Field } from "../../../server/src/protocol/geometry-view";
import { type Grid, isosurface } from "../molecule/isosurface";
import type { Surface } from "../molecule/painter";

interface FieldStyle {
  label: string;
  /** In atomic units. */
  isovalue: { least: number; usual: number; most: number };
  /** For positive and negative values; pairs that colour-blind readers can tell apart. */
  colors: readonly number[];
}

export const FIELD_STYLES: Record<Field["kind"], FieldStyle> = {
  orbital: { label: "Orbital", isovalue: { least: 0.01, usual: 0.06, most: 0.3 }, colors: [0x3d9bff, 0xffa030] },
  density: { label: "Density", isovalue: { least: 0.002, usual: 0.05, most: 0.5 }, colors: [0x7fc8e8] },
  "spin-density": {
    label: "Spin density",
    isovalue: { least: 0.001, usual: 0.01, most: 0.1 },
    colors: [0x35c79a, 0xe67fc0],
  },
};

export function surfacesOf(grid: Grid, kind: Field["kind"], isovalue: number): Surface[] {
  return FIELD_STYLES[kind].colors.map((color, phase) => ({
    color,
    mesh: isosurface(grid, phase ? -isovalue : isovalue),
  }));
}
