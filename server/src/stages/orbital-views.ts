// What the orbital browser shows of a run. Reading this module loads the engine.
import { orbitalCharacters } from "../chemistry/basis/character";
import { scale } from "../chemistry/geometry/vectors";
import { geometryView } from "../chemistry/geometry/view";
import { boxAround, pointCount } from "../chemistry/grid/box";
import { fieldOnBox } from "../chemistry/grid/mean-field-fields";
import type { OrbitalSet } from "../chemistry/orbital-set";
import type { Field, OrbitalSource, OrbitalsView, Volume } from "../protocol/geometry-view";
import { ANGSTROM_PER_BOHR } from "../protocol/units";
import type { Products } from "./products";

const SPACING = 0.2 / ANGSTROM_PER_BOHR;
/** A larger molecule gets a coarser grid. */
const MAX_POINTS = 600_000;

function orbitalsOf({ scf, orbitals, active_space }: Partial<Products>, source: OrbitalSource): OrbitalSet | undefined {
  if (scf?.crystal) return undefined;
  return source === "active" ? active_space?.space.orbitals : (orbitals ?? scf?.orbitals);
}

function haveSameShapes({ coefficients: a }: OrbitalSet, { coefficients: b }: OrbitalSet): boolean {
  return a.data.length === b.data.length && a.data.every((value, k) => Math.abs(value - b.data[k]) < 1e-10);
}

/** Null if the run has no such orbitals. */
export function orbitalsView(products: Partial<Products>, source: OrbitalSource): OrbitalsView | null {
  const [shown, starting, final] = [source, "starting" as const, "active" as const].map((each) =>
    orbitalsOf(products, each),
  );
  if (!products.scf || !shown || !starting) return null;
  const { molecule, basis } = products.scf.system;
  const rotated = final !== undefined && !haveSameShapes(starting, final);
  const active = new Set(source === "active" || !rotated ? products.active_space?.space.active : []);
  const { names, irreps } = shown.symmetry;
  const orbitals = orbitalCharacters(molecule.atoms, basis, shown.coefficients).map((character, p) => ({
    index: p + 1,
    energy: shown.energies[p],
    occupation: shown.occupations[p],
    ...(names.length > 1 && { irrep: names[irreps[p]] }),
    character,
    active: active.has(p),
  }));
  return { geometry: geometryView(molecule), orbitals, rotated };
}

/** Null if the run has no such orbital. */
export function orbitalVolume(products: Partial<Products>, source: OrbitalSource, field: Field): Volume | null {
  const orbitals = orbitalsOf(products, source);
  if (!products.scf || !orbitals || (field.kind === "orbital" && orbitals.energies[field.index - 1] === undefined))
    return null;
  const { basis } = products.scf.system;
  let box = boxAround(basis, SPACING);
  while (pointCount(box) > MAX_POINTS) box = boxAround(basis, 1.1 * box.spacing);
  const values = Float32Array.from(fieldOnBox(field, products.scf, orbitals, box));
  return {
    origin: [...scale(box.origin, ANGSTROM_PER_BOHR)],
    spacing: box.spacing * ANGSTROM_PER_BOHR,
    shape: [...box.shape],
    values: Buffer.from(values.buffer).toString("base64"),
  };
}
