import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { mount } from "../shared/host";
import { Button } from "../shared/controls";
import { EmptyState } from "../shared/states";
import { Compare } from "./compare";
import { command, host } from "./host";
import { EMPTY_MODEL, updated } from "./model";
import { reportHtml } from "./report";
import { Results } from "./results";
import { Notices, RunToolbar } from "./run-toolbar";
import "./run.css";
import "./energy-cards.css";
import "./stage-list.css";
import "./exhibits/exhibits.css";
import "./report.css";

/** A rerun that ends within this replaces the old result in one step. */
const HOLD_MILLISECONDS = 700;

function RunApp(): VNode {
  const [model, setModel] = useState(EMPTY_MODEL);
  useEffect(() => {
    let current = EMPTY_MODEL;
    return host.listen((message) => {
      setModel((current = updated(current, message)));
      if (message.kind !== "write-report" || !current.run) return;
      void reportHtml(current, current.run, message.versions).then((html) => host.post({ kind: "report", html }));
    });
  }, []);

  const [waitedFor, setWaitedFor] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setWaitedFor(model.run?.id), HOLD_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [model.run?.id]);

  const { run, other } = model;
  if (!model.loaded) return <EmptyState icon="loading" title="Loading" />;
  if (!run) {
    return (
      <EmptyState icon="graph-line" title="No results yet">
        <p>Run the workflow to see its energies, orbitals and convergence here.</p>
        <Button icon="play" onClick={command("run")}>
          Run Workflow
        </Button>
      </EmptyState>
    );
  }
  const body = (waitedFor !== run.id && model.before) || model;
  return (
    <>
      <RunToolbar run={run} clockOffset={model.clockOffset} />
      <Notices {...{ model, run }} />
      <main class={model.staleness ? "content results stale" : "content results"} aria-busy={body !== model}>
        {other ? (
          <Compare run={body.run!} point={body.point} other={other} />
        ) : (
          <Results model={body} run={body.run!} />
        )}
      </main>
    </>
  );
}

mount(<RunApp />);
