import * as vscode from "vscode";
import type { FromOrbitals, ToOrbitals } from "../../webview/orbitals/messages";
import type { RunStore } from "../runs/run-store";
import type { Services } from "../services";
import { ViewKind } from "../views/view-kind";
import { type WorkflowArgument, workflowFor } from "../workflows";
import { OrbitalsPanel } from "./orbitals-panel";

export function registerOrbitals(services: Services, store: RunStore): void {
  const panels = new ViewKind<ToOrbitals, FromOrbitals, OrbitalsPanel>(services.context, {
    name: "orbitals",
    title: "Orbitals",
    attach: (view) => new OrbitalsPanel(view, services, store),
  });
  services.context.subscriptions.push(
    vscode.commands.registerCommand("molgate.showOrbitals", async (argument: WorkflowArgument) => {
      const document = await workflowFor(argument);
      if (document) panels.show(document.uri).compute();
    }),
  );
}
