// What stands in for a circuit, or above an old one.
import type { VNode } from "preact";
import { Button } from "../shared/controls";
import { Banner, EmptyState, ErrorState } from "../shared/states";
import { host } from "./host";
import type { Absence, CircuitStatus, FromCircuitView } from "./messages";

type Command = (FromCircuitView & { kind: "command" })["command"];

function CommandButton({ command, label, secondary }: { command: Command; label: string; secondary?: boolean }): VNode {
  return (
    <Button secondary={secondary} onClick={() => host.post({ kind: "command", command })}>
      {label}
    </Button>
  );
}

export function NoCircuit({ absence }: { absence: Absence | undefined }): VNode {
  switch (absence?.reason) {
    case undefined:
      return <EmptyState icon="loading" title="Loading the circuit" />;
    case "running":
      return (
        <EmptyState icon="loading" title="Running the workflow">
          <p>{absence.doing}</p>
          <CommandButton command="cancel" label="Cancel" secondary />
        </EmptyState>
      );
    case "no-ansatz":
      return (
        <EmptyState icon="circuit-board" title="This workflow makes no circuit">
          <p>It stops before the quantum stages. An ansatz turns the active space into a circuit.</p>
          <Button onClick={() => host.post({ kind: "add-ansatz" })}>Add “ansatz uccsd” and run</Button>
        </EmptyState>
      );
    case "classical-fragments":
      return (
        <EmptyState icon="circuit-board" title="This workflow makes no circuit">
          <p>Its fragments are solved classically. With “solver = quantum”, each has a circuit.</p>
        </EmptyState>
      );
    case "no-run":
    case "gone":
      return (
        <EmptyState
          icon="circuit-board"
          title={absence.reason === "gone" ? "This circuit is no longer stored" : "No circuit yet"}
        >
          <p>Run the workflow to see its circuit.</p>
          <CommandButton command="run" label="Run Workflow" />
        </EmptyState>
      );
    case "failed":
      return (
        <ErrorState title="The run stopped before its circuit">
          <p>{absence.message}</p>
          <CommandButton command="showResults" label="Show Results" secondary />{" "}
          <CommandButton command="run" label="Run again" />
        </ErrorState>
      );
    case "unreadable":
      return (
        <ErrorState title="The circuit cannot be read">
          <p>{absence.message}</p>
        </ErrorState>
      );
  }
}

/** A circuit on show stays while the next is computed, and while its file is half typed. */
export function keepsCircuit({ absence, fromRun }: CircuitStatus): boolean {
  return !absence || absence.reason === "running" || (absence.reason === "unreadable" && !fromRun);
}

export function StatusBanner({ status: { absence, staleness } }: { status: CircuitStatus }): VNode | null {
  if (absence?.reason === "running") {
    return (
      <Banner kind="info" action={<CommandButton command="cancel" label="Cancel" secondary />}>
        This circuit is from before. Running: {absence.doing}
      </Banner>
    );
  }
  if (absence?.reason === "unreadable") return <Banner kind="error">Stale: {absence.message}</Banner>;
  if (!staleness) return null;
  return (
    <Banner kind="warning" action={<CommandButton command="run" label="Run again" secondary />}>
      Stale: {staleness}.
    </Banner>
  );
}
