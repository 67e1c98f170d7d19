import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { CircuitView } from "../../../server/src/protocol/circuit-view";
import { mount, savedValue, saveValue } from "../shared/host";
import { keepsCircuit, NoCircuit, StatusBanner } from "./absence";
import { CircuitPage } from "./circuit-page";
import { host } from "./host";
import type { CircuitStatus } from "./messages";
import "./circuit.css";

function Title({ circuit, status: { entries, point } }: { circuit: CircuitView; status: CircuitStatus }): VNode {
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

function CircuitApp(): VNode {
  const [circuit, setCircuit] = useState<CircuitView>();
  const [status, setStatus] = useState<CircuitStatus>();
  useEffect(() => {
    const id = savedValue<string>("chosen");
    if (id) host.post({ kind: "choose", id });
    return host.listen((message) => {
      if (message.kind === "circuit") {
        saveValue("chosen", message.circuit.id);
        return setCircuit(message.circuit);
      }
      if (!keepsCircuit(message.status)) setCircuit(undefined);
      setStatus(message.status);
    });
  }, []);
  if (!circuit || !status) return <NoCircuit absence={status?.absence} />;
  return (
    <CircuitPage
      key={circuit.id}
      circuit={circuit}
      title={<Title {...{ circuit, status }} />}
      banner={<StatusBanner status={status} />}
      exportable={status.fromRun}
    />
  );
}

mount(<CircuitApp />);
