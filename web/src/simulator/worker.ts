// A worker's entry point: it answers the page's calls in order.

import init, { read_file, write_file } from "../../wasm/rbeth.js";
import { Failure, type Problem, type Progress } from "./api";
import { install } from "./folder";
import { send } from "./instance";
import type { Call, FromWorker, ToWorker } from "./messages";
import { ProgressBatch } from "./progress";
import { provideTextMeasure } from "./text-measure";

function post(message: FromWorker) {
  postMessage(message);
}

const batch = new ProgressBatch((progress) => {
  post({ progress });
});

provideTextMeasure();
Object.assign(globalThis, {
  rbethEvent(json: string) {
    batch.add(JSON.parse(json) as Progress);
  },
});

function perform(call: Call): unknown {
  switch (call.call) {
    case "request":
      return send(call.request);
    case "install":
      return install(call.work);
    case "write":
      write_file(call.name, call.bytes);
      return null;
    case "read":
      return read_file(call.name);
  }
}

/** A full stack throws, and a full memory traps. */
function causeOfDeath(error: unknown): Problem {
  const message = "the program is too large or nests too deeply for a browser; the command line takes more";
  return { message, text: `error: ${message}\nnote: the browser says ${String(error)}` };
}

async function answer(message: ToWorker) {
  try {
    if ("module" in message) {
      await init({ module_or_path: message.module });
      return;
    }
    const ok = perform(message);
    batch.flush();
    post({ ok });
  } catch (error) {
    batch.flush();
    post(error instanceof Failure ? { error: error.problem } : { fatal: causeOfDeath(error) });
  }
}

let queue = Promise.resolve();
addEventListener("message", (event: MessageEvent<ToWorker>) => {
  queue = queue.then(() => answer(event.data));
});
