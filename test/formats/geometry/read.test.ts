import assert from "node:assert/strict";
import fc from "fast-check";
import type { Molecule } from "../../../server/src/chemistry/geometry/molecule";
import { distance } from "../../../server/src/chemistry/geometry/molecule";
import { bondAngle, dihedralAngle, scale } from "../../../server/src/chemistry/geometry/vectors";
import { geometryCsv } from "../../../server/src/formats/geometry/csv";
import { geometryJson } from "../../../server/src/formats/geometry/json";
import { type FrameChoice, readGeometry } from "../../../server/src/formats/geometry/read";
import { xyzText } from "../../../server/src/formats/geometry/xyz";
import { zMatrixText } from "../../../server/src/formats/geometry/zmatrix";
import { ANGSTROM_PER_BOHR } from "../../../server/src/protocol/units";
import { assertAllClose } from "../../support/assertions";
import { damaged, LONG_TEXTS, sample, SAVINGS, unlessRefused } from "../samples";

const read = (name: string, text: string | Uint8Array, frame?: FrameChoice) =>
  readGeometry(name, Buffer.from(text), frame);
const numbers = (...args: Parameters<typeof read>) =>
  read(...args).atoms.flatMap((atom) => [atom.atomicNumber, ...atom.position]);
const warningCodes = (...args: Parameters<typeof read>) => read(...args).warnings.map(({ code }) => code);

const SAMPLES = [
  "acetate.xyz",
  "acetate.csv",
  "acetate.json",
  "acetate.mol",
  "acetate-v3000.sdf",
  "acetate.pdb",
  "peroxide.gzmat",
];
const ROWS = "O 0 0 0.1173\nH 0 0.7572 -0.4692\nH 0 -0.7572 -0.4692\n";
const WATER = [8, 0, 0, 0.1173, 1, 0, 0.7572, -0.4692, 1, 0, -0.7572, -0.4692];
const eachRow = (change: (row: string, k: number) => string) =>
  ROWS.replace(
    /.+/g,
    (
      (k) => (row: string) =>
        change(row, k++)
    )(0),
  );
const TABLE = ROWS.replaceAll(" ", ",");

