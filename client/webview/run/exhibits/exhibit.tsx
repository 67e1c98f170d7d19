import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Exhibit, FactsExhibit } from "../../../../server/src/protocol/exhibits";
import { counted } from "../../../src/runs/numbers";
import { Fold, Value } from "../parts";
import { Graph } from "./graph";
import { Levels } from "./levels";
import { Plot } from "./plot";
import { Table } from "./table";

export function Facts({ facts }: Pick<FactsExhibit, "facts">): VNode {
  return (
    <dl class="facts">
      {facts.map(({ label, ...value }) => (
        <div>
          <dt>{label}</dt>
          <dd>
            <Value {...value} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

function drawing(exhibit: Exhibit): VNode {
  switch (exhibit.kind) {
    case "facts":
      return <Facts facts={exhibit.facts} />;
    case "table":
      return <Table table={exhibit} drawDetail={(detail) => <ExhibitBody exhibit={detail} />} />;
    case "plot":
      return <Plot plot={exhibit} />;
    case "levels":
      return <Levels levels={exhibit.levels} />;
    case "graph":
      return <Graph graph={exhibit} />;
  }
}

/** Drawn again only when the exhibit changes, not with each event of a run. */
export function ExhibitBody({ exhibit }: { exhibit: Exhibit }): VNode {
  return useMemo(
    () => (
      <>
        {exhibit.note && <p class="note">{exhibit.note}</p>}
        {drawing(exhibit)}
      </>
    ),
    [exhibit],
  );
}

export function FoldedExhibit({ exhibit, owner }: { exhibit: Exhibit; owner: string }): VNode {
  const summary = (
    <>
      <h3>{exhibit.title}</h3>
      {exhibit.kind === "table" && exhibit.rows.length > 12 && (
        <span class="aside">{counted(exhibit.rows.length, "row")}</span>
      )}
    </>
  );
  return (
    <Fold id={`${owner}/${exhibit.title}`} class="exhibit" summary={summary} folded={exhibit.folded}>
      {() => <ExhibitBody exhibit={exhibit} />}
    </Fold>
  );
}
