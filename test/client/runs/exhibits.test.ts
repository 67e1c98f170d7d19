import assert from "node:assert/strict";
import { convergencePlot } from "../../../client/webview/run/convergence-plot";
import { levelRows } from "../../../client/webview/run/exhibits/level-layout";
import { alignSeries, powerLabel, tickLabels, yRange } from "../../../client/webview/run/exhibits/plot-data";
import { clipboardText, matchingRows, searchTexts, sortedRows } from "../../../client/webview/run/exhibits/table-rows";
import type { PlotExhibit, Series } from "../../../server/src/protocol/exhibits";

describe("the orbital level diagram", () => {
  const levelsOf = (energies: number[], occupied: number, active: number[] = []) =>
    energies.map((energy, at) => ({
      index: at + 1,
      energy,
      occupation: at < occupied ? 2 : 0,
      active: active.includes(at + 1),
    }));
  const nitrogen = levelsOf([-15.68, -15.67, -1.47, -0.77, -0.63, -0.61, -0.61, 0.17, 0.17, 0.59], 7);

  it("sets degenerate levels side by side, highest first", () => {
    const rows = levelRows(nitrogen, false).map(({ levels }) => levels.map(({ index }) => index));
    assert.deepEqual(rows, [[10], [8, 9], [6, 7], [5], [4], [3], [2], [1]]);
  });

  it("breaks the axis above the core, so that the valence gaps keep their proportions", () => {
    const rows = levelRows(nitrogen, false).filter((row) => row.kind === "levels");
    assert.deepEqual(
      rows.filter(({ broken }) => broken).map(({ levels }) => levels[0].index),
      [3],
    );
    const [aboveLumo, belowLumo] = rows.map(({ gap }) => gap);
    assert.ok(belowLumo > 30 && Math.abs(aboveLumo / belowLumo - 0.42 / 0.78) < 0.03);
  });

  it("leaves out far orbitals, but no active one", () => {
    const levels = levelsOf(
      Array.from({ length: 100 }, (_, at) => at / 10 - 2),
      20,
      [20, 21, 60],
    );
    const rows = levelRows(levels, false);
    const drawn = rows.flatMap((row) => (row.kind === "levels" ? row.levels.map(({ index }) => index) : []));
    assert.deepEqual(drawn, [61, 60, 59, 24, 23, 22, 21, 20, 19, 18, 17]);
    assert.equal(rows.flatMap((row) => row.levels).length, 100);
    assert.equal(levelRows(levels, true).length, 100);
  });
});

describe("tables", () => {
  const table = {
    columns: [{ heading: "Term" }, { heading: "Coefficient", unit: "Ha", decimals: 3 }],
    rows: [
      ["Z1 X2", -0.123456789],
      ["Z10", null],
      ["Z1 Z10", 2],
      ["=1+1", 0.5],
    ],
  };

  it("find rows by every word, qubit numbers whole, and with either minus", () => {
    const found = ["z1", "Z10 Z1", "-0.123", "", "Y3"].map((query) => matchingRows(searchTexts(table), query));
    assert.deepEqual(found, [[0, 2], [2], [0], [0, 1, 2, 3], []]);
  });

  it("sort by value, with empty cells last", () => {
    const order = (descending: boolean) => sortedRows(table, [0, 1, 2, 3], { column: 1, descending });
    assert.deepEqual(
      [order(false), order(true)],
      [
        [0, 3, 2, 1],
        [2, 3, 0, 1],
      ],
    );
  });

  it("copy every digit, and no formula", () => {
    assert.equal(clipboardText(table, [0, 3]), "Term\tCoefficient (Ha)\r\nZ1 X2\t-0.123456789\r\n'=1+1\t0.5\r\n");
  });
});

describe("plots", () => {
  const plotOf = (series: Partial<Series>[], more = {}): PlotExhibit => ({
    ...{ kind: "plot", title: "", xLabel: "", yLabel: "", ...more },
    series: series.map((one, index) => ({ label: `${index}`, style: "line", x: [], y: [], ...one })),
  });

  it("lose no point when series have other, unsorted or repeated x", () => {
    const { x, y } = alignSeries(
      plotOf([
        { x: [2, 1, 2], y: [20, 10, 21] },
        { x: [3, 2], y: [null, 5] },
      ]),
    );
    assert.deepEqual(x, [1, 2, 2, 3]);
    assert.deepEqual(y, [
      [10, 20, 21, undefined],
      [undefined, 5, undefined, null],
    ]);
  });

  it("make room for error bars and thresholds, but not for a hidden series", () => {
    const plot = plotOf(
      [
        { x: [0], y: [5], errors: [2] },
        { x: [0], y: [100] },
      ],
      { thresholds: [{ label: "", y: 1 }] },
    );
    const [low, high] = yRange(plot, alignSeries(plot), [0, 1], new Set(["1"]));
    assert.ok(low < 1 && low > 0 && high > 7 && high < 8, `${low} to ${high}`);
  });

  it("leave zeros off a log scale", () => {
    const plot = plotOf([{ x: [0, 1, 2], y: [0.03, 2e-5, 0] }], { logarithmic: true });
    assert.deepEqual(yRange(plot, alignSeries(plot), [0, 2], new Set()).map(powerLabel), ["10⁻⁵", "0.1"]);
  });

  it("label ticks with the digits that tell them apart", () => {
    assert.deepEqual(tickLabels([-76.0275, -76.025, -76.0225]), ["−76.0275", "−76.0250", "−76.0225"]);
    assert.deepEqual(tickLabels([0, 50, 100]), ["0", "50", "100"]);
  });

  it("show convergence against the reference, or as the change in each step", () => {
    const steps = [-1, -1.5, -1.75].map((energy, at) => ({ iteration: at % 2, energy }));
    const reference = { path: "", label: "CASCI", value: -2 };
    assert.deepEqual(convergencePlot(steps, reference, true).series[0].y, [1, 0.5, 0.25]);
    assert.deepEqual(convergencePlot(steps, undefined, true).series[0].y, [null, 0.5, 0.25]);
    assert.deepEqual(convergencePlot(steps, undefined, false).series[0].x, [1, 2, 3]);
  });

  it("show a growing circuit's error against its two-qubit gates", () => {
    const steps = [13, 35, 26].map((twoQubitGates, iteration) => ({
      iteration,
      energy: -1 - iteration / 4,
      twoQubitGates,
    }));
    const { xLabel, series } = convergencePlot(steps, { path: "", label: "CASCI", value: -2 }, true);
    assert.deepEqual(
      [xLabel, series[0].x, series[0].y],
      ["Two-qubit gates (compile level 2)", [13, 26, 35], [1, 0.5, 0.75]],
    );
  });
});
