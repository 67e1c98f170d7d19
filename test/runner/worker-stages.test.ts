import assert from "node:assert/strict";
import { at, type Matrix, range } from "../../server/src/numerics/matrix";
import { assertClose } from "../support/assertions";
import { attempt, run } from "../support/workflow";
import { worker } from "./sample-worker";
import { CHAIN, H2, H2_ENERGIES, H2_VQE, HYDROGEN } from "./samples";

const H4 = `let r = 1\n${CHAIN}basis sto-3g\n`;

const answering = (stage: string, ports: object) => ({ files: worker(`answer(${JSON.stringify(ports)})`, { stage }) });

async function assertRefused(
  text: string,
  options: Parameters<typeof attempt>[1],
  message: RegExp,
  code = "worker-failed",
) {
  const { errors, point } = await attempt(text, options);
  assert.deepEqual([errors.map((error) => error.code), point?.energy], [[code], undefined]);
  assert.match(errors[0].message, message);
}

async function doubts(text: string, options: Parameters<typeof attempt>[1]) {
  const { warnings } = await run(text, options);
  return warnings.flatMap(({ code, message }) => (code === "worker-doubtful" ? [message] : [])).join("\n");
}

const columnsOf = (matrix: Matrix) =>
  range(0, matrix.columns).map((p) => range(0, matrix.rows).map((i) => at(matrix, i, p)));

describe("a worker for the molecule", () => {
  const text = `let r = 2\n${HYDROGEN.replace("molecule", "molecule mine")}basis sto-3g`;

  it("moves the atoms that the workflow writes", async () => {
    const script =
      "const { molecule, factor } = read(0); answer({ positions: molecule.atoms.map((a) => a.position.map((x) => factor * x)) })";
    const settings = { factor: { type: "number", default: 0.3707 } };
    const { point } = await run(text, { files: worker(script, { stage: "molecule", inputs: ["molecule"], settings }) });
    assertClose(point.scf?.energy, H2_ENERGIES.scf, 1e-7);
  });

  it("may neither lose an atom nor put two in one place, and is warned of bohr", async () => {
    const placing = (...heights: number[]) => answering("molecule", { positions: heights.map((z) => [0, 0, z]) });
    await assertRefused(text, placing(0), /1 position for 2 atoms/);
    await assertRefused(text, placing(0, 0), /overlap|apart/);
    assert.match(await doubts(text, placing(0, 1.4)), /look like bohr/);
  });
});

describe("a worker for the SCF", () => {
  let solution: { energy: number; coefficients: number[][] };
  before(async () => {
    const { scf } = (await run(H4)).products();
    solution = { energy: scf.energy, coefficients: columnsOf(scf.orbitals.coefficients) };
  });
  const mixed = (angle: number, p: number, q: number) =>
    solution.coefficients.map((orbital, k) =>
      k !== p && k !== q
        ? orbital
        : orbital.map(
            (c, i) => Math.cos(angle) * c + (k === p ? 1 : -1) * Math.sin(angle) * solution.coefficients[p + q - k][i],
          ),
    );

  it("feeds the later stages, in canonical orbitals with their symmetry", async () => {
    // Symmetry alone fixes the orbitals of H2 in a minimal basis.
    const script = `
      const s = read(0).overlap[0][1];
      const coefficients = [1, -1].map((sign) => [1, sign].map((c) => c / Math.sqrt(2 + 2 * sign * s)));
      answer({ energy: ${H2_ENERGIES.scf}, coefficients });`;
    const { point } = await run(`${H2_VQE}scf mine`, { files: worker(script, { stage: "scf", inputs: ["overlap"] }) });
    assert.deepEqual(point.scf?.orbital_irreps, ["Ag", "B1u"]);
    assertClose(point.energy?.value, H2_ENERGIES.fci, 1e-7);

    const rotated = await run(`${H4}scf mine`, answering("scf", { ...solution, coefficients: mixed(0.5, 0, 1) }));
    assertClose(rotated.point.scf?.orbital_energies[0], (await run(H4)).point.scf!.orbital_energies[0], 1e-6);
  });

  for (const [fault, message, change] of [
    [
      "leaves out the empty orbitals",
      /has 2 orbitals\. Give all 4/,
      () => ({ coefficients: solution.coefficients.slice(0, 2) }),
    ],
    [
      "uses another basis",
      /has 3 coefficients, and the basis has 4/,
      () => ({ coefficients: solution.coefficients.map((each) => each.slice(1)) }),
    ],
    [
      "transposes its orbitals",
      /not orthonormal/,
      () => ({ coefficients: range(0, 4).map((i) => solution.coefficients.map((each) => each[i])) }),
    ],
    [
      "gives an energy that its orbitals do not have",
      /its orbitals have -2\.\d{8} Ha/,
      () => ({ energy: solution.energy - 1e-5 }),
    ],
    ["stops before it converges", /have not converged/, () => ({ coefficients: mixed(5e-4, 1, 3) })],
  ] as const) {
    it(`is an error when it ${fault}`, () =>
      assertRefused(`${H4}scf mine`, answering("scf", { ...solution, ...change() }), message));
  }

  it("cannot go with a solvent", () =>
    assertRefused(
      `${H4}environment cosmo { solvent = water }\nscf mine`,
      answering("scf", {}),
      /COSMO/,
      "worker-misplaced",
    ));
});

