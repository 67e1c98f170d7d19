import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Button } from "../shared/controls";
import { connect, mount } from "../shared/host";
import { EmptyState, ErrorState } from "../shared/states";
import { Browser, type OrbitalsMessage, type VolumeMessage } from "./browser";
import type { BrowserStatus, FromOrbitals, ToOrbitals } from "./messages";
import "./orbitals.css";

const { post, listen } = connect<ToOrbitals, FromOrbitals>();

function Waiting({ status }: { status?: BrowserStatus }): VNode {
  if (!status) return <EmptyState icon="loading" title="Looking for orbitals…" />;
  if (status.working) {
    return (
      <EmptyState icon="loading" title="Computing the orbitals…">
        <p>{status.working}</p>
        <Button secondary onClick={() => post({ kind: "cancel" })}>
          Cancel
        </Button>
      </EmptyState>
    );
  }
  const compute = (
    <Button icon="play" onClick={() => post({ kind: "compute" })}>
      Compute Orbitals
    </Button>
  );
  return status.problem ? (
    <ErrorState title="There are no orbitals to show">
      <p>{status.problem}</p>
      {compute}
    </ErrorState>
  ) : (
    <EmptyState icon="layers" title="No orbitals yet">
      <p>See each orbital's shape, and tick those that belong in the active space.</p>
      {compute}
    </EmptyState>
  );
}

function App(): VNode {
  const [status, setStatus] = useState<BrowserStatus>();
  const [orbitals, setOrbitals] = useState<OrbitalsMessage>();
  const [volume, setVolume] = useState<VolumeMessage>();
  useEffect(
    () =>
      listen((message) => {
        if (message.kind === "status") setStatus(message.status);
        else if (message.kind === "orbitals") setOrbitals(message);
        else setVolume(message);
      }),
    [],
  );
  if (!status || !orbitals) return <Waiting status={status} />;
  return <Browser {...{ status, orbitals, post }} volume={volume?.id === orbitals.id ? volume : undefined} />;
}

mount(<App />);
