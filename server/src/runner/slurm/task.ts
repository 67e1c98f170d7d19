// What runs on a compute node. A task never waits for another: what a neighbour has not yet posted, it computes itself,
// to the same numbers. The leading job makes that rare, by walking the long chains of neighbours first.
import type { StageName } from "../../protocol/stage-names";
import { InputError } from "../../support/errors";
import { engineVersion } from "../checkpoints/keys";
import { runnerProblem } from "../faults";
import type { Listener, PointJob } from "../jobs";
import { runPoint } from "../point-run";
import { boundGarbage } from "../scan/v8-memory";
import { type CarryExchange, neighbourOf, isOnLongChain } from "../scan/neighbours";
import { runsBy } from "../stage-order";
import type { Workbench } from "../stage-run";
import { openWorkbench } from "../workbench";
import { JobFolder, pointsOfTask } from "./job-folder";

function required<T>(value: T | undefined, { path }: JobFolder): T {
  if (value !== undefined) return value;
  throw new InputError(runnerProblem("slurm-failed", `This node cannot read the job's folder, ${path}.`));
}

/** Runs a task of the array, or without one, the leading job. */
export async function runTask(path: string, task: number | undefined): Promise<void> {
  const folder = new JobFolder(path);
  const batch = required(folder.read("batch"), folder);
  if (folder.has("cancelled")) return;
  if (batch.engine !== engineVersion()) {
    throw new InputError(
      runnerProblem("slurm-failed", "Molgate or Node has changed since this job was sent. Run it again."),
    );
  }
  const { axes, settings } = batch;
  const jobOf = (point: number): PointJob => required(folder.read(`job-${point}`), folder);

  const carries: CarryExchange = {
    post(point, stage, carry, early) {
      if (!early) folder.write(`carry-${point}-${stage}`, carry);
    },
    async receive(point: number, stage: StageName) {
      const neighbour = neighbourOf(axes, point, stage);
      if (neighbour === undefined) return null;
      const posted = folder.read(`carry-${neighbour}-${stage}`);
      if (posted !== undefined) return posted;
      await runPoint(jobOf(neighbour), { ...bench, settings: { ...settings, upTo: stage } });
      return required(folder.read(`carry-${neighbour}-${stage}`), folder);
    },
  };
  const bench: Workbench = await openWorkbench(settings, carries, () => {});

  if (task === undefined) {
    for (let point = 0; point < batch.pointCount; point++) {
      for (const { name } of jobOf(point).stages) {
        if (runsBy(name, settings.upTo) && isOnLongChain(axes, point, name)) await carries.receive(point, name);
      }
    }
  } else {
    for (const point of pointsOfTask(batch, task)) {
      if (folder.read(`done-${point}`)) continue;
      const events: Parameters<Listener>[] = [];
      const listener: Listener = (event, key) => {
        if (event.kind !== "progress" || event.progress.step) events.push([event, key]);
      };
      const outcome = await runPoint(jobOf(point), { ...bench, listener });
      folder.write(`done-${point}`, { events, outcome });
      boundGarbage();
    }
  }
  bench.store?.enforceLimit();
}
