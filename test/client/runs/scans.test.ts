import assert from "node:assert/strict";
import { changedFiles, changedLines, comparisonTables, counterpart } from "../../../client/webview/run/comparison";
import { neighbour, ScanLines, scanTable } from "../../../client/webview/run/scan/scan-plots";
import { pointDone, runOf, sectionsOf } from "./sample-runs";

const GRID = ["STO-3G", "6-31G"].flatMap((basis) => [1, 2, 3].map((r) => ({ basis, r })));
/** All but the fifth point are done. */
const grid = runOf(
  GRID,
  [0, 1, 2, 3, 5].flatMap((point) => pointDone(point, sectionsOf(-point, -point - 0.5, -point - 0.25, 0.125))),
);

describe("scan curves", () => {
  it("follow one line of a grid, with a gap where a point is missing", () => {
    const lines = new ScanLines(grid, "r");
    const { plot, points } = lines.energies(lines.lineOf(5));
    assert.deepEqual(
      plot.series.map(({ label, y }) => [label, y]),
      [
        ["HF", [-3, null, -5]],
        ["CASCI", [-3.5, null, -5.5]],
        ["VQE", [-3.25, null, -5.25]],
      ],
    );
    assert.deepEqual(points[0], [3, 4, 5]);
  });

  it("give the error in millihartree with its bars", () => {
    const [{ y, errors }] = new ScanLines(grid, "r").errors("basis = STO-3G")!.plot.series;
    assert.deepEqual(
      [y, errors],
      [
        [250, 250, 250],
        [125, 125, 125],
      ],
    );
  });

  it("put text values on the axis by name, and draw one quantity for each line", () => {
    const { plot } = new ScanLines(grid, "basis").quantity("classical.casci", "r = 1");
    assert.deepEqual(plot.categories, ["STO-3G", "6-31G"]);
    assert.deepEqual(
      plot.series.map(({ label, y }) => [label, y]),
      [
        ["r = 1", [-0.5, -3.5]],
        ["r = 2", [-1.5, null]],
        ["r = 3", [-2.5, -5.5]],
      ],
    );
  });

  it("step along one variable and hold the others", () => {
    assert.deepEqual([neighbour(grid, 1, "basis", "6-31G"), neighbour(grid, 4, "r", 3)], [4, 5]);
  });

  it("have a table that says which points are not done", () => {
    const { columns, rows } = scanTable(grid);
    assert.deepEqual(
      columns.map(({ heading }) => heading),
      ["basis", "r", "HF", "CASCI", "VQE", "Error", "Status"],
    );
    assert.deepEqual(rows[4], ["6-31G", 2, null, null, null, null, "waiting"]);
  });
});

describe("comparing runs", () => {
  it("lists the lines that changed, not those that moved", () => {
    assert.deepEqual(changedLines("a\nb\nb\nc", "c\r\n  b\r\nd\r\na"), [["b"], ["d"]]);
  });

  it("names the files whose contents changed", () => {
    const [a, b] = ["1", "2"].map((digest) => ({ ...grid, inputs: { "C:\\a\\moved.xyz": digest, "/same.gbs": "0" } }));
    assert.deepEqual(changedFiles(a, b), ["moved.xyz"]);
  });

  it("pairs scan points by their values, and never with another geometry", () => {
    const other = runOf([{ r: 2 }, { r: 3 }]);
    assert.equal(counterpart(grid.points[2], other), other.points[1]);
    assert.equal(counterpart(grid.points[0], other), undefined);
  });

  it("gives energy differences in millihartree, and shows what only one run has", () => {
    const other = runOf([{}], pointDone(0, sectionsOf(-1.25)));
    const [energies] = comparisonTables([
      { run: grid, point: grid.points[1] },
      { run: other, point: other.points[0] },
    ]);
    assert.deepEqual(energies.rows.slice(0, 2), [
      ["HF", -1, -1.25, 250],
      ["CASCI", -1.5, null, null],
    ]);
  });
});
