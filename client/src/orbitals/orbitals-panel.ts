import * as vscode from "vscode";
import type { Field, OrbitalChoice, OrbitalSource, OrbitalsView } from "../../../server/src/protocol/geometry-view";
import type { StageName } from "../../../server/src/protocol/stage-names";
import type { FromOrbitals, ToOrbitals } from "../../webview/orbitals/messages";
import type { Run } from "../runs/run-state";
import type { RunStore, Selection } from "../runs/run-store";
import { describePoint, describeRun } from "../runs/run-summary";
import type { Services } from "../services";
import { latestOnly } from "../views/latest-only";
import { onMoleculeChange, savePng, wantsWebGl } from "../views/molecule-views";
import type { View } from "../views/view";
import { documentOf } from "../workflows";
import { writeSelection } from "./active-space-edit";
import { hasDone, hasOrbitals, whyNoOrbitals } from "./run-orbitals";

interface Loaded extends Selection {
  id: string;
  source: OrbitalSource;
  orbitals: OrbitalsView;
}

/** Shows the orbitals of a workflow's run, starts the run that it needs, and writes ticks back into the text. */
export class OrbitalsPanel {
  private loaded?: Loaded;
  private choice?: OrbitalChoice;
  private source: OrbitalSource = "starting";
  private field?: Field;
  private edits = Promise.resolve();
  /** The browser's own run, which it shows for as long as the other views show the run that it stands beside. */
  private aside?: { run: Run; beside: Run };
  /** For each point of a run, what the workflow said of the orbitals while the run was not yet stale. */
  private readonly fingerprints = new WeakMap<Run, Map<number, string>>();
  private readonly report = (error: Error): void => this.postStatus(error.message);
  private readonly refresh = latestOnly(() => this.readOrbitals().then(() => this.postStatus()), this.report);
  private readonly refreshVolume = latestOnly(() => this.loadVolume(), this.report);

  constructor(
    private readonly view: View<ToOrbitals, FromOrbitals>,
    private readonly services: Services,
    private readonly store: RunStore,
  ) {
    const uri = view.workflow.toString();
    view.subscriptions.push(
      view.onReady(() => {
        this.postOrbitals();
        this.refresh();
      }),
      view.onMessage((message) => this.receive(message)),
      onMoleculeChange(view.workflow, this.refresh),
      store.onDidSelect(({ run }) => {
        if (run.uri !== uri) return;
        if (run !== this.aside?.beside) this.dropAside();
        this.refresh();
      }),
      { dispose: () => this.dropAside() },
      store.onEvent(({ run, event }) => {
        if (run.uri !== uri || event.kind === "log") return;
        if (event.kind === "stage-finished" || event.kind === "finished") this.refresh();
        else if (!this.isCurrent()) this.postStatus();
      }),
    );
  }

  /** Runs as far as the orbitals, unless they are there already or on their way. */
  compute(): void {
    this.runIfNeeded().catch(this.report);
  }

  private async runIfNeeded(): Promise<void> {
    const document = await this.readOrbitals();
    const { choice, selection } = this;
    const isComing = selection?.run.status === "running" && !this.store.staleness.isStale(selection.run);
    if (isComing || this.isCurrent()) return this.postStatus();
    const upTo = choice?.stage ?? "scf";
    // A rule's picks are known only once it has run. If it is at fault, the orbitals are still worth showing.
    const byRule = choice?.selector !== undefined && !["select", "full"].includes(choice.selector);
    const run = await this.start(document, byRule ? "active_space" : upTo);
    if (byRule && run.status === "invalid") await this.start(document, upTo);
  }

  /** A run that stops at the orbitals must not take the place of results, or of a run that will give them. */
  private start(document: vscode.TextDocument, upTo: StageName): Promise<Run> {
    this.dropAside();
    const beside = this.store.selection(document.uri)?.run;
    if (!beside) return this.store.start(document, { upTo });
    const { run, ended } = this.store.startAside(document, { upTo });
    this.aside = { run, beside };
    this.refresh();
    return ended;
  }

  private dropAside(): void {
    void this.store.cancel(this.aside?.run);
    this.aside = undefined;
  }

  private get selection(): Selection | undefined {
    const shared = this.store.selection(this.view.workflow);
    if (!this.aside) return shared;
    const { run } = this.aside;
    return { run, point: shared && run.points[shared.point] ? shared.point : 0 };
  }

  private isCurrent(): boolean {
    const { loaded, choice } = this;
    return !!loaded && !!choice && this.fingerprints.get(loaded.run)?.get(loaded.point) === choice.fingerprint;
  }

