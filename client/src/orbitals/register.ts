import * as vscode from "vscode";
import type { FromOrbitals, ToOrbitals } from "../../webview/orbitals/messages";
import type { RunStore } from "../runs/run-store";
import type { Services } from "../services";
import { ViewKind } from "../views/view-kind";
import { type WorkflowArgument, workflowFor } from "../workflows";
import { OrbitalsPanel } from "./orbitals-panel";

export function registerOrbitals(services: Services, store: RunStore): void {
  const panels = new WeakMap<object, OrbitalsPanel>();
  const kind = new ViewKind<ToOrbitals, FromOrbitals>(services.context, {
    name: "orbitals",
    title: "Orbitals",
    attach: (view) => panels.set(view, new OrbitalsPanel(view, services, store)),
  });
  services.context.subscriptions.push(
    vscode.commands.registerCommand("molgate.showOrbitals", async (argument: WorkflowArgument) => {
      const document = await workflowFor(argument);
      if (document) panels.get(kind.show(document.uri))?.compute();
    }),
  );
}
