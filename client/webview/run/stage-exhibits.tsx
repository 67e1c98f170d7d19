// What the stages present. Those that the workflow asks for come before the defaults, and later before earlier.
import type { VNode } from "preact";
import type { PlannedStage } from "../../../server/src/protocol/events";
import type { StageName } from "../../../server/src/protocol/stage-names";
import type { PointState, Run, StageState } from "../../src/runs/run-state";
import { ExhibitBody, FoldedExhibit } from "./exhibits/exhibit";
import { Section } from "./parts";

const titleOf = (name: StageName): string => name.replaceAll("_", " ");

/** The last level diagram: a later stage knows more of the orbitals than an earlier one. */
export function OrbitalLevels({ run, point }: { run: Run; point: PointState }): VNode | null {
  const levels = run.stages
    .flatMap(({ name }) => point.stages[name]?.exhibits ?? [])
    .findLast(({ kind }) => kind === "levels");
  return levels ? <Section title="Orbital levels">{() => <ExhibitBody exhibit={levels} />}</Section> : null;
}

/** Every workflow names its molecule and basis, which says nothing of what the user wants to see. */
function byInterest(stages: readonly PlannedStage[]): PlannedStage[] {
  const asked = ({ name, line }: PlannedStage): number =>
    Number(line !== undefined && name !== "molecule" && name !== "basis");
  return stages.toReversed().sort((a, b) => asked(b) - asked(a));
}

export function hasExhibits(state: StageState | undefined): boolean {
  return state?.exhibits.some(({ kind }) => kind !== "levels") ?? false;
}

/** Opens a stage's section and takes the reader and the keyboard there. */
export function goToExhibits(name: StageName): void {
  const section = document.querySelector<HTMLDetailsElement>(`[data-fold="${titleOf(name)}"]`)!;
  const summary = section.querySelector("summary")!;
  if (!section.open) summary.click();
  summary.focus();
  requestAnimationFrame(() => section.scrollIntoView());
}

export function StageExhibits({ run, point }: { run: Run; point: PointState }): VNode {
  return (
    <>
      {byInterest(run.stages).map(({ name, choice }) => {
        const exhibits = point.stages[name]?.exhibits.filter(({ kind }) => kind !== "levels") ?? [];
        if (exhibits.length === 0) return null;
        return (
          <Section key={name} title={titleOf(name)} aside={choice === name ? undefined : choice}>
            {() => exhibits.map((exhibit) => <FoldedExhibit key={exhibit.title} exhibit={exhibit} owner={name} />)}
          </Section>
        );
      })}
    </>
  );
}
