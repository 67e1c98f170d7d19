// A run from top to bottom, for the panel and for the report: what went wrong, the answer, then how it came about.
import type { VNode } from "preact";
import { energiesOf } from "../../../server/src/protocol/energies";
import type { Run } from "../../src/runs/run-state";
import { describePoint, scannedVariables } from "../../src/runs/run-summary";
import { Convergence } from "./convergence";
import { EnergyCards, ProblemSize } from "./energy-cards";
import { chosenPoint, type Model } from "./model";
import { Section } from "./parts";
import { Problems } from "./problems";
import { ScanSection } from "./scan/scan-section";
import { OrbitalLevels, StageExhibits } from "./stage-exhibits";
import { StageList } from "./stage-list";

export function Results({ model, run }: { model: Model; run: Run }): VNode {
  const point = chosenPoint(model);
  if (!point) return <Problems run={run} />;
  const isScan = run.points.length > 1;
  const where = isScan ? `at ${describePoint(point, scannedVariables(run))}` : undefined;
  const { sections } = point;
  return (
    <>
      <Problems run={run} />
      {isScan && <ScanSection run={run} point={model.point} />}
      {(energiesOf(sections, run.stages).length > 0 || sections.active_space) && (
        <Section title="Energies" aside={where}>
          {() => (
            <>
              <EnergyCards sections={sections} stages={run.stages} />
              <ProblemSize sections={sections} />
            </>
          )}
        </Section>
      )}
      <div class="columns">
        <div>
          <Section title="Stages" aside={where}>
            {() => <StageList {...{ run, point }} clockOffset={model.clockOffset} />}
          </Section>
          <Convergence {...{ run, point }} />
          <OrbitalLevels {...{ run, point }} />
        </div>
        <div>
          <StageExhibits {...{ run, point }} />
        </div>
      </div>
      {model.details === "gone" && (
        <p class="note">This point's tables and plots are no longer stored. Run the workflow again to see them.</p>
      )}
    </>
  );
}
