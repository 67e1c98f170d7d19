import assert from "node:assert/strict";
import { heavyHexMap, heronMap } from "../../server/src/quantum/compiler/routing/coupling";
import { exportedCircuit } from "../../server/src/stages/compile/exported";
import { presentCompiled } from "../../server/src/stages/compile/present";
import { assertClose } from "../support/assertions";
import { attempt, run } from "../support/workflow";

const H2 = "molecule { atoms { H 0 0 0; H 0 0 0.7414 } }\nbasis sto-3g\nansatz uccsd\n";
const LIH = "molecule { atoms { Li 0 0 0; H 0 0 1.595 } }\nbasis sto-3g\n";

describe("compile stage", () => {
  it("prepares H2 with three CNOTs, and LiH's whole UCCSD with fewer than pytket's 930", async () => {
    assert.equal((await run(`${H2}compile { level = 3 }`)).point.circuit?.two_qubit_gates, 3);
    const resources = `${LIH}ansatz uccsd { symmetry = false }\nalgorithm resources\n`;
    for (const [inputState, most] of [
      [true, 620],
      [false, 830],
    ] as const) {
      const { circuit } = (await run(`${resources}compile { level = 3, input_state = ${inputState} }`)).point;
      assert.ok(circuit!.two_qubit_gates <= most, `${circuit!.two_qubit_gates} CNOTs`);
    }
  });

  it("shows the passes, the layout on the device and both circuits", async () => {
    const { point, exhibits, products } = await run(`${H2}compile { device = ibm_heron }`);
    const [table, graph] = exhibits("compile");
    assert.ok(table.kind === "table" && graph.kind === "graph", "a table and a graph");
    assert.deepEqual(table.rows.at(-1), [
      "squash",
      point.circuit?.two_qubit_gates,
      point.circuit?.gates,
      point.circuit?.depth,
    ]);
    assert.deepEqual(
      point.circuit?.layout?.map((qubit) => graph.nodes[qubit].label),
      ["q0", "q1", "q2", "q3"],
    );
    assert.equal(
      graph.edges.reduce((sum, { weight }) => sum + weight, 0),
      point.circuit?.two_qubit_gates,
    );

    const [logical, compiled] = presentCompiled(products().compile, products().algorithm).circuits!.map(({ view }) =>
      view(),
    );
    assert.deepEqual(
      [logical.foldable, logical.twoQubitGates, compiled.twoQubitGates],
      [true, 48, point.circuit?.two_qubit_gates],
    );
    assert.deepEqual(new Set(compiled.gates.map(({ name }) => name)), new Set(["cz", "rz", "sx"]));
    assert.ok(
      compiled.gates.every(({ origin }) => compiled.blocks[origin!]),
      "each gate has a block",
    );
  });

  it("has the lattices of IBM's devices", () => {
    const [eagle, heron] = [heavyHexMap(6, 3), heronMap()];
    assert.deepEqual(
      [eagle, heron].map(({ positions, edges }) => [positions.length, edges.length]),
      [
        [127, 144],
        [156, 176],
      ],
    );
    assert.deepEqual(eagle.edges.filter((edge) => edge.includes(14)).flat(), [0, 14, 14, 18]);
  });

  it("runs given passes, and adds those that the target needs", async () => {
    const { products } = await run(
      `${H2}compile { passes = [prune, ladders, commute], coupling = [[0, 1], [1, 2], [1, 5]] }`,
    );
    assert.deepEqual(
      products().compile.passes.map(({ name }) => name),
      ["prune", "ladders", "commute", "route", "rebase"],
    );
  });

  it("offers the passes in an order that works", async () => {
    const { findings } = await attempt(`${H2}compile { passes = [commute, ladders, prune, excitations] }`);
    assert.match(JSON.stringify(findings), /Use \[prune, ladders, commute\]/);
  });

  it("warns of settings that have no effect", async () => {
    for (const settings of ["level = 1, input_state = false", "level = 3, passes = [ladders]"]) {
      assert.deepEqual(
        (await run(`${H2}compile { ${settings} }`)).warnings.map(({ code }) => code),
        ["no-effect"],
      );
    }
  });

  it("exports no starting angles in place of those that the backend has yet to optimise", async () => {
    const { products } = await run(`${H2}algorithm vqe { on_backend = true }\nbackend sampler`, { upTo: "compile" });
    await assert.rejects(exportedCircuit(products()), /Run the whole workflow/);
  });

  const faults = {
    "gates = [rz, sx]": "gate-set-incomplete",
    "gates = [cx, rz]": "gate-set-incomplete",
    "coupling = grid(1, 3)": "coupling-too-small",
    "coupling = [[0, 1], [2, 3]]": "coupling-too-small",
    "coupling = [[0, 1], [2, 2]]": "coupling-invalid",
    "passes = [cancel]": "pass-misplaced",
    "passes = [ladders, prune]": "pass-misplaced",
  };
  for (const [setting, code] of Object.entries(faults)) {
    it(`refuses ${setting}`, async () => {
      const { errors } = await attempt(`${H2}compile { ${setting} }`);
      assert.deepEqual(
        errors.map((error) => [error.code, error.line]),
        [[code, 4]],
      );
    });
  }
});

describe("mitigation stage", () => {
  const noise = "depolarizing_2q = 0.003, readout_error = 0.02";

  it("reports raw, mitigated and noiseless energies, all shots, and the extrapolation", async () => {
    const { point, exhibits } = await run(`${H2}backend sampler { shots = 400000, ${noise} }\nmitigation`);
    const { value, error, noiseless, unmitigated } = point.energy!;
    assert.ok(unmitigated! > noiseless! + 0.05, "noise raises the energy");
    assertClose(value, noiseless!, 4 * error);
    assert.equal(point.measurement?.shots, 5 * 400000);
    assert.deepEqual(
      exhibits("mitigation").map(({ kind }) => kind),
      ["table", "plot", "facts"],
    );
  });

  it("works on the exact probabilities of a density matrix", async () => {
    const { point } = await run(
      `${H2}backend density_matrix { ${noise} }\nmitigation { methods = [zne, postselect, readout], fit = richardson }`,
    );
    assertClose(point.energy?.value, point.energy!.noiseless!, 1e-4);
    assert.equal(point.energy?.error, 0);
  });

  it("needs a backend that measures, and says what it leaves uncorrected", async () => {
    assert.deepEqual(
      (await attempt(`${H2}mitigation`)).errors.map(({ code, line }) => [code, line]),
      [["nothing-to-mitigate", 4]],
    );
    assert.deepEqual(
      (await run(`${H2}backend sampler\nmitigation`)).warnings.map(({ code }) => code),
      ["no-effect"],
    );
    const { warnings } = await run(`${H2}backend sampler { ${noise} }\nmitigation { methods = [zne] }`);
    assert.match(warnings.map(({ message }) => message).join(), /Add readout/);
  });
});
