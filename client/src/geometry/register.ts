import * as vscode from "vscode";
import type { FromGeometry, ToGeometry } from "../../webview/geometry/messages";
import type { RunStore } from "../runs/run-store";
import type { Services } from "../services";
import { ViewKind } from "../views/view-kind";
import { type WorkflowArgument, workflowFor } from "../workflows";
import { GeometryPanel } from "./geometry-panel";

export function registerGeometry({ context, server }: Services, store: RunStore): void {
  const panels = new ViewKind<ToGeometry, FromGeometry, GeometryPanel>(context, {
    name: "geometry",
    title: "Geometry",
    attach: (view) => new GeometryPanel(view, server, store),
  });
  context.subscriptions.push(
    vscode.commands.registerCommand("molgate.previewGeometry", async (argument: WorkflowArgument, point: unknown) => {
      const document = await workflowFor(argument);
      const panel = document && panels.show(document.uri);
      if (typeof point === "number") panel?.showPoint(point);
    }),
  );
}
