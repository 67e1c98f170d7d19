// Asks the thread that holds OpenChemLib. It starts on first use, and is replaced if it takes too long.
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { packageFile } from "../../support/package-files";
import type { Answer, Question, ToolkitData } from "./toolkit-thread";

interface Connection {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly answered: Int32Array;
  /** Why the thread has ended, if it has. */
  failure?: string;
}

const POLL_MILLISECONDS = 10;

/** Answers one question at a time. */
export class Toolkit {
  private connection: Connection | undefined;

  constructor(private readonly limitSeconds: number) {}

  askAndWait(question: Question): Answer {
    const connection = this.post(question);
    Atomics.wait(connection.answered, 0, 0, 1000 * this.limitSeconds);
    return this.receive(connection);
  }

  async ask(question: Question): Promise<Answer> {
    const connection = this.post(question);
    const deadline = performance.now() + 1000 * this.limitSeconds;
    while (Atomics.load(connection.answered, 0) === 0 && !connection.failure && performance.now() < deadline) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    }
    return this.receive(connection);
  }

  private post(question: Question): Connection {
    if (!this.connection || this.connection.failure) this.connection = Toolkit.connect();
    Atomics.store(this.connection.answered, 0, 0);
    this.connection.port.postMessage(question);
    return this.connection;
  }

  private receive({ worker, port, failure }: Connection): Answer {
    const answer = receiveMessageOnPort(port)?.message as Answer | undefined;
    if (answer) return answer;
    void worker.terminate();
    this.connection = undefined;
    return { fault: failure ?? `no answer came within ${this.limitSeconds} s` };
  }

  private static connect(): Connection {
    const { port1, port2 } = new MessageChannel();
    const workerData: ToolkitData = { port: port2, answered: new Int32Array(new SharedArrayBuffer(4)) };
    const worker = new Worker(packageFile("dist", "server", "smiles-thread.js"), {
      workerData,
      transferList: [port2],
      execArgv: [],
    });
    worker.unref();
    const connection: Connection = { worker, port: port1, answered: workerData.answered };
    worker.on("error", (error) => (connection.failure = `the toolkit stopped (${error.message})`));
    return connection;
  }
}
