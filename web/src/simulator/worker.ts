// A worker's entry point: it answers the page's calls in order.

import init, { read_file, write_file } from "../../wasm/rbeth.js";
import { Failure, type Problem, type Progress } from "./api";
import { install } from "./folder";
import { send } from "./instance";
import type { Call, FromWorker, ToWorker } from "./messages";
import { ProgressBatch } from "./progress";

function post(message: FromWorker) {
  postMessage(message);
}

const batch = new ProgressBatch((progress) => {
  post({ progress });
});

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

function causeOfDeath(error: unknown): Problem {
  // Firefox has an error class of its own for a full stack.
  const overflowed = error instanceof Error && /call stack|too much recursion/i.test(error.message);
  const message = overflowed
    ? "the program nests too deeply for a browser"
    : `the simulator stopped, perhaps for want of memory (${String(error)})`;
  return { message, text: `error: ${message}\nhelp: the command line, rbeth, has more room` };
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
