import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { countsInName } from "../../../server/src/formats/dipoles/file-name";
import { dipolesOfStates, readDipoles } from "../../../server/src/formats/dipoles/read";
import { InputError } from "../../../server/src/support/errors";

// From OpenMolcas 22.10, cut down to its module marks and properties: SCF, RASSCF on four roots, CASPT2, RASSCF.
const LOG = readFileSync(new URL("samples/water_4-4.log", import.meta.url), "utf8");

const read = (text: string | Buffer, name = "a.csv") => readDipoles(name, Buffer.from(text));
const gaussian = (total: string) =>
  ` Dipole moment (field-independent basis, Debye):\n    X=    0.0000    Y=    0.0000    Z=   -${total}  Tot=    ${total}\n`;

describe("dipole files", () => {
  it("reads the roots of the first RASSCF module of an OpenMolcas log, and nothing else", () => {
    assert.deepEqual(read(LOG, "a.log").dipoles, [2.7018, 0.22948, 0.039994, 0.23028]);
    assert.deepEqual(dipolesOfStates(read(LOG, "a.out"), [3, 1]), [0.23028, 0.22948]);
    assert.throws(() => dipolesOfStates(read(LOG, "a.log"), [4]), /too few for state 4/);
  });

  it("takes nothing from a RASSCF that did not converge", () => {
    const { dipoles, remark } = read(
      LOG.replace(/(Stop Module: rasscf.*)_RC_ALL_IS_WELL_/, "$1_RC_NOT_CONVERGED_"),
      "a.log",
    );
    assert.deepEqual(dipoles, []);
    assert.match(remark!, /NOT_CONVERGED/);
  });

  it("takes the last dipole of a Gaussian log, and says so", () => {
    assert.deepEqual(read(gaussian("1.9099"), "a.log"), {
      name: "a.log",
      kind: "gaussian",
      dipoles: [1.9099],
      remark: undefined,
    });
    const optimised = read(gaussian("1.9099") + gaussian("2.0500"), "a.log");
    assert.deepEqual(optimised.dipoles, [2.05]);
    assert.match(optimised.remark!, /last/);
  });

  it("does not take one state's dipole in a Gaussian log for another's", () => {
    const job = (density: string) =>
      read(
        ` Excited State   1:      Singlet-B1\n            Population analysis using the ${density}.\n${gaussian("1.5000")}`,
        "a.log",
      );
    assert.deepEqual(dipolesOfStates(job("CI density"), [1]), [1.5]);
    assert.deepEqual(dipolesOfStates(job("SCF Density"), [0]), [1.5]);
    assert.throws(() => dipolesOfStates(job("SCF Density"), [1]), /Density=Current/);
    assert.throws(() => dipolesOfStates(job("CI density"), [0]), /of an excited state/);
  });

  it("remarks on a Gaussian job that failed", () => {
    assert.match(read(`${gaussian("1.5000")} Error termination via Lnk1e\n`, "a.log").remark!, /ended with an error/);
  });

  for (const [how, text] of Object.entries({
    plain: "dipole\n1.5\n2.25\n",
    "further columns": 'dipole,"state, by name"\r\n1.5,S1\r\n2.25,S2',
    "a numeric header": "0\n1.5\n2.25\n",
    "text with delimiters and a line break": 'dipole,note\n1.5,"a;\nb"\n2.25,c\td\n',
    "no header": "1.5\n2.25\n",
    "decimal commas": "Dipol\n1,5\n2,25\n",
    "semicolons and a title": "sep=;\nWater, 6-31G;\n;\nDipol;Zustand\n1,5;1\n;\n2,25;2\nSumme;3\n",
    "UTF-16 with tabs": Buffer.from("\ufeffμ / D\tstate\n1.5D+00\t1\n 2.25 D\t2\n", "utf16le"),
  })) {
    it(`reads a table: ${how}`, () => assert.deepEqual(read(text).dipoles, [1.5, 2.25]));
  }

  for (const [text, message] of [
    ["dipole\n1.5\nfailed\n2.0\n", /line 3.*"failed"/],
    ["dipole\n#N/A\n2.0\n", /line 2/],
    ["dipole,state\n,0\n2.0,1\n", /line 2/],
    ["dipole\nca. 1.5\n2.0\n", /line 2/],
    ["dipole\n-1.5\n", /negative/],
    [",dipole\n0,1.5\n1,2.0\n", /numbers the rows/],
    ["dipole,state\n1,5\n", /one number or two/],
  ] as const) {
    it(`refuses the table ${JSON.stringify(text)}`, () => assert.throws(() => read(text), message));
  }

  it("gives numbers or an input error for any text", () => {
    const pieces = fc.constantFrom(
      ...'\n|\n|,|;|"|1.5|2|-| |#|x|Tot=|Total=|Start Module: rasscf| Dipole Moment (Debye)'.split("|"),
    );
    const property = fc.property(
      fc.array(pieces, { maxLength: 30 }),
      fc.constantFrom("a.csv", "a.log"),
      (parts, name) => {
        try {
          return read(parts.join(""), name).dipoles.every(Number.isFinite);
        } catch (error) {
          return error instanceof InputError;
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it("finds the counts in a file's name, and not in its folders", () => {
    for (const name of ["10-8.log", "runs/2-2/n2-10-8.csv", "C:\\4-4\\cas10-8.log", "10-8_6-31G_2024-11-12.log"]) {
      assert.deepEqual(countsInName(name), [10, 8], name);
    }
    assert.equal(countsInName("6-6/water.log"), undefined);
  });
});
