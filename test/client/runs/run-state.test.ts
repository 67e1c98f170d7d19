import assert from "node:assert/strict";
import { formatDuration, formatNumber, formatSigned } from "../../../client/src/runs/numbers";
import { MAX_LOG_LINES } from "../../../client/src/runs/run-state";
import { describeRun } from "../../../client/src/runs/run-summary";
import { problemGroups } from "../../../client/webview/run/problem-groups";
import type { RunEvent, RunStatus } from "../../../server/src/protocol/events";
import { pointDone, runOf, sectionsOf, stageFinished } from "./sample-runs";

const finished = (status: RunStatus): RunEvent => ({
  kind: "finished",
  status,
  result: { format: 1, diagnostics: [], points: [] },
});
const step = (iteration: number): RunEvent => ({
  kind: "progress",
  point: 0,
  stage: "scf",
  progress: { message: `iteration ${iteration}`, step: { iteration, energy: -iteration } },
});

describe("a run's state", () => {
  it("follows a stage from its steps to its answer", () => {
    assert.equal(describeRun(runOf([{}], [step(1), step(2)])), "scf: iteration 2");
    const run = runOf(
      [{}],
      [
        step(1),
        step(2),
        stageFinished(0, "scf", sectionsOf(-1.1)),
        ...pointDone(0, sectionsOf(-1.1, -1.2, -1.19)),
        finished("done"),
      ],
    );
    assert.deepEqual(
      run.points[0].stages.scf!.steps.map(({ energy }) => energy),
      [-1, -2],
    );
    assert.equal(run.points[0].stages.scf!.progress, undefined);
    assert.equal(describeRun(run), "VQE −1.190000 Ha");
  });

  it("stops the stage at work when the run is cancelled, and leaves later points waiting", () => {
    const run = runOf([{ r: 1 }, { r: 2 }], [step(1), step(2), finished("cancelled")]);
    assert.deepEqual(
      run.points.map(({ status }) => status),
      ["cancelled", "waiting"],
    );
    const { status, seconds } = run.points[0].stages.scf!;
    assert.deepEqual([status, seconds], ["cancelled", 2]);
  });

  it("keeps the points of a scan apart when their events interleave and one fails", () => {
    const failure: RunEvent = { kind: "stage-failed", point: 0, stage: "scf", message: "No convergence." };
    const run = runOf([{ r: 1 }, { r: 2 }, { r: 3 }], [step(1), ...pointDone(1, sectionsOf(-2)), failure]);
    assert.deepEqual(
      run.points.map(({ status, sections }) => [status, sections.scf?.energy]),
      [
        ["failed", undefined],
        ["done", -2],
        ["waiting", undefined],
      ],
    );
    assert.equal(run.points[0].stages.scf!.headline, "No convergence.");
    assert.equal(describeRun(run), "2 of 3 points, 1 failed");
  });

  it("gives no energy without its error bar and word of its warnings, and lets no warning bury another", () => {
    const run = runOf([{}], [...pointDone(0, sectionsOf(-1.1, -1.2, -1.19, 0.002)), finished("done")]);
    const warning = (code: string, message: string) =>
      ({ severity: "warning", code, message, line: 1, column: 1 }) as const;
    run.diagnostics = [warning("common", "At 1"), warning("common", "At 2"), warning("rare", "At 3")];
    assert.equal(describeRun(run), "VQE −1.190000 ± 0.002000 Ha, 3 warnings");
    assert.deepEqual(
      problemGroups(run).map((group) => group.map(({ message }) => message)),
      [["At 1", "At 2"], ["At 3"]],
    );
  });

  it("thins the steps of a long optimisation, but for its first and last", () => {
    const { steps } = runOf(
      [{}],
      Array.from({ length: 20_000 }, (_, index) => step(index)),
    ).points[0].stages.scf!;
    assert.ok(steps.length <= 4000);
    assert.deepEqual([steps[0].iteration, steps.at(-1)!.iteration], [0, 19_999]);
  });

  it("keeps the end of a long log", () => {
    const lines = Array.from({ length: MAX_LOG_LINES + 5 }, (_, index): RunEvent => ({
      kind: "log",
      point: 0,
      stage: "scf",
      line: `${index}`,
    }));
    const { log } = runOf([{}], lines).points[0].stages.scf!;
    assert.deepEqual([log.length, log[0]], [MAX_LOG_LINES, "5"]);
  });
});

describe("numbers in the views", () => {
  it("have a true minus, and no sign on a zero", () => {
    const texts = [formatNumber(-1.5, 3), formatNumber(-1e-9, 3), formatSigned(1e-9, 3), formatSigned(0.25, 2)];
    assert.deepEqual(texts, ["−1.500", "0.000", "0.000", "+0.25"]);
  });

  it("stay short without given decimals", () => {
    assert.deepEqual(
      [0.1 + 0.2, 123456, 2.5e-7, 1e30].map((value) => formatNumber(value)),
      ["0.3", "123,456", "2.50e−7", "1.00e+30"],
    );
  });

  it("give times in the unit that fits", () => {
    assert.deepEqual([0.0123, 0.9999, 59.99, 3725].map(formatDuration), ["12 ms", "1.0 s", "1 min 0 s", "1 h 2 min"]);
  });
});
