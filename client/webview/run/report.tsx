// The body of the HTML report: the panel's own parts, drawn out of sight in print colours and then frozen.
import { render, type VNode } from "preact";
import type { Run } from "../../src/runs/run-state";
import { Facts } from "./exhibits/exhibit";
import type { Model } from "./model";
import { Printing, Section } from "./parts";
import { Results } from "./results";
import { describeStatus } from "./run-toolbar";

function Report({ model, run, versions }: { model: Model; run: Run; versions: Record<string, string> }): VNode {
  const numbered = run.text
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => <span>{`${line}\n`}</span>);
  return (
    <Printing.Provider value={true}>
      <h1>{run.name}</h1>
      <p class="muted">
        {run.fileName}, run on{" "}
        {new Date(run.startedAt).toLocaleString(undefined, { dateStyle: "long", timeStyle: "long" })}.{" "}
        {describeStatus(run, Date.now() + model.clockOffset)}.
      </p>
      <Results {...{ model, run }} />
      <Section title="Workflow">{() => <pre class="source">{numbered}</pre>}</Section>
      <Section title="Versions">
        {() => <Facts facts={Object.entries(versions).map(([label, value]) => ({ label, value }))} />}
      </Section>
    </Printing.Provider>
  );
}

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 20));

export async function reportHtml(model: Model, run: Run, versions: Record<string, string>): Promise<string> {
  const stage = document.body.appendChild(document.createElement("main"));
  stage.className = "report offstage";
  render(<Report {...{ model, run, versions }} />, stage);
  // A plot inside a folded section has no width to be drawn at.
  const folded = [...stage.querySelectorAll("details")].filter(({ open }) => !open);
  for (const fold of folded) fold.open = true;
  const charts = [...stage.querySelectorAll(".chart")];
  for (let tries = 0; tries < 100 && charts.some((chart) => !chart.querySelector("canvas")); tries++) await pause();
  await pause();

  const pictures = charts.map((chart) => chart.querySelector("canvas")?.toDataURL());
  for (const fold of folded) fold.open = false;
  const frozen = stage.cloneNode(true) as HTMLElement;
  render(null, stage);
  stage.remove();
  frozen.className = "report";
  frozen.querySelectorAll(".chart").forEach((chart, index) => {
    chart.replaceWith(Object.assign(new Image(), { src: pictures[index] ?? "", alt: chart.ariaLabel ?? "" }));
  });
  return frozen.outerHTML;
}