describe("a worker for the orbitals", () => {
  const changing = (expression: string) => ({
    files: worker(`const c = read(0).coefficients; answer({ coefficients: ${expression} })`, {
      stage: "orbitals",
      inputs: ["coefficients"],
    }),
  });
  const MIXED =
    "[c[0].map((x, i) => 0.6 * x + 0.8 * c[1][i]), c[0].map((x, i) => 0.8 * x - 0.6 * c[1][i]), c[3], c[2]]";

  it("rotates them, which leaves the full CI and MP2 energies as they are", async () => {
    const text = `${H4}classical { methods = [casci, mp2] }\n`;
    const [{ point }, rotated] = [await run(text), await run(`${text}orbitals mine`, changing(MIXED))];
    for (const method of ["casci", "mp2"] as const)
      assertClose(rotated.point.classical?.[method], point.classical![method]!, 1e-8);
    assert.deepEqual([rotated.warnings, rotated.products().orbitals.occupations], [[], [2, 2, 0, 0]]);
  });

  it("keeps the symmetry that they have", async () => {
    const text = `molecule { build = chain(H, 4, 1) }\nbasis sto-3g\norbitals mine`;
    const symmetryAfter = async (expression: string) =>
      (await run(text, changing(expression))).products().orbitals.symmetry;
    const { names, irreps } = await symmetryAfter("[c[1], c[0], c[2], c[3]]");
    assert.deepEqual(
      irreps.map((irrep) => names[irrep]),
      ["B1u", "Ag", "Ag", "B1u"],
    );
    assert.equal((await symmetryAfter(MIXED)).group, "C1");
  });

  it("must give an orthonormal set, and is warned if the empty ones come first", async () => {
    await assertRefused(`${H4}orbitals mine`, changing("[c[0], c[0], c[2], c[3]]"), /not orthonormal/);
    assert.match(await doubts(`${H4}orbitals mine`, changing("c.reverse()")), /4\.0 electrons/);
  });
});

describe("a worker for the classical stage", () => {
  it("adds its energy to those of the built-in methods", async () => {
    const { point, warnings } = await run(
      `${H2}classical mine { methods = [casci, mp2] }`,
      answering("classical", { energy: -1.137 }),
    );
    assert.deepEqual([point.classical?.worker, typeof point.classical?.mp2, warnings], [-1.137, "number", []]);
    assertClose(point.classical?.casci, H2_ENERGIES.fci, 1e-7);
  });

  it("is warned of an energy that no solver would give", async () => {
    const about = (energy: number, settings = "") =>
      doubts(`${H2}classical mine ${settings}`, answering("classical", { energy }));
    assert.match(await about(-0.02), /above the reference determinant's -1\.116684/);
    assert.match(await about(-1.85), /below CASCI's -1\.137270/);
    assert.match(await about(-2.5, "{ methods = [mp2] }"), /far below/);
  });
});

describe("a worker for the mapping", () => {
  it("gives the built-in parity mapping's Hamiltonian when it lists the same parities", async () => {
    const script =
      "const n = 2 * read(0).active_space.orbitals; answer({ parities: [...Array(n).keys()].map((q) => [...Array(q + 1).keys()]) })";
    const files = worker(script, { stage: "mapping", inputs: ["active_space"] });
    const text = (choice: string) => `${H4}mapping ${choice} { taper = spin }\nexport { hamiltonian = "h.json" }`;
    assert.equal((await run(text("mine"), { files })).read("h.json"), (await run(text("parity"))).read("h.json"));
  });

  it("reaches the exact energy in an encoding of its own", async () => {
    const parities = [[3, 1], [0], [0, 1, 2], [1]];
    const { point } = await run(`${H2_VQE}mapping mine\nbackend density_matrix`, answering("mapping", { parities }));
    assertClose(point.energy?.value, H2_ENERGIES.fci, 1e-7);
  });

  it("must tell all determinants apart", async () => {
    const refused = (parities: number[][], message: RegExp) =>
      assertRefused(`${H2}mapping mine`, answering("mapping", { parities }), message);
    await refused([[0, 1], [1, 2], [3], [0, 2]], /Qubit 3 follows/);
    await refused([[0], [1], [2]], /3 qubits for 4/);
    await refused([[0], [1], [2], [4]], /from 0 to 3/);
  });
});

describe("a worker for the compiler", () => {
  const adding = (gates: string) => ({
    files: worker(`answer({ circuit: read(0).qasm2 + ${JSON.stringify(gates)} })`, {
      stage: "compile",
      inputs: ["qasm2"],
    }),
  });

  it("gives the circuit that is counted, routed and measured", async () => {
    const [{ point }, padding] = [await run(H2_VQE), adding("cx q[0],q[3];\ncx q[0],q[3];\n")];
    const padded = await run(`${H2_VQE}compile mine`, padding);
    assert.equal(padded.point.circuit?.two_qubit_gates, point.circuit!.two_qubit_gates + 2);
    const routed = await run(
      `${H2_VQE}compile mine { coupling = line, gates = [cz, rz, sx] }\nbackend density_matrix`,
      padding,
    );
    assert.ok(
      routed
        .products()
        .compile.circuit.gates.every(
          ({ name, qubits: [a, b = a] }) => /^(cz|rz|sx)$/.test(name) && Math.abs(a - b) < 2,
        ),
    );
    assertClose(routed.point.energy?.value, H2_ENERGIES.fci, 1e-7);
  });

  it("must keep the state, and needs fixed angles", async () => {
    await assertRefused(`${H2_VQE}compile mine`, adding("rx(0.01) q[1];\n"), /another state: the fidelity is 0\.99997/);
    await assertRefused(
      `${H2_VQE}algorithm resources\ncompile mine`,
      adding(""),
      /no other algorithm/,
      "worker-misplaced",
    );
  });
});
