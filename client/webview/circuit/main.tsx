import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type CircuitView, unpackCircuit } from "../../../server/src/protocol/circuit-view";
import { counted } from "../../src/runs/numbers";
import { mount, savedValue, saveValue } from "../shared/host";
import { keepsCircuit, NoCircuit, StatusBanner } from "./absence";
import { CircuitPage } from "./circuit-page";
import { host } from "./host";
import type { CircuitStatus } from "./messages";
import "./circuit.css";

interface Shown {
  circuit: CircuitView;
  point?: string;
}

function Title({ circuit, point, entries }: Shown & Pick<CircuitStatus, "entries">): VNode {
  return (
    <>
      {entries.length > 1 ? (
        <select
          aria-label="Circuit"
          value={circuit.id}
          onChange={(event) => host.post({ kind: "choose", id: event.currentTarget.value })}
        >
          {entries.map(({ id, title }) => (
            <option value={id}>{title}</option>
          ))}
        </select>
      ) : (
        <strong>{circuit.title}</strong>
      )}
      {point && <span class="muted">{point}</span>}
    </>
  );
}

/** Why the counts under a circuit differ from those in the run panel. */
function remarkOn({ id }: CircuitView, { compiled }: CircuitStatus): string | undefined {
  if (!compiled) return undefined;
  const gates = counted(compiled.two_qubit_gates, "two-qubit gate");
  if (compiled.estimated) return `in the part that is drawn; compiled whole, it has about ${gates}`;
  return id === "logical" ? `before compiling; compiled, it has ${gates}` : undefined;
}

function CircuitApp(): VNode {
  const [shown, setShown] = useState<Shown>();
  const [status, setStatus] = useState<CircuitStatus>();
  useEffect(() => {
    const id = savedValue<string>("chosen");
    if (id) host.post({ kind: "choose", id });
    return host.listen((message) => {
      if (message.kind === "circuit") {
        const circuit = unpackCircuit(message.circuit);
        saveValue("chosen", circuit.id);
        return setShown({ circuit, point: message.point });
      }
      if (!keepsCircuit(message.status)) setShown(undefined);
      setStatus(message.status);
    });
  }, []);
  if (!shown || !status) return <NoCircuit absence={status?.absence} />;
  return (
    <CircuitPage
      key={shown.circuit.id}
      circuit={shown.circuit}
      title={<Title {...shown} entries={status.entries} />}
      banner={<StatusBanner status={status} />}
      remark={remarkOn(shown.circuit, status)}
      exportable={status.fromRun}
    />
  );
}

mount(<CircuitApp />);
