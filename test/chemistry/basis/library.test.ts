import assert from "node:assert/strict";
import { functionCount } from "../../../server/src/chemistry/basis/basis-set";
import { functionLabels, labelText } from "../../../server/src/chemistry/basis/labels";
import {
  basisSetsCovering,
  buildBasis,
  closestBasis,
  type ElementBasis,
  type ElementData,
  elementData,
  findBasis,
  fittingBasisFor,
  minimalBasis,
} from "../../../server/src/chemistry/basis/library";
import { elementSymbol } from "../../../server/src/chemistry/geometry/elements";
import type { Atom } from "../../../server/src/chemistry/geometry/molecule";
import reference from "./reference/library.json";

const atomsOf = (...numbers: number[]) =>
  numbers.map((atomicNumber, k): Atom => ({ atomicNumber, position: [0, 0, 2 * k] }));

/** As in reference/library.py. */
function fingerprint(contractions: ElementBasis) {
  const sums = contractions.flatMap(({ angularMomentum: l, exponents, coefficients }) =>
    coefficients.map((row) => {
      const overlapWith = (b: number) =>
        exponents.reduce((sum, a, i) => sum + row[i] * ((2 * Math.sqrt(a * b)) / (a + b)) ** (l + 1.5), 0);
      const norm = Math.sqrt(exponents.reduce((sum, b, j) => sum + row[j] * overlapWith(b), 0));
      return ((l + 1) * [300, 3, 0.1].reduce((sum, probe) => sum + Math.abs(overlapWith(probe)), 0)) / norm;
    }),
  );
  return [sums.length, sums.reduce((a, b) => a + b)];
}

function isSameCore({ core }: ElementData, electrons: number | undefined, total: number) {
  const parts = core?.terms?.flatMap(([l, powers]) =>
    powers.flatMap((rows, n) => rows.map(([e, c]) => ((l + 2) * (n + 1) * c) / (1 + e))),
  );
  return (parts && core?.electrons) === electrons && Math.abs((parts ?? []).reduce((a, b) => a + b, 0) - total) < 1e-4;
}

