// Hands ports to a worker and takes its answer, by standard input and output or by Tierkreis's file contract.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { decodeText } from "../../formats/text";
import { reasonOf } from "../faults";
import { readInput } from "../files";
import type { Declaration } from "./declaration";
import { isRecord } from "./json";
import { type ProgramCall, runProgram, workerFailure } from "./program";

export type Ports = Readonly<Record<string, unknown>>;

/** The one argument of a Tierkreis worker names a JSON file with this. */
export interface CallArguments {
  readonly function_name: string;
  readonly inputs: Readonly<Record<string, string>>;
  readonly outputs: Readonly<Record<string, string>>;
  readonly output_dir: string;
  readonly done_path: string;
  readonly error_path: string;
  readonly logs_path: string | null;
}

type Program = Pick<Declaration, "name" | "command" | "protocol" | "functionName" | "timeout"> &
  Pick<ProgramCall, "environment">;

function lastLine(text: string): string {
  return text.trim().split("\n").at(-1)?.trim().slice(0, 300) ?? "";
}

export class WorkerCall {
  private lastLogged = "";

  constructor(
    private readonly worker: Program,
    /** Where it starts. Default: the scratch folder of the call. */
    private readonly folder: string | undefined,
    private readonly log: (line: string) => void,
  ) {}

  /** Ports that the worker leaves out are absent from the answer. With no `outputs`, all that it writes is taken. */
  async perform(inputs: Ports, outputs: readonly string[]): Promise<Ports> {
    if (this.worker.protocol === "stdio") return this.throughPipes(inputs);
    const scratch = mkdtempSync(join(tmpdir(), "molgate-worker-"));
    try {
      return await this.throughFiles(inputs, outputs, scratch);
    } finally {
      rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
    }
  }

  private async throughPipes(inputs: Ports): Promise<Ports> {
    const { output, failure } = await this.start({ input: `${JSON.stringify(inputs)}\n` });
    if (failure) this.fail(failure, this.lastLogged);
    const answer = this.parse(decodeText(output), "standard output");
    return isRecord(answer) ? answer : this.fail("must print one JSON object, with a key for each output port");
  }

  private async throughFiles(inputs: Ports, outputs: readonly string[], scratch: string): Promise<Ports> {
    const pathsIn = (folder: string, ports: readonly string[]): Record<string, string> => {
      mkdirSync(join(scratch, folder));
      return Object.fromEntries(ports.map((port) => [port, join(scratch, folder, port)]));
    };
    const call = {
      function_name: this.worker.functionName,
      inputs: pathsIn("inputs", Object.keys(inputs)),
      outputs: pathsIn("outputs", outputs),
      output_dir: join(scratch, "outputs"),
      done_path: join(scratch, "done"),
      error_path: join(scratch, "error"),
      logs_path: join(scratch, "logs"),
    } satisfies CallArguments;
    for (const [port, value] of Object.entries(inputs)) writeFileSync(call.inputs[port], JSON.stringify(value));
    writeFileSync(join(scratch, "definition"), JSON.stringify(call));

    const variables = (side: string, paths: Record<string, string>): [string, string][] =>
      Object.entries(paths).map(([port, path]) => [`${side}_${port}_file`, path]);
    const { failure } = await this.start({
      scratch,
      folder: this.folder ?? scratch,
      command: [...this.worker.command, join(scratch, "definition")],
      environment: {
        ...this.worker.environment,
        TKR_DIR: scratch,
        ...Object.fromEntries([...variables("input", call.inputs), ...variables("output", call.outputs)]),
      },
    });

    const textOf = (path: string): string => (existsSync(path) ? decodeText(readInput(path)) : "");
    const [logs, error] = [textOf(call.logs_path), textOf(call.error_path)];
    for (const line of `${logs}\n${error}`.split(/\r?\n/)) if (line) this.log(line);
    if (failure || existsSync(call.error_path)) this.fail(failure ?? "failed", lastLine(error) || this.lastLogged);
    const written = readdirSync(call.output_dir).filter((port) => outputs.length === 0 || outputs.includes(port));
    return Object.fromEntries(
      written.map((port) => [port, this.parse(textOf(join(call.output_dir, port)), `port "${port}"`)]),
    );
  }

  private start(details: Partial<ProgramCall>): ReturnType<typeof runProgram> {
    const log = (line: string): void => {
      this.lastLogged = lastLine(line) || this.lastLogged;
      this.log(line);
    };
    return runProgram({
      command: this.worker.command,
      folder: this.folder ?? ".",
      seconds: this.worker.timeout,
      log,
      ...details,
    });
  }

  private parse(text: string, where: string): unknown {
    try {
      return JSON.parse(text);
    } catch (error) {
      return this.fail(`wrote something other than JSON to ${where}`, reasonOf(error));
    }
  }

  private fail(what: string, said?: string): never {
    throw workerFailure(`The worker ${this.worker.name} ${what}${said ? `: ${said}` : "."}`);
  }
}
