import assert from "node:assert/strict";
import fc from "fast-check";
import { type ElementBasis, elementData } from "../../server/src/chemistry/basis/library";
import { readBasisFile } from "../../server/src/formats/basis/basis-file";
import { damaged, LONG_TEXTS, sample, SAVINGS, unlessRefused } from "./samples";

const read = (text: string | Uint8Array) => readBasisFile("b.txt", Buffer.from(text));
const SAMPLES = { "6-31gs.gbs": "6-31G*", "cc-pvdz.nw": "cc-pVDZ" };

/** Each function on its own, whichever shell it shares. */
const functionsOf = (contractions: ElementBasis = []) =>
  contractions.flatMap(({ angularMomentum, exponents, coefficients }) =>
    coefficients.map((row) => [
      angularMomentum,
      ...exponents.flatMap((exponent, k) => (row[k] ? [exponent, row[k]] : [])),
    ]),
  );

describe("basis-set files", () => {
  for (const [file, name] of Object.entries(SAMPLES)) {
    it(`reads ${file} as the library's ${name}, however it was saved`, () => {
      for (const bytes of [sample(file), ...Object.values(SAVINGS).map((save) => save(`${sample(file)}`))]) {
        for (const number of [1, 8])
          assert.deepEqual(
            functionsOf(read(bytes).elements.get(number)?.shells),
            functionsOf(elementData(name, number).shells),
          );
      }
    });

    it(`answers any damage to ${file} with sound shells or an InputError`, () => {
      const isSound = (bytes: Uint8Array) =>
        [...(unlessRefused(() => read(bytes))?.elements.values() ?? [])]
          .flatMap(({ shells }) => shells)
          .every(
            ({ angularMomentum, exponents, coefficients }) =>
              angularMomentum >= 0 &&
              coefficients.every((row) => row.length === exponents.length && row.every(Number.isFinite)),
          );
      fc.assert(fc.property(damaged(sample(file)), isSound), { seed: 1, numRuns: 400 });
      for (const long of LONG_TEXTS) assert.ok(isSound(Buffer.from(long)));
    });
  }

  it("applies Gaussian's scale factor, under a title, to each element of a line", () => {
    const { elements } = read("My own set\n****\n-H He 0\nS 1 2.0\n 0.25D+00 1.0\n****\n");
    for (const number of [1, 2])
      assert.deepEqual(elements.get(number)?.shells, [{ angularMomentum: 0, exponents: [1], coefficients: [[1]] }]);
  });

  it("reads core potentials, notes Cartesian functions, and passes over fitting sets", () => {
    const gaussian = read(
      "I 0\nS 1 1.0\n1.0 1.0\n****\nI 0\nI-ECP 1 28\np potential\n1\n2 3.0 -4.0\ns-p potential\n2\n0 5.0 6.0\n2 7.0 8.0\n",
    );
    const nwchem = read(
      'BASIS "ao basis" CARTESIAN\nI S\n1.0 1.0\nEND\nBASIS "cd basis"\nI D\n1.0 1.0\nEND\nECP\nI nelec 28\nI ul\n2 3.0 -4.0\nI S\n0 5.0 6.0\n2 7.0 8.0\nEND\n',
    );
    for (const { elements } of [gaussian, nwchem]) {
      assert.equal(elements.get(53)?.shells.length, 1);
      assert.equal(
        JSON.stringify(elements.get(53)?.core),
        '{"electrons":28,"terms":[[-1,[[],[],[[3,-4]]]],[0,[[[5,6]],[],[[7,8]]]]]}',
      );
    }
    assert.deepEqual([gaussian.cartesian, nwchem.cartesian], [false, true]);
  });

  it("names the line of a fault", () => {
    const faults = {
      "H 0\nS 2 1.0\n1.0 1.0\n****": /line 2: This shell should have 2 primitives, but has 1/,
      "H S\n1.0 0.5\n0.2 O.5": /line 3: "o.5" is not a number/,
      "H SP\n1.0 0.5": /line 1: Each line of this shell needs an exponent and 2 coefficients/,
      "H S\n-1.0 0.5": /line 1: An exponent must lie/,
      "H S\n1.0 1.0\nHx P\n1.0 1.0": /line 3: Expected an element/,
      "H S\n1 1\nECP\nI nelec 28\nEND": /I has a core potential but no shells/,
      "I 0\nI-ECP 1 28\ntitle\n2\n2 1 1": /line 4: The file ends inside/,
      "3\n\nO 1 2 3": /No shells were found/,
    };
    for (const [text, message] of Object.entries(faults)) assert.throws(() => read(text), { message });
  });
});
