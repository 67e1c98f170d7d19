import fc from "fast-check";
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import type { Sections } from "../../server/src/protocol/result";
import { checkWorkflow } from "../../server/src/runner/check";
import { pointJob, scanAxes } from "../../server/src/runner/plan";
import type { Batch } from "../../server/src/runner/scan/batch";
import { Lane } from "../../server/src/runner/scan/lane";
import { CarryBoard } from "../../server/src/runner/scan/carry-board";
import { type Carry, neighbourOf } from "../../server/src/runner/scan/neighbours";
import { laneCount } from "../../server/src/runner/scan/pace";
import { assertClose } from "../support/assertions";
import { requireWorker } from "../support/python-workers";
import { attempt, run } from "../support/workflow";
import { CHAIN, HYDROGEN, SPLIT_PAIR } from "./samples";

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
      const post = () =>
        points.forEach((point) => board.post(point, "algorithm", { calculation: `${point}` } as Carry));
      if (early) post();
      const received = Promise.all(
        points.map(async (point) => ((await board.receive(point, "algorithm")) as Carry)?.calculation),
      );
      if (!early) post();
      assert.deepEqual(
        await received,
        points.map((point) => neighbourOf(axes, point, "algorithm")?.toString()),
      );
    });
    await fc.assert(delivery, { seed: 1 });
  });
});

