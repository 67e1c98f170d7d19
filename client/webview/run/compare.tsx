// Two runs side by side: A is the run on show, B the one chosen from the history.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Run } from "../../src/runs/run-state";
import { describePoint, describeRun, scannedVariables } from "../../src/runs/run-summary";
import { changedFiles, changedLines, comparisonCurves, comparisonTables, counterpart, type Side } from "./comparison";
import { ExhibitBody } from "./exhibits/exhibit";
import { Section } from "./parts";
import { PointChooser } from "./scan/scan-section";

function SideCard({ letter, side: { run, point }, lines }: { letter: string; side: Side; lines: string[] }): VNode {
  const where = point ? describePoint(point, scannedVariables(run)) : "no point that matches";
  return (
    <div class="card">
      <div class="card-label">
        {letter}: {run.name}
      </div>
      <div class="muted">{new Date(run.startedAt).toLocaleString()}</div>
      <div>{run.points.length > 1 ? `A scan, at ${where}` : describeRun(run)}</div>
      {lines.length > 0 && (
        <pre class="log" aria-label={`Lines only in ${letter}`}>
          {lines.join("\n")}
        </pre>
      )}
    </div>
  );
}

export function Compare({ run, point, other }: { run: Run; point: number; other: Run }): VNode {
  const sides: [Side, Side] = [
    { run, point: run.points[point] },
    { run: other, point: counterpart(run.points[point], other) },
  ];
  const lines = useMemo(() => changedLines(run.text, other.text), [run, other]);
  const files = changedFiles(run, other);
  const exhibits = useMemo(
    () => [comparisonCurves(sides) ?? [], comparisonTables(sides)].flat(),
    [run, other, point, run.status, run.finishedPoints],
  );
  return (
    <div>
      <div class="cards sides">
        {sides.map((side, index) => (
          <SideCard letter={"AB"[index]} side={side} lines={lines[index]} />
        ))}
      </div>
      <p class="note">
        {lines.flat().length > 0 ? "Each run lists the lines that the other lacks." : "Both ran the same text."}
        {files.length > 0 && ` They read different contents from ${files.join(", ")}.`}
      </p>
      {run.points.length > 1 && <PointChooser {...{ run, point }} />}
      {exhibits.map((exhibit) => (
        <Section key={exhibit.title} title={exhibit.title} folded={exhibit.folded}>
          {() => <ExhibitBody exhibit={exhibit} />}
        </Section>
      ))}
    </div>
  );
}