describe("the basis-set library", () => {
  it("has PySCF's functions for every set and element, but for those that the manual lists", () => {
    const differing: string[] = [];
    let compared = 0;
    for (const [name, elements] of Object.entries(reference)) {
      for (const [number, [count, total, electrons, core = 0]] of Object.entries<number[]>(elements)) {
        if (!findBasis(name)!.elements.includes(Number(number))) continue;
        const [ownCount, ownTotal] = fingerprint(elementData(name, Number(number)).shells);
        if (
          ownCount !== count ||
          Math.abs(ownTotal - total) > 2e-6 ||
          !isSameCore(elementData(name, Number(number)), electrons, core)
        )
          differing.push(`${name} ${elementSymbol(Number(number))}`);
        compared++;
      }
    }
    const fitting = ["D", "T", "Q"].flatMap((size) =>
      ["Ga", "Ge", "As", "Se", "Br"].map((symbol) => `aug-cc-pV${size}Z-JKFIT ${symbol}`),
    );
    const metals = "Y Zr Nb Mo Tc Ru Rh Pd Hf Ta Os Pt".split(" ").map((symbol) => `MINAO-PP ${symbol}`);
    assert.deepEqual(differing, ["6-31++G He", "6-31++G** He", ...metals, ...fitting, "6-31++G(2df,2p) He"]);
    assert.ok(compared > 1300, `${compared} compared`);
  });

  it("holds only the sizes of the GTH sets, and builds no functions from them", () => {
    const shells = ["SZV", "DZV", "DZVP", "TZVP"].flatMap((size) =>
      findBasis(`GTH-${size}`)!.elements.flatMap((number) => elementData(`GTH-${size}`, number).shells),
    );
    assert.ok(shells.length > 0 && shells.every(({ exponents }) => exponents.length === 0));
    assert.equal(
      elementData("GTH-DZVP", 6)
        .shells.map(({ angularMomentum }) => angularMomentum)
        .join(""),
      "00112",
    );
    assert.throws(() => buildBasis(atomsOf(6), "GTH-SZV"), /for crystals/);
  });

  it("knows the usual spellings", () => {
    const spellings = {
      sto3g: "STO-3G",
      "6-31G(d)": "6-31G*",
      "631g(d, p)": "6-31G**",
      "6‑311++G(d,p)": "6-311++G**",
      "6-311+g(2DF,2P)": "6-311+G(2df,2p)",
      CC_PVDZ: "cc-pVDZ",
      avtz: "aug-cc-pVTZ",
      Def2SVP: "def2-SVP",
      "def2-sv(p)": "def2-SV(P)",
    };
    for (const [written, name] of Object.entries(spellings)) assert.equal(findBasis(written)?.name, name);
    for (const unknown of ["", "cc-pVZD", "6-31G(4d)", "constructor"]) assert.equal(findBasis(unknown), undefined);
    assert.equal(closestBasis("cc-pvzd")?.name, "cc-pVDZ");
  });

  it("offers only sets that cover the elements, with no function past g", () => {
    const names = (...numbers: number[]) => basisSetsCovering(numbers).map(({ name }) => name);
    assert.ok(names(1, 8).includes("cc-pVQZ") && !names(1, 26).includes("cc-pVQZ") && !names(19).includes("cc-pVDZ"));
    assert.deepEqual(names(87), []);
    for (const { name, elements } of basisSetsCovering([])) {
      for (const number of elements)
        assert.ok(elementData(name, number).shells.every(({ angularMomentum }) => angularMomentum <= 4));
    }
  });

  it("gives each atom's occupied shells as the minimal basis, and a ghost none", () => {
    const atoms = [...atomsOf(19, 26), { ...atomsOf(8)[0], ghost: true }];
    assert.equal(functionCount(minimalBasis(atoms)), 10 + 15);
  });

  it("leaves a core potential's shells out of the minimal basis and its labels", () => {
    const shells = (atomicNumber: number, coreElectrons: number) => {
      const atoms = [{ ...atomsOf(atomicNumber)[0], coreElectrons }];
      return [...new Set(functionLabels(atoms, minimalBasis(atoms)).map(({ shell }) => shell))].join(" ");
    };
    assert.deepEqual(
      [shells(53, 28), shells(53, 46), shells(79, 60), shells(6, 2)],
      ["4s 5s 4p 5p 4d", "5s 5p", "5s 6s 5p 5d", "2s 2p"],
    );
  });

  it("takes the matching fitting set, or the universal one for an element that it lacks", () => {
    const nameFor = (name: string, atoms: Atom[]) => fittingBasisFor({ atoms }, buildBasis(atoms, name)).name;
    assert.equal(nameFor("cc-pVDZ", atomsOf(8, 1)), "cc-pVDZ-JKFIT");
    assert.equal(nameFor("6-31G", atomsOf(8, 1)), "def2-universal-JKFIT");
    assert.equal(nameFor("cc-pVTZ", atomsOf(3, 1)), "cc-pVTZ-JKFIT + def2-universal-JKFIT");
  });

  it("labels functions", () => {
    const atoms = atomsOf(1, 6);
    const labels = (cartesian: boolean) =>
      functionLabels(atoms, buildBasis(atoms, "6-31G*", { cartesian })).map(labelText);
    const carbon = "1s 2s 3s 2px 2py 2pz 3px 3py 3pz 3dxy 3dyz 3dz2 3dxz 3dx2-y2"
      .split(" ")
      .map((name) => `C2 ${name}`);
    assert.deepEqual(labels(false), ["H1 1s", "H1 2s", ...carbon]);
    assert.deepEqual(
      labels(true).slice(-6),
      "xx xy xz yy yz zz".split(" ").map((name) => `C2 3d${name}`),
    );
  });
});