const WATERS: [what: string, name: string, text: string][] = [
  ["a blank comment", "w.xyz", `3\n\n${ROWS}`],
  ["no comment line", "w.xyz", `3\n${ROWS}`],
  ["no header", "w.xyz", ROWS],
  ["a blank header", "w.xyz", `\n\n${ROWS}`],
  ["a comment but no count", "w.xyz", `H2O at 104.5 degrees\n${ROWS}`],
  ["a title above the count", "w.xyz", `My water, 2 May\n\n3\nwater\n${ROWS}`],
  ["a title that starts with a number", "w.xyz", `2024 run of water\n3\nwater\n${ROWS}`],
  ["an energy as the comment", "w.xyz", `3\n-76.02\n${ROWS}`],
  ["a whole number as the comment", "w.xyz", `3\n7\n${ROWS}`],
  ["four numbers as the comment", "w.xyz", `3\n10 10 10 90\n${ROWS}`],
  ["words after the count", "w.xyz", `3 atoms\nwater\n${ROWS}`],
  ["blank lines between all lines", "w.xyz", `3\nwater\n${ROWS}`.replaceAll("\n", "\n\n")],
  [
    "extra columns and trailing lines",
    "w.xyz",
    `3\nw\n${eachRow((row) => `${row} 0.25 frozen`)}1600.1 3700.2 3800.3 12.0\nO O\nInChI=1S/H2O/h1H2\n1 2 1 3\n2\n`,
  ],
  ["atomic numbers", "w.xyz", ROWS.replace("O", "8").replaceAll("H", "1")],
  ["labels, names and isotopes", "w.xyz", ROWS.replace("O", "OXYGEN").replace("H", "h1").replace("H 0", "D_2 0")],
  [
    "Fortran's and Mathematica's exponents",
    "w.xyz",
    ROWS.replace("0.1173", "1.173D-01").replace("0.7572", "7.572*^-1"),
  ],
  ["decimal commas", "w.xyz", `3\n\n${ROWS.replaceAll(".", ",")}`],
  ["semicolons and decimal commas", "w.xyz", `3;;;\nwater;;;\n${ROWS.replaceAll(".", ",").replaceAll(" ", ";")}`],
  ["commas", "w.xyz", `3,,,\n,,,\n${ROWS.replaceAll(" ", ", ")}`],
  ["comments", "w.xyz", `# water\n${eachRow((row) => `${row} # remark\n! more`)}`],
  ["serial numbers, as Tinker writes", "w.xyz", `3 water\n${eachRow((row, k) => `${k + 1} ${row} 7 1`)}`],
  ["Gaussian's table", "w.xyz", `-----\n${eachRow((row, k) => `${k + 1} ${k ? 1 : 8} 0 ${row.slice(2)}`)}-----\n`],
  ["GAMESS's nuclear charges", "w.xyz", ROWS.replace("O", "O 8.0").replaceAll("H", "H 1.0")],
  ["columns that run together", "w.xyz", ROWS.replaceAll("7572 -", "7572-")],
  [
    "extended XYZ with the positions last",
    "w.xyz",
    `3\nProperties=id:I:1:forces:R:3:species:S:1:pos:R:3\n${eachRow((row) => `9 1 2 3 ${row}`)}`,
  ],
  [
    "a header in another order",
    "w.csv",
    `id,z,y,x,Symbol\n${eachRow((row, k) => `${k + 1},${row.split(" ").reverse().join(",")}`)}`,
  ],
  ["a column Z of atomic numbers", "w.csv", `Z,X,Y,Z\n${TABLE.replace("O", "8").replaceAll("H", "1")}`],
  [
    "a column `atom` that counts",
    "w.csv",
    `atom,kind,x,y,z\n${eachRow((row, k) => `${k},${row.replaceAll(" ", ",")}`)}`,
  ],
  [
    "a title, quotes, units and a total",
    "w.csv",
    `Water, relaxed\n\n"atom","x","y","z"\n,Å,Å,Å\n${TABLE},,,\nTotal,0,0,-0.8211\n`,
  ],
  ["a German spreadsheet", "w.csv", `sep=;\nElement;x;y;z\n${ROWS.replaceAll(".", ",").replaceAll(" ", ";")}`],
  ["no header", "w.csv", TABLE],
  [
    "pairs of a symbol and a position",
    "w.json",
    '[["O",[0,0,0.1173]],["H",[0,0.7572,-0.4692]],["H",[0,-0.7572,-0.4692]]]',
  ],
  ["a Gaussian input", "w.gjf", `%mem=1GB\n# HF/6-31G\n\nwater 1 2 3\n\n0 1\n${ROWS}\n1 2 1.0 3 1.0\n2\n3\n`],
  [
    "a Gaussian input with fragments and isotopes",
    "w.com",
    `# HF Counterpoise=2\n\nt\n\n0,1 -1,1 1,1\n${ROWS.replace("O", "O(Fragment=1,Iso=18)").replaceAll("H", "H(Fragment=2)")}`,
  ],
  [
    "a Gaussian input with frozen atoms and layers",
    "w.gjf",
    "# ONIOM\n\nt\n\n0 1 0 1 0 1\nO -1 0.0 0.0 0.1173 H\nH 0 0.0 0.7572 -0.4692 L\nH 0.0 -0.7572 -0.4692 L\n",
  ],
  ["an unknown extension", "w.txt", `3\n\n${ROWS}`],
];

const FAULTS: [name: string, text: string, message: RegExp][] = [
  ["w.xyz", `4\nwater\n${ROWS}`, /^w\.xyz, line 1: The atom count is 4, but 3 rows follow/],
  ["w.xyz", `2\nwater\n${ROWS}`, /line 1: The atom count is 2, but 3 rows follow/],
  ["w.xyz", `2\n${ROWS}`, /The atom count is 2, but 3 rows follow/],
  ["w.xyz", `2\n\n${ROWS}`, /The atom count is 2, but 3 rows follow/],
  ["w.xyz", `3\nw\n${ROWS}remark\nH 1 1 1\n`, /line 7: This atom stands after the end of a frame/],
  ["w.xyz", `3\nw\n${ROWS.replace("H", "Hx")}`, /line 4: Unknown element "Hx"\. Did you mean H\?/],
  ["w.xyz", ROWS.replace("O", "0"), /line 1: Unknown element "0"\. Did you mean O\?/],
  ["w.xyz", ROWS.replace("0.1173", "O.1173"), /line 1: "O\.1173" is not a number/],
  ["w.xyz", ROWS.replace(" 0.1173", ""), /line 1: An atom needs three coordinates/],
  ["w.xyz", ROWS.slice(0, -17), /line 3: Expected an atom/],
  ["w.xyz", ROWS.replace("\n", "\nand then\n"), /line 2: Expected an atom/],
  ["w.xyz", "O 0 0.0 0.0 0.1\nH -1 0.0 0.7 -0.4\n", /line 1: .*frozen atom/],
  ["w.gjf", "%chk=w.chk\n# B3LYP Geom=AllCheck\n", /from a checkpoint file/],
  ["w.xyz", "10001\n\nH 0 0 0\n", /line 1: A molecule may have up to 10,000 atoms/],
  ["w.xyz", " \n", /w\.xyz: The file is empty/],
  ["w.xyz", "PK\x03\x04\0\0\x08 and so on and so on", /not a text file/],
  ["w.csv", `atom,x,y,z\n${TABLE.replaceAll(".", ",")}`, /line 2: This row has 5 cells under 4 headings/],
  ["w.csv", `atom,x,y,z\n${TABLE}H,,,\n`, /line 5: The x cell holds ""/],
  ["w.csv", `atom,x (nm),y,z\n${TABLE}`, /must be in angstrom or bohr/],
  ["w.csv", "x,y,z\n0,0,0\n", /No column holds the elements/],
  ["w.json", '{"atoms": [\n{"element": "H"},\n]}', /not valid JSON/],
  ["w.json", '{"symbols": ["H", "H"], "geometry": [0, 0, 0]}', /2 elements need 6 coordinates/],
  ["w.json", '{"format": 2, "atoms": []}', /newer Molgate/],
  ["a.mol", sample("acetate.mol").replace("  7  6", "  6  6"), /line 4: The atom count is 6, but more atoms follow/],
  ["a.mol", sample("acetate.mol").replace("  7  6", "  8  6"), /line 12: /],
  ["a.pdb", sample("acetate.pdb").replace("  -0.631", " ".repeat(8)), /line 2: This atom has no coordinates/],
  ["p.zmat", sample("peroxide.gzmat").replace("roh 0.965", ""), /line 9: "roh" is neither a number nor a variable/],
  ["p.zmat", "O\nH 1 0.96\noops\nH 1 0.96 2 104.5\n", /line 3: Expected a row of the Z-matrix/],
  ["p.zmat", "O\nH 1 0.96\nH l 0.96 2 104.5\n", /line 3: Expected a row of the Z-matrix/],
  ["p.zmat", "O\nH 1 0.96\nH 1\n", /line 3: The third row/],
  ["p.zmat", "O\nH 1 0.96\nH 3 0.96 2 104.5\n", /line 3: Row 3 can refer only to earlier rows/],
];

describe("geometry files", () => {
  for (const [what, name, text] of WATERS) {
    it(`reads ${name} with ${what}`, () => assert.deepEqual(numbers(name, text), WATER));
  }

  for (const [name, text, message] of FAULTS) {
    it(`refuses ${name}: ${message.source}`, () => assert.throws(() => read(name, text), { message }));
  }

  it("gives one molecule, with its charge, from each format, also without an extension", () => {
    for (const name of SAMPLES.slice(0, -1)) {
      assertAllClose(
        numbers(name, sample(name)),
        numbers("acetate.xyz", sample("acetate.xyz")),
        name.endsWith("pdb") ? 6e-4 : 0,
        name,
      );
      assert.equal(read(name, sample(name)).charge, /xyz|csv/.test(name) ? undefined : -1, name);
      assert.deepEqual(warningCodes(name, sample(name)), [], name);
    }
    for (const name of SAMPLES) assert.deepEqual(numbers("molecule", sample(name)), numbers(name, sample(name)), name);
  });

  for (const [how, save] of Object.entries(SAVINGS)) {
    it(`reads every format saved with ${how}`, () => {
      for (const name of SAMPLES)
        assert.deepEqual(numbers(name, save(sample(name))), numbers(name, sample(name)), name);
    });
  }

  it("reads a Z-matrix with labels, variables and a header", () => {
    const [a, b, c, d] = read("p.gzmat", sample("peroxide.gzmat")).atoms.map((atom) => atom.position);
    const degrees = [bondAngle(c, a, b), dihedralAngle(d, b, a, c)].map((angle) => (angle * 180) / Math.PI);
    assertAllClose([distance(a, b), distance(b, d), ...degrees], [1.452, 0.965, 99.4, -111.5], 1e-10);
    for (const text of [
      "O\nH,1,0.96\nH,1,0.96,2,104.5",
      "O\nH 1 0,96\nH 1 0,96 2 104,5",
      "r=0.96\no\nh 1 r\nh 1 r 2 b\n\nb 104.5",
    ]) {
      assert.deepEqual(numbers("w.zmat", text), numbers("w.zmat", "O\nH 1 0.96\nH 1 0.96 2 104.5"));
    }
  });

  it("chooses a frame, and warns if none is chosen", () => {
    const files = {
      "t.xyz": `3\n\n${ROWS}`,
      "t.sdf": sample("acetate-v3000.sdf"),
      "t.pdb": `MODEL\n${sample("acetate.pdb")}`,
    };
    for (const [name, frame] of Object.entries(files)) {
      const text = frame.replace(/0.1173|0.631/, "1.500") + frame + frame;
      assert.deepEqual(warningCodes(name, text), ["several-frames"]);
      assert.deepEqual(warningCodes(name, text, 1), []);
      assert.deepEqual(numbers(name, text, "last"), numbers(name, frame));
      assert.throws(() => read(name, text, 4), /There is no frame 4: the file holds 3 structures/);
    }
    assert.equal(numbers("t.xyz", `3\n\n${ROWS}1\n\nHe 1 2 3\n3\n\n${ROWS}`, 2).join(), "2,1,2,3");
  });

  it("takes the charge, spin and unit that a file states", () => {
    const stated = (name: string, text: string) =>
      (({ charge, multiplicity, units }) => [charge, multiplicity, units])(read(name, text));
    assert.deepEqual(stated("w.xyz", `3\nenergy=-75.6 charge=1 multiplicity=2 units=Bohr\n${ROWS}`), [1, 2, "bohr"]);
    assert.deepEqual(stated("w.xyz", `-1 2\n${ROWS}`), [-1, 2, undefined]);
    assert.deepEqual(stated("w.com", `# HF units=au\n\nt\n\n0 3\n${ROWS}`), [0, 3, "bohr"]);
    assert.deepEqual(stated("w.csv", `atom,x_bohr,y_bohr,z_bohr\n${TABLE}`), [undefined, undefined, "bohr"]);
    const schema = {
      symbols: ["He", "He"],
      geometry: [0, 0, 0, 0, 0, 5],
      molecular_charge: 1.0,
      molecular_multiplicity: 2,
      real: [true, false],
    };
    assert.deepEqual(stated("q.json", JSON.stringify({ molecule: schema })), [1, 2, "bohr"]);
    assert.equal(read("q.json", JSON.stringify(schema)).atoms[1].ghost, true);
  });

  it("warns of what would silently change the molecule", () => {
    const [mol, pdb] = [sample("acetate.mol"), sample("acetate.pdb")];
    assert.deepEqual(warningCodes("w.xyz", `3\n1 2\n${ROWS}`), ["charge-in-comment"]);
    assert.deepEqual(warningCodes("w.xyz", `3\n0 1\n${ROWS}`), []);
    assert.deepEqual(warningCodes("w.xyz", `3\nLattice="9 0 0 0 9 0 0 0 9"\n${ROWS}`), ["cell-ignored"]);
    assert.deepEqual(warningCodes("a.mol", mol.replace(/M {2}CHG.*\n/, "")), ["missing-hydrogens"]);
    assert.deepEqual(warningCodes("a.mol", mol.replace("3D", "2D").replace(/-?\d\.\d{4}(?= [A-Z])/g, "0.0000")), [
      "flat-drawing",
    ]);
    assert.deepEqual(warningCodes("a.pdb", pdb.replace(/.* H\n/g, "")), ["missing-hydrogens"]);
    const alternates = pdb.replace(
      /.* HA3 .*\n/,
      (line) => line.replace("HA3 ", "HA3A") + line.replace("HA3 ", "HA3B"),
    );
    assert.deepEqual(warningCodes("a.pdb", alternates), ["alternate-locations"]);
    assert.deepEqual(numbers("a.pdb", alternates), numbers("a.pdb", pdb));
  });

  it("tells an alpha carbon from calcium in a PDB file without element columns", () => {
    const bare = sample("acetate.pdb").replace(/(?<=^.{54}).*/gm, "");
    const elements = (text: string) => read("a.pdb", text).atoms.map((atom) => atom.atomicNumber);
    assert.deepEqual(elements(bare), [6, 6, 8, 8, 1, 1, 1]);
    assert.deepEqual(elements(bare.replace(" CA ", "CA  ").replace(" HA1", "HG11")), [20, 6, 8, 8, 1, 1, 1]);
  });

  it("reads back what it writes", () => {
    const atoms = read("a.xyz", sample("acetate.xyz")).atoms.map(({ atomicNumber, position }, k) => ({
      atomicNumber,
      position: scale(position, 1 / ANGSTROM_PER_BOHR),
      ghost: k === 3 || undefined,
    }));
    const molecule: Molecule = { name: 'a "b"\ncharge=5', atoms, charge: -1, multiplicity: 3 };
    const distances = (list: Molecule["atoms"], factor: number) =>
      list.flatMap((a) => list.map((b) => factor * distance(a.position, b.position)));
    for (const [name, write] of Object.entries({
      "m.xyz": xyzText,
      "m.json": geometryJson,
      "m.zmat": zMatrixText,
      "m.csv": geometryCsv,
    })) {
      const back = read(name, write(molecule));
      assertAllClose(distances(back.atoms, 1), distances(atoms, ANGSTROM_PER_BOHR), 1e-7, name);
      assert.deepEqual(
        back.atoms.map((atom) => [atom.atomicNumber, atom.ghost]),
        atoms.map((atom) => [atom.atomicNumber, atom.ghost]),
      );
      if (name !== "m.csv") assert.deepEqual([back.charge, back.multiplicity], [-1, 3], name);
    }
  });

  it("refuses a file past the size limit before reading it", () => {
    assert.throws(() => readGeometry("big.xyz", new Uint8Array(51e6)), /big\.xyz holds 51 MB; the limit .* 50 MB/);
  });

  for (const name of SAMPLES) {
    it(`answers any damage to ${name} with finite atoms or an InputError`, () => {
      const isSound = (bytes: Uint8Array) =>
        unlessRefused(() => numbers(name, bytes, "last"))?.every(Number.isFinite) ?? true;
      fc.assert(fc.property(damaged(sample(name)), isSound), { seed: 1, numRuns: 400 });
      for (const long of LONG_TEXTS)
        assert.ok(isSound(Buffer.from(long)) && isSound(Buffer.from(sample(name).replace("\n", `\n${long}`))));
    });
  }
});

describe("the charge and multiplicity of a Z-matrix", () => {
  for (const [line, expected] of [
    ["0 11", [0, 11]],
    ["-1 2 0 2 -1 1", [-1, 2]],
  ] as const) {
    it(`are read from "${line}"`, () => {
      const { charge, multiplicity } = read("a.gjf", `# HF\n\nt\n\n${line}\nCr\nCr 1 1.7\n`);
      assert.deepEqual([charge, multiplicity], expected);
    });
  }
});