describe("a scan's lanes", () => {
  const room = { pointsLeft: 100, threads: 8, engines: 6 };
  const lanes = (seconds: number, serialSeconds = 0, other = {}) =>
    laneCount({ seconds, serialSeconds }, { ...room, ...other });

  it("are as many as threads, memory, points and the serial stages allow", () => {
    assert.deepEqual(
      [
        lanes(9),
        lanes(9, 0, { engines: 99 }),
        lanes(9, 0, { pointsLeft: 2 }),
        lanes(9, 3),
        lanes(9, 8),
        lanes(9, 0, { engines: -1 }),
      ],
      [6, 8, 2, 3, 1, 1],
    );
  });

  it("are not worth their messages for light points on two threads", () => {
    assert.deepEqual(
      [2, 4].map((threads) => lanes(0.01, 0, { threads, pointsLeft: 9000 })),
      [1, 4],
    );
  });

  it("start for 1,000 points only if they would for 100", () => {
    for (let seconds = 0.001; seconds < 1; seconds *= 1.1) {
      assert.equal(lanes(seconds, 0, { pointsLeft: 990 }), lanes(seconds, 0, { pointsLeft: 90 }), `${seconds} s`);
    }
  });

  it("take an early carry only as the next step of the last scan", async () => {
    const board = new CarryBoard(
      [2, 3].map((count) => ({ count, numeric: true })),
      6,
    );
    for (const point of [3, 4]) {
      for (const early of [true, false])
        board.post(point, "scf", { calculation: early ? "early" : "whole" } as Carry, early);
    }
    const received = await Promise.all([4, 5].map((point) => board.receive(point, "scf")));
    assert.deepEqual(
      received.map((carry) => (carry as Carry).calculation),
      ["whole", "early"],
    );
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
    const [warm, cold] = [carried.products(5), afresh.products(5)];
    assert.ok(warm.scf.iterations < cold.scf.iterations);
    const firstEnergy = ({ algorithm: { task } }: typeof warm) =>
      task.kind === "measure" ? task.optimum.history[0] : NaN;
    assert.ok(firstEnergy(warm) < firstEnergy(cold) - 1e-3);
  });

  it("follows one solution in PySCF too, and warns where a fresh start ends lower", async function () {
    requireWorker(this, "pyscf");
    const text = "scan w = [1.1, 1.2]\nmolecule { build = rectangle(H, w, 1.15) }\nbasis sto-3g\n";
    const [ours, theirs] = [await run(text), await run(`${text}scf rhf { engine = pyscf }`, { threads: 1 })];
    const crossings = ({ warnings }: typeof ours) =>
      warnings.flatMap(({ code, message }) => (code === "scf-not-lowest" ? [message] : []));
    assertClose(theirs.result.points[1].scf?.energy, ours.result.points[1].scf!.energy, 1e-8);
    assert.deepEqual([crossings(theirs), crossings(theirs).length], [crossings(ours), 1]);
  });

  it("warns where the active orbitals change character, and only there", async () => {
    // As HF stretches, its σ orbital rises through the π pair.
    const changes = async (electrons: number, orbitals: number) => {
      const space = `active_space cas { electrons = ${electrons}, orbitals = ${orbitals} }`;
      const { warnings } = await run(`scan r = 0.9 to 2.1 step 0.2
molecule { atoms { F 0 0 0; H 0 0 r } }
basis 6-31g
${space}`);
      return warnings.filter(({ code }) => code === "active-space-changed").map(({ line }) => line);
    };
    assert.deepEqual(await changes(4, 3), [4]);
    assert.deepEqual(await changes(6, 4), []);
  });

  it("gives the same numbers in lanes as on one thread", async () => {
    const text = `scan a = [1, 1.05]
scan b = 0.8 to 1.2 step 0.1
let r = a * b
${CHAIN}basis sto-3g
ansatz uccsd`;
    const scope = { trusted: true, roots: [] };
    const settings = { scope, threads: 3, memoryBytes: 2e9, carry: true, logs: "none", exhibits: false } as const;
    const { workflow } = checkWorkflow(text, settings);
    const [axes, { pointCount }] = [scanAxes(workflow), workflow];
    const sections: Sections[] = [];
    const batch: Batch = {
      ...{ settings, axes, pointCount, size: { orbitals: 4, activeOrbitals: 4 }, listener() {} },
      job: (point) => pointJob(workflow, point),
      finish: (point, outcome) => (sections[point] = outcome.sections),
    };
    const board = new CarryBoard(axes, pointCount);
    const work = async (first: number) => {
      const lane = new Lane(batch, board);
      for (let point = first; point < pointCount; point += 3) batch.finish(point, await lane.run(batch.job(point), 1));
      await lane.close();
    };
    await Promise.all([0, 1, 2].map(work));
    const { points } = (await run(text, { threads: 1 })).result;
    assert.deepEqual(
      sections,
      points.map(({ variables: _variables, stages: _stages, ...rest }) => rest),
    );
  });

  it("runs slow points at the same time", async () => {
    // The first point is slow. Each of the next two can end only when the other has begun; the rest do not wait.
    const script = `
      const fs = require("node:fs");
      const { n } = JSON.parse(fs.readFileSync(0));
      fs.writeFileSync("began-" + n, "");
      const end = () => (console.log('{ "charges": [[0.1, 0, 0, 9]] }'), process.exit());
      if (n === 1) setTimeout(end, 1600);
      else setInterval(() => (n > 3 || fs.existsSync("began-" + (5 - n))) && end(), 10);`;
    const declaration = {
      format: 1,
      stage: "environment",
      command: ["node", "meet.cjs"],
      protocol: "stdio",
      timeout: 60,
    };
    const files = {
      "meet.worker.json": JSON.stringify({ ...declaration, settings: { n: { type: "integer" } } }),
      "meet.cjs": script,
    };
    const text = `let r = 0.7\nscan i = 1 to 5 step 1\n${HYDROGEN}basis sto-3g\nenvironment meet { n = i }\nscf rhf`;
    const { result } = await run(text, { files, threads: 2, carry: false, memoryBytes: 1e11 });
    assert.equal(result.points.filter(({ scf }) => scf).length, 5);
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
    const { warnings } = await run(`scan r = 0.9 to 0.97 step 0.01\n${SPLIT_PAIR}`);
    const split = warnings.filter(({ code }) => code === "degenerate-set-split");
    assert.equal(split.length, 5);
    assert.match(split[4].message, /^At r = 0\.94.*3 more times/);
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
