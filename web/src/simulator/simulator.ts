// The page's handle on a worker, which is replaced when it dies or is stopped.

import type { Work } from "../work/work";
import { Failure, problemOf, type Progress, type Requests } from "./api";
import type { Installed } from "./folder";
import type { Call, FromWorker } from "./messages";

/** A call that has taken so long may never end. */
const PATIENCE_MS = 3000;

/** The answer to the calls that `stop` cut short. */
export class Stopped extends Error {}

interface Pending {
  since: number;
  resolve: (answer: unknown) => void;
  reject: (error: Error) => void;
}

/** Compiles from bytes, which needs no particular MIME type of the server. */
export async function loadModule(): Promise<WebAssembly.Module> {
  const response = await fetch("rbeth.wasm");
  if (!response.ok) throw new Error(`the server answers ${response.status} for rbeth.wasm`);
  return WebAssembly.compile(await response.arrayBuffer());
}

export class Simulator {
  /** Counts the workers that have ended. Files and a debugger last for one generation. */
  generation = 0;
  onProgress: ((event: Progress) => void) | undefined;
  private worker: Worker | undefined;
  private pending: Pending[] = [];

  constructor(private readonly module: WebAssembly.Module) {}

  ask<Name extends keyof Requests>(name: Name, fields: Requests[Name]["fields"]) {
    const request = { do: name, ...fields };
    return this.call({ call: "request", request }) as Promise<Requests[Name]["answer"]>;
  }

  /** Empties the folder, and writes the work's files there. */
  install(work: Work) {
    return this.call({ call: "install", work }) as Promise<Installed>;
  }

  async write(name: string, bytes: Uint8Array) {
    await this.call({ call: "write", name, bytes });
  }

  read(name: string) {
    return this.call({ call: "read", name }) as Promise<Uint8Array<ArrayBuffer> | undefined>;
  }

  get isStuck(): boolean {
    const oldest = this.pending[0];
    return oldest !== undefined && performance.now() - oldest.since > PATIENCE_MS;
  }

  stop(reason: Error = new Stopped()) {
    this.worker?.terminate();
    this.worker = undefined;
    this.generation += 1;
    for (const call of this.pending.splice(0)) call.reject(reason);
  }

  private call(call: Call): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.worker ??= this.start();
      this.pending.push({ since: performance.now(), resolve, reject });
      this.worker.postMessage(call);
    });
  }

  private start(): Worker {
    const worker = new Worker("worker.js", { type: "module" });
    worker.addEventListener("message", (event: MessageEvent<FromWorker>) => {
      if (worker === this.worker) this.receive(event.data);
    });
    worker.addEventListener("error", () => {
      if (worker !== this.worker) return;
      this.stop(new Failure(problemOf("the browser could not run worker.js; reload the page")));
    });
    worker.postMessage({ module: this.module });
    return worker;
  }

  private receive(message: FromWorker) {
    if ("progress" in message) {
      for (const event of message.progress) this.onProgress?.(event);
    } else if ("fatal" in message) {
      this.stop(new Failure(message.fatal));
    } else if ("error" in message) {
      this.pending.shift()?.reject(new Failure(message.error));
    } else {
      this.pending.shift()?.resolve(message.ok);
    }
  }
}