  private async readChoice(): Promise<vscode.TextDocument> {
    const document = await documentOf(this.view.workflow);
    const { selection } = this;
    if (selection) await this.store.staleness.checkFiles(selection.run);
    const isFresh = selection && !this.store.staleness.isStale(selection.run);
    const params = { uri: document.uri.toString(), point: selection?.point ?? 0 };
    this.choice = (await this.services.server.request("molgate/orbitalChoice", params)) ?? undefined;
    if (isFresh && this.choice) {
      const known = this.fingerprints.get(selection.run) ?? new Map<number, string>();
      if (!known.has(selection.point)) known.set(selection.point, this.choice.fingerprint);
      this.fingerprints.set(selection.run, known);
    }
    return document;
  }

  private async readOrbitals(): Promise<vscode.TextDocument> {
    await this.store.restore(this.view.workflow);
    const document = await this.readChoice();
    const { selection } = this;
    if (!selection || !hasOrbitals(selection)) return document;
    const { run, point } = selection;
    const hasSpace = hasDone(selection, "active_space");
    const source = hasSpace ? this.source : "starting";
    const id = [run.id, point, source, hasSpace].join("/");
    if (id === this.loaded?.id) return document;

    const { server } = this.services;
    const orbitals = await server.request("molgate/orbitals", { runId: run.id, point, source });
    if (!orbitals) return document;
    this.loaded = { ...selection, id, source, orbitals };
    this.postOrbitals();
    return document;
  }

  private postOrbitals(): void {
    const { loaded } = this;
    if (loaded) this.view.post({ kind: "orbitals", id: loaded.id, source: loaded.source, view: loaded.orbitals });
  }

  private async loadVolume(): Promise<void> {
    const { loaded, field } = this;
    if (!loaded || !field) return;
    const { id, run, point, source } = loaded;
    try {
      const volume = await this.services.server.request("molgate/volume", { runId: run.id, point, source, field });
      const gone = "The checkpoints of this run are gone. Run the workflow again.";
      this.view.post({ kind: "volume", id, field, ...(volume ? { volume } : { problem: gone }) });
    } catch (error) {
      this.view.post({ kind: "volume", id, field, problem: (error as Error).message });
    }
  }

  /** The list in the text, or else what the text's rule picked when it ran. */
  private ticked(): number[] {
    const { loaded, choice } = this;
    if (!loaded) return [];
    const picked = loaded.orbitals.orbitals.filter(({ active }) => active).map(({ index }) => index);
    if (loaded.source === "active") return picked;
    if (choice?.selected) return choice.selected;
    const byRule = choice?.selector !== undefined && choice.selector !== "full";
    return byRule && !this.store.staleness.isStale(loaded.run) ? picked : [];
  }

  private postStatus(fault?: string): void {
    const { loaded } = this;
    const run = this.selection?.run;
    const isWaiting = !this.isCurrent();
    const isScan = loaded && loaded.run.points.length > 1;
    const status = {
      working: isWaiting && run?.status === "running" ? describeRun(run) : undefined,
      problem: fault ?? (isWaiting && run && !this.store.staleness.isStale(run) ? whyNoOrbitals(run) : undefined),
      outdated: loaded !== undefined && isWaiting,
      ticked: this.ticked(),
      selector: this.choice?.selector,
      point: isScan ? describePoint(loaded.run.points[loaded.point]) : undefined,
      webGl: wantsWebGl(),
    };
    this.view.post({ kind: "status", status });
  }

  private async tick(index: number, ticked: boolean): Promise<void> {
    const document = await this.readChoice();
    if (this.isCurrent() && this.loaded?.source === "starting") {
      const others = this.ticked().filter((other) => other !== index);
      await writeSelection(
        this.services.server,
        document,
        (ticked ? [...others, index] : others).sort((a, b) => a - b),
      );
    }
    this.refresh();
  }

  private receive(message: FromOrbitals): void {
    const { workflow } = this.view;
    switch (message.kind) {
      case "field":
        this.field = message.field;
        return this.refreshVolume();
      case "source":
        this.source = message.source;
        return this.refresh();
      case "tick":
        // One at a time, since each starts from the text that the last one wrote.
        this.edits = this.edits.then(() => this.tick(message.index, message.ticked)).catch(this.report);
        return;
      case "compute":
        return this.compute();
      case "cancel":
        return void this.store.cancel(this.selection?.run);
      case "run":
        return void this.edits.then(() => vscode.commands.executeCommand("molgate.run", workflow));
      case "save":
        return void savePng(
          workflow,
          `-${this.field?.kind === "orbital" ? `orbital-${this.field.index}` : this.field?.kind}`,
          message.png,
        );
    }
  }
}
