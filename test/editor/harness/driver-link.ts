// The test process's end of the pipe to the driver extension.
import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { basename, join } from "node:path";
import { createInterface } from "node:readline";

export class DriverLink {
  readonly pipe: string;
  private readonly server = createServer((socket) => this.accept(socket));
  private readonly pending = new Map<number, PromiseSettlers>();
  private socket?: Socket;
  private calls = 0;

  constructor(folder: string) {
    this.pipe = process.platform === "win32" ? `\\\\.\\pipe\\${basename(folder)}` : join(folder, "driver.sock");
    this.server.listen(this.pipe);
  }

  /** Each window load starts a new extension host, whose driver connects. */
  nextConnection() {
    return once(this.server, "connection", { signal: AbortSignal.timeout(180_000) });
  }

  call(source: string, argument: unknown) {
    const id = this.calls++;
    this.socket!.write(`${JSON.stringify({ id, source, argument })}\n`);
    return new Promise((resolve, reject) => this.pending.set(id, { resolve, reject }));
  }

  close() {
    this.socket?.destroy();
    this.server.close();
  }

  private accept(socket: Socket) {
    this.socket = socket;
    const lines = createInterface(socket).on("error", () => socket.destroy());
    lines.on("line", (line) => {
      const { id, value, error } = JSON.parse(line);
      if (error) this.pending.get(id)?.reject(new Error(error));
      else this.pending.get(id)?.resolve(value);
      this.pending.delete(id);
    });
  }
}

interface PromiseSettlers {
  resolve(value: unknown): void;
  reject(error: Error): void;
}
