import assert from "node:assert/strict";
import { distance, type Molecule } from "../../server/src/chemistry/geometry/molecule";
import { bondAngle, dihedralAngle, scale } from "../../server/src/chemistry/geometry/vectors";
import { ANGSTROM_PER_BOHR } from "../../server/src/protocol/units";
import { sample } from "../formats/samples";
import { check } from "../language/support";

export const WATER = "atoms {\nO 0 0 0.1173\nH 0 0.7572 -0.4692\nH 0 -0.7572 -0.4692\n}";
export const WATER_IN_BOHR = "atoms {\nO 0 0 0.2217\nH 0 1.4309 -0.8867\nH 0 -1.4309 -0.8867\n}";
export const CUBE = "cell = [[3, 0, 0], [0, 3, 0], [0, 0, 3]]";
export const ACETATE = 'file = "a.xyz", charge = -1';
export const files = {
  "a.xyz": sample("acetate.xyz"),
  "lattice.xyz": '1\nLattice="3 0 0 0 3 0 0 0 3"\nHe 0 0 0\n',
  "a.mol": sample("acetate.mol"),
  "twice.xyz": "3\n\nO 0 0 0\nH 0 0 1\nH 0 0 1\n",
  "o2.xyz": "2\nmultiplicity=3\nO 0 0 0\nO 0 0 1.2\n",
};
export const readFile = (path: string) => Buffer.from(files[path as keyof typeof files]);

/** The body starts on line 2. */
export const workflow = (body: string) => `molecule {\n${body}\n}`;
export const findings = (body: string) =>
  check(workflow(body), { files }).findings.map(({ code, line }) => `${code} ${line}`);
export const configuration = (body: string) => check(workflow(body), { files }).point(0).steps[0].configuration;

export function molecule(body: string): Molecule {
  const checked = check(workflow(body), { files });
  assert.deepEqual(
    checked.findings.filter(({ severity }) => severity === "error"),
    [],
  );
  return checked.point(0).forecast.molecule!;
}

/** Angstrom, with atoms from 1. */
export function measure(body: string | Molecule) {
  const points = (typeof body === "string" ? molecule(body) : body).atoms.map((atom) =>
    scale(atom.position, ANGSTROM_PER_BOHR),
  );
  const at = (atom: number) => points[atom - 1];
  return {
    points,
    bond: (a: number, b: number) => distance(at(a), at(b)),
    angle: (a: number, b: number, c: number) => (bondAngle(at(a), at(b), at(c)) * 180) / Math.PI,
    dihedral: (a: number, b: number, c: number, d: number) =>
      (dihedralAngle(at(a), at(b), at(c), at(d)) * 180) / Math.PI,
    distances: (atoms = points.map((_, k) => k + 1)) => atoms.flatMap((a) => atoms.map((b) => distance(at(a), at(b)))),
  };
}
