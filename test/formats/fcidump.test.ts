import assert from "node:assert/strict";
import fc from "fast-check";
import { determinantEnergies, lowestFilling, withOrbitalOrder } from "../../server/src/chemistry/orbital-order";
import { readFcidumpHeader } from "../../server/src/formats/fcidump/header";
import { readIntegrals } from "../../server/src/formats/fcidump/read";
import { fcidumpText } from "../../server/src/formats/fcidump/write";
import { assertAllClose, assertClose } from "../support/assertions";
import { attempt, run } from "../support/workflow";
import { damaged, LONG_TEXTS, sample, SAVINGS, unlessRefused } from "./samples";

/** H₂ in 6-31G at 0.74 Å, from PySCF, which gives this RHF energy. */
const H2 = sample("h2.fcidump");
const RHF = -1.12675531719693;
const BODY = H2.slice(H2.indexOf("&END") + 5);

function read(text: string | Uint8Array) {
  const bytes = Buffer.from(text);
  const { integrals, warnings } = readIntegrals("h2", bytes, readFcidumpHeader("h2", bytes));
  return { hamiltonian: { ...integrals, alpha: 1, beta: 1 }, codes: warnings.map(({ code }) => code) };
}

const values = (text: string | Uint8Array) =>
  (({ coreEnergy, oneBody, twoBody }) => [coreEnergy, ...oneBody.data, ...twoBody.data])(read(text).hamiltonian);

describe("FCIDUMP", () => {
  it("gives PySCF's Hartree-Fock energy for the first orbital", () => {
    assertClose(determinantEnergies(read(H2).hamiltonian)([0, 1, 2, 3]), RHF, 1e-10);
  });

  it("reads the forms that programs write", () => {
    const forms = [
      `&fci norb=4, nelec=2 /\n${BODY}`,
      `My integrals\n $FCI NORB = 4 ,\nNELEC = 2,MS2=0,UHF=.FALSE.,\n ORBSYM=4*1,\n $END\n${BODY}`,
      H2.replace(/(\.\d+) /g, "$1D+00 "),
      H2.replace(/(\d)\.(\d)/g, "$1,$2"),
      `${H2} -0.59 1 0 0 0\n\nDone in 2 s\n`,
      ...Object.values(SAVINGS).map((save) => save(H2)),
    ];
    for (const form of forms) assert.deepEqual(values(form), values(H2));
  });

  it("reads ORBSYM from 0 or from 1, and drops one that the integrals contradict", () => {
    const symmetry = (labels: string) => {
      const { hamiltonian, codes } = read(H2.replace("0,5,0,5", labels));
      return [hamiltonian.symmetry.irreps.join(""), ...codes];
    };
    assert.deepEqual(symmetry("0,5,0,5"), ["0505"]);
    assert.deepEqual(symmetry("1,5,1,5"), ["0404"]);
    assert.deepEqual(symmetry("1,1,1,1"), ["0000"]);
    assert.deepEqual(symmetry("1,1,5,5"), ["0000", "symmetry-ignored"]);
    assert.deepEqual(symmetry("1,5,1"), ["0000", "symmetry-ignored"]);
  });

  it("refuses what it would misread", () => {
    const faults: [string, RegExp][] = [
      [BODY, /not an FCIDUMP file/],
      [H2.replace("&END", ""), /line 1: The header has no end/],
      [H2.replace("NELEC= 2,", ""), /lacks NELEC/],
      [H2.replace("ISYM", "IUHF"), /unrestricted or complex/],
      [H2.replace("NORB=   4", "NORB=200"), /200 orbitals have 3.2 GB of integrals; the limit is 80/],
      [H2.replace("NORB=   4", "NORB=3"), /line \d+: There is no orbital 4/],
      [`${H2} 0.5 1 1 1 1\n`, /An earlier line gives this integral another value/],
      [`${H2} (0.5, 0.1) 1 1 1 1\n`.replace(/.*0 {2}0 {2}0 {2}0\n/, ""), /Expected a real number and four orbitals/],
      [H2.split("\n").slice(0, 12).join("\n"), /no one-electron integrals/],
    ];
    for (const [text, message] of faults) assert.throws(() => read(text), { message });
    assert.deepEqual(read(H2.trimEnd().replace(/.*$/, "")).codes, ["no-core-energy"]);
  });

  it("answers any damage with finite integrals or an InputError", () => {
    const isSound = (bytes: Uint8Array) => unlessRefused(() => values(bytes))?.every(Number.isFinite) ?? true;
    fc.assert(fc.property(damaged(H2), isSound), { seed: 1, numRuns: 400 });
    for (const long of LONG_TEXTS)
      assert.ok(isSound(Buffer.from(`&FCI NORB=1 ${long}`)) && isSound(Buffer.from(H2 + long)));
  });

  it("reads back what it writes", () => {
    const { hamiltonian } = read(H2);
    assertAllClose(values(fcidumpText(hamiltonian)), values(H2), 0);
    assert.deepEqual(read(fcidumpText(hamiltonian)).hamiltonian.symmetry.irreps, hamiltonian.symmetry.irreps);
  });

  it("warns of orbitals whose first ones are not the occupied ones, and sorts them on request", async () => {
    const shuffled = withOrbitalOrder(read(H2).hamiltonian, [1, 3, 0, 2]);
    assert.deepEqual(lowestFilling(shuffled), [2, 0, 1, 3]);
    const files = { "h2.fcidump": fcidumpText(shuffled) };
    const unsorted = await run('hamiltonian fcidump { file = "h2.fcidump" }', { files });
    assert.match(unsorted.warnings[0].message, /^Filling orbitals 3 gives/);
    const sorted = await run('hamiltonian fcidump { file = "h2.fcidump", sort = true }', { files });
    assert.deepEqual(sorted.warnings, []);
    assertClose(determinantEnergies(sorted.products().hamiltonian)([0, 1, 2, 3]), RHF, 1e-10);
  });

  it("takes the electrons and the spin from the file or the workflow", async () => {
    const spins = async (settings: string, text = H2) => {
      const { errors, products } = await attempt(`hamiltonian {\nfile = "h2"\n${settings}\n}`, { files: { h2: text } });
      return errors.length > 0
        ? [errors[0].code, errors[0].line]
        : [products().hamiltonian.alpha, products().hamiltonian.beta];
    };
    assert.deepEqual(await spins("", H2.replace("MS2=0", "MS2=2")), [2, 0]);
    assert.deepEqual(await spins("electrons = 3"), [2, 1]);
    assert.deepEqual(await spins("multiplicity = 2"), ["impossible-electrons", 3]);
    assert.deepEqual(await spins("", H2.replace("NELEC= 2", "NELEC=9")), ["impossible-electrons", 2]);
  });
});
