import fc from "fast-check";
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { CarryBoard } from "../../server/src/runner/scan/carry-board";
import { type Carry, neighbourOf } from "../../server/src/runner/scan/neighbours";
import { assertClose } from "../support/assertions";
import { attempt, run } from "../support/workflow";
import { CHAIN, HYDROGEN } from "./samples";

describe("a scan's neighbours", () => {
  const neighbours = (axes: [number, boolean][], stage: "scf" | "algorithm") => {
    const shape = axes.map(([count, numeric]) => ({ count, numeric }));
    const points = shape.reduce((product, { count }) => product * count, 1);
    return Array.from({ length: points }, (_, point) => neighbourOf(shape, point, stage) ?? "-").join(" ");
  };

  it("are one step away for orbitals, and never across values that are text", () => {
    assert.equal(
      neighbours(
        [
          [2, true],
          [3, true],
        ],
        "scf",
      ),
      "- 0 1 0 3 4",
    );
    assert.equal(
      neighbours(
        [
          [2, false],
          [3, true],
        ],
        "scf",
      ),
      "- 0 1 - 3 4",
    );
    assert.equal(
      neighbours(
        [
          [3, true],
          [2, false],
        ],
        "scf",
      ),
      "- - 0 1 2 3",
    );
  });

  it("branch for parameters, so that points can optimise at once", () => {
    assert.equal(neighbours([[18, true]], "algorithm"), "- 0 0 2 0 4 4 6 0 8 8 10 8 12 12 14 8 16");
  });

  it("get their carry whether it is posted before or after they ask", async () => {
    const shapes = fc.array(fc.record({ count: fc.integer({ min: 1, max: 10 }), numeric: fc.boolean() }), {
      maxLength: 2,
    });
    const delivery = fc.asyncProperty(shapes, fc.boolean(), async (axes, early) => {
      const points = [...Array(axes.reduce((product, { count }) => product * count, 1)).keys()];
      const board = new CarryBoard(axes, points.length);
      const post = () => points.forEach((point) => board.post(point, "algorithm", { point } as Carry));
      if (early) post();
      const received = Promise.all(points.map(async (point) => (await board.receive(point, "algorithm"))?.point));
      if (!early) post();
      assert.deepEqual(
        await received,
        points.map((point) => neighbourOf(axes, point, "algorithm")),
      );
    });
    await fc.assert(delivery, { seed: 1 });
  });
});

describe("a scan", () => {
  it("reaches the same energies in fewer steps by starting from neighbours", async () => {
    const text = `scan r = 1.2 to 1.25 step 0.01\n${CHAIN}basis sto-3g\nansatz uccsd`;
    const [carried, afresh] = [await run(text), await run(text, { carry: false })];
    for (const [point, { scf, energy }] of afresh.result.points.entries()) {
      assertClose(carried.result.points[point].scf?.energy, scf!.energy, 1e-8);
      assertClose(carried.result.points[point].energy?.value, energy!.value, 1e-7);
    }
    const logLines = ({ events }: typeof carried, stage: string) =>
      events.filter((event) => event.kind === "log" && event.stage === stage).length;
    for (const stage of ["scf", "algorithm"]) assert.ok(logLines(carried, stage) < logLines(afresh, stage), stage);
  });

  it("does not repeat a stage that its variable does not reach", async () => {
    const text = `let r = 0.7\nscan n = [100, 200, 300]\n${HYDROGEN}basis sto-3g\nansatz uccsd\nbackend sampler { shots = n }`;
    const { result } = await run(text);
    const computed = result.points.map(({ stages }) => stages.filter(({ cached }) => !cached).map(({ name }) => name));
    assert.deepEqual(computed.slice(1), [["backend"], ["backend"]]);
  });

  it("keeps its other points when one fails", async () => {
    const text = `let r = 1\nscan n = [50, 2, 60]\n${CHAIN}basis 6-31g\nscf rhf { max_iterations = n }`;
    const { status, result, errors } = await attempt(text);
    assert.equal(status, "failed");
    assert.deepEqual(
      result.points.map(({ failed, scf }) => failed ?? scf?.converged),
      [true, "scf", true],
    );
    assert.deepEqual(
      errors.map(({ line, message }) => [line, message.slice(0, 8)]),
      [[5, "At n = 2"]],
    );
  });

  it("lists a repeated warning five times and counts the rest", async () => {
    const { warnings } = await run(`scan r = 2 to 2.7 step 0.1\n${HYDROGEN}basis sto-3g\nscf rhf { stability = warn }`);
    const unstable = warnings.filter(({ line }) => line === 4);
    assert.equal(unstable.length, 5);
    assert.match(unstable[4].message, /^At r = 2\.4.*3 more times/);
  });

  it("exports a numbered file for each point, and one table", async () => {
    const { folder, read, result } = await run(
      `scan r = [0.7, 0.9]\n${HYDROGEN}basis sto-3g\nexport { xyz = "h2.xyz", csv = "curve.csv" }`,
    );
    assert.deepEqual(readdirSync(folder).sort(), ["curve.csv", "h2-1.xyz", "h2-2.xyz"]);
    const [head, ...rows] = read("curve.csv")
      .trim()
      .split("\r\n")
      .map((line) => line.split(","));
    const table = rows.map((row) => [row[head.indexOf("r")], row[head.indexOf("scf.energy")]].map(Number));
    assert.deepEqual(
      table,
      result.points.map(({ variables, scf }) => [variables.r, scf?.energy]),
    );
  });
});
