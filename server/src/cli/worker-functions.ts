// The functions of server/workers/molgate.tsp. A workflow's text is the state that flows through a graph, and
// checkpoints spare each node the stages that earlier nodes ran.
import { energiesOf } from "../protocol/energies";
import { STAGE_NAMES, type StageName } from "../protocol/stage-names";
import { cacheOptions } from "../runner/checkpoints/location";
import { CheckpointStore } from "../runner/checkpoints/store";
import { runnerProblem } from "../runner/faults";
import { loadPoint } from "../runner/inspection";
import type { CheckpointKeys } from "../runner/jobs";
import { runWorkflow, wholeResult } from "../runner/run-workflow";
import type { Ports } from "../runner/workers/call";
import { isNumber, isText, type ReadPort } from "../runner/workers/json";
import { exportText } from "../runner/workers/ports";
import { ComputeError, InputError } from "../support/errors";
import { printFindings } from "./excerpts";
import { ProgressDisplay } from "./progress";

export interface WorkerOptions {
  readonly threads: number;
  /** Megabytes. */
  readonly memory: number;
}

type WorkerFunction = (input: ReadPort) => Ports | Promise<Ports>;

const isName = (value: unknown): value is string => isText(value) && /^[\p{L}_][\p{L}\p{N}_]*$/u.test(value);

function stageNamedIn(text: string): StageName | undefined {
  const keyword = /^\s*(\w+)/m.exec(text)?.[1].toLowerCase();
  return STAGE_NAMES.find((name) => name === keyword);
}

const isStage = (value: unknown): value is string => isText(value) && stageNamedIn(value) !== undefined;

export function workerFunctions({ threads, memory }: WorkerOptions): ReadonlyMap<string, WorkerFunction> {
  const cache = cacheOptions();
  const keys: CheckpointKeys = {};

  async function run(text: string, upTo?: StageName): Promise<Ports> {
    const scope = { folder: process.cwd(), trusted: true, roots: [] };
    const settings = { scope, threads, memoryBytes: memory * 1e6, cache, carry: true, upTo, exhibits: false };
    const display = new ProgressDisplay();
    const outcome = await runWorkflow({ ...settings, text, logs: "first-point" }, (event, key) => {
      display.show(event);
      if (event.kind === "stage-finished" && event.point === 0) keys[event.timing.name] = key;
    });
    display.clear();
    printFindings({ name: "workflow", text }, [...outcome.checkFindings, ...outcome.runFindings]);
    const result = wholeResult(outcome);
    const error = result.diagnostics.find(({ severity }) => severity === "error");
    if (error) {
      const problem = { code: error.code, message: `Line ${error.line} of the workflow: ${error.message}` };
      throw outcome.status === "invalid" ? new InputError(problem) : new ComputeError(problem);
    }
    const energies = result.points.flatMap((point) => energiesOf(point, []).at(-1)?.value ?? []);
    return { workflow: text, result: JSON.stringify(result), energies };
  }

  async function exportData(text: string, format: string): Promise<Ports> {
    await run(text);
    const stored = loadPoint(new CheckpointStore(cache), keys);
    if (stored) return { value: await exportText(format, stored.products) };
    throw new ComputeError(runnerProblem("checkpoint-not-saved", `Exporting needs checkpoints in ${cache.folder}.`));
  }

  const workflow = (input: ReadPort): string => input("workflow", isText, "the text of a workflow");
  return new Map<string, WorkerFunction>([
    ["run", (input) => run(workflow(input))],
    [
      "run_stage",
      (input) => {
        const stage = input("stage", isStage, 'the text of one stage, such as "basis sto-3g"');
        return run(`${workflow(input)}\n${stage}`, stageNamedIn(stage));
      },
    ],
    [
      "define",
      (input) => {
        const [name, value] = [input("name", isName, "a variable's name"), input("value", isNumber, "a number")];
        return { value: `${workflow(input)}\nlet ${name} = ${value}` };
      },
    ],
    ["export", (input) => exportData(workflow(input), input("format", isText, "the name of an export format"))],
  ]);
}
