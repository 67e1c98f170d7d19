// What the stages present. The last stage is nearest to what the user asked for, so it comes first.
import type { VNode } from "preact";
import type { PointState, Run } from "../../src/runs/run-state";
import { ExhibitBody, FoldedExhibit } from "./exhibits/exhibit";
import { Section } from "./parts";

/** The last level diagram: a later stage knows more of the orbitals than an earlier one. */
export function OrbitalLevels({ run, point }: { run: Run; point: PointState }): VNode | null {
  const levels = run.stages
    .flatMap(({ name }) => point.stages[name]?.exhibits ?? [])
    .findLast(({ kind }) => kind === "levels");
  return levels ? <Section title="Orbital levels">{() => <ExhibitBody exhibit={levels} />}</Section> : null;
}

export function StageExhibits({ run, point }: { run: Run; point: PointState }): VNode {
  return (
    <>
      {run.stages.toReversed().map(({ name, choice }) => {
        const exhibits = point.stages[name]?.exhibits.filter(({ kind }) => kind !== "levels") ?? [];
        if (exhibits.length === 0) return null;
        return (
          <Section key={name} title={name.replaceAll("_", " ")} aside={choice === name ? undefined : choice}>
            {() => exhibits.map((exhibit) => <FoldedExhibit key={exhibit.title} exhibit={exhibit} owner={name} />)}
          </Section>
        );
      })}
    </>
  );
}
