import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { GeometryView } from "../../../server/src/protocol/geometry-view";
import { connect, mount } from "../shared/host";
import { EmptyState } from "../shared/states";
import type { FromGeometry, ToGeometry } from "./messages";
import { Preview } from "./preview";
import "./geometry.css";

const host = connect<ToGeometry, FromGeometry>();

const EXAMPLE = `molecule water {
  atoms {
    O  0   0      0.117
    H  0   0.757 -0.469
    H  0  -0.757 -0.469
  }
}`;

function App(): VNode {
  const [latest, setLatest] = useState<ToGeometry & { kind: "geometry" }>();
  // Half-typed text has no molecule, so the last one that there was stays in sight.
  const [geometry, setGeometry] = useState<GeometryView>();
  const [current, setCurrent] = useState<number[]>([]);
  useEffect(
    () =>
      host.listen((message) => {
        // With the focus here, the editor's cursor only echoes, late, the atom that this view chose.
        if (message.kind === "cursor") return document.hasFocus() ? undefined : setCurrent(message.atoms);
        setLatest(message);
        if (message.answer.geometry) setGeometry(message.answer.geometry);
      }),
    [],
  );

  if (!latest) return <EmptyState icon="loading" title="Reading the molecule…" />;
  if (geometry) return <Preview {...{ ...latest, geometry, current }} onCurrent={setCurrent} post={host.post} />;
  return (
    <EmptyState icon="type-hierarchy" title="No molecule to show yet">
      <p>{latest.answer.problem}</p>
      <p>It appears here as you type. For example:</p>
      <pre class="example">{EXAMPLE}</pre>
    </EmptyState>
  );
}

mount(<App />);
